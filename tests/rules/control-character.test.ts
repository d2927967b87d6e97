import { fix, lint } from '../../src';
import { places, wording } from '../support/library';

const table = (value: string): string => `id,note\n1,${value}\n2,plain\n`;

test.each([
  ['pipe\0\0\0', 'pipe'],
  ['\x01pipe\x02\x03', 'pipe'],
  ['one \x07two', 'one two'],
  ['"one, two\0"', '"one, two"'],
  ['last line\v', 'last line'],
])('the fix makes %j into %j', (value, cleaned) => {
  expect(lint(table(value)).findings).toMatchObject([{ rule: 'control-character', fix: 'unsafe' }]);
  expect(fix(table(value), { unsafe: true })).toMatchObject({ output: table(cleaned), fixedCount: 1 });
});

test.each([
  ['12 High St\v3rd floor\vLeeds', 'line break'],
  ['one \ftwo', 'line break'],
  ['one\x85two', 'line break'],
  ['red\x1dblue\x1d', 'separates items'],
  ['red\x1f', 'separates items'],
  ['one\0two', 'Remove it'],
  ['\x07one\x01\x02two', 'if it separates words'],
  ['\x1b[31m red \x1b[0m', 'colour code'],
  ['the boys\x92', 'Windows-1252'],
  ['itâ\x80\x99s', 'twice'],
  ['GrÃ¼Ã\x9fe ð\x9f\x99\x82', 'twice'],
  ['â€œyesâ€\x9d', 'twice'],
])('%j gets one finding that says "%s", and no fix', (value, words) => {
  expect(lint(table(value)).findings).toMatchObject([{ rule: 'control-character', fix: null }]);
  expect(wording(table(value))).toContain(words);
  expect(fix(table(value), { unsafe: true }).output).toBe(table(value));
});

test('each value is judged alone', () => {
  const text = 'a,b\nx\vy,z\0\nx\0,y\vz\n';
  expect(places(text)).toEqual(['2:2', '2:6', '3:2', '3:5'].map((place) => `control-character ${place}`));
  expect(fix(text, { unsafe: true }).output).toBe('a,b\nx\vy,z\nx,y\vz\n');
});
