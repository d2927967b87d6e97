import { fix, lint, type LintOptions } from '../../src';
import { places, wording } from '../support/library';

const ANSWERS = 'yes\nno\nyes\nno\n';
const TOWNS = 'Ann,Graz\nBo,Ely\nAnn,Graz\nCy,Hull\n';

test.each<[string, LintOptions, string]>([
  ['id,name\n1,ash\nid,name\n2,elm\n', {}, 'id,name\n1,ash\n2,elm\n'],
  ['id,name\nid,name\n1,ash\n', {}, 'id,name\n1,ash\n'],
  ['id\n1\nid\n2\n', { header: true }, 'id\n1\n2\n'],
  ['name,town\nBo,Ely\nname,town\nCy,Hull\n', { header: true }, 'name,town\nBo,Ely\nCy,Hull\n'],
])('a copy of what is plainly a header is removed: %j %j', (text, options, fixed) => {
  expect(fix(text, { ...options, unsafe: true }).output).toBe(fixed);
});

test.each<[string, LintOptions]>([
  [ANSWERS, {}],
  [ANSWERS, { header: true }],
  [TOWNS, {}],
])('a line that may be data is reported and kept: %j %j', (text, options) => {
  expect(places(text, options)).toEqual(['repeated-header 3:1']);
  expect(fix(text, { ...options, unsafe: true }).output).toBe(text);
});

test('the help says that the file may have no header, unless the user said that it has one', () => {
  expect(wording(TOWNS)).toContain('header: false');
  expect(wording(ANSWERS, { header: true })).not.toContain('header: false');
  const [{ remedy }] = lint(ANSWERS).findings;
  expect(remedy).toEqual({ header: false });
  expect(places(ANSWERS, remedy)).toEqual([]);
});
