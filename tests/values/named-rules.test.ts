import { lint, type LintOptions, rules } from '../../src';
import { columnOf, found, isoDay, THOROUGH, times } from './tables';

const errorsOf = (rule: string, text: string, options?: LintOptions) =>
  lint(text, { ...options, rules: { [rule]: 'error' } }).errorCount;

const mixed = (usual: (index: number) => string, odd: string) =>
  columnOf(times(30, (index) => (index % 5 < 2 ? odd : usual(index))));

test.each([
  ['duplicate-record', `a,b\n${'x,1\ny,2\n'.repeat(7)}`, 12],
  ['duplicate-record', 'a,b\nx,\nx,\n', 1],
  ['empty-column', 'id,a,b\n1,,\n2,,\n', 2],
  ['spreadsheet-error', mixed(String, '#N/A'), 12],
  ['stray-space', mixed(() => 'ash', 'elm '), 12],
  ['stray-space', columnOf(['It is a tall tree. ', 'It is short.']), 1],
  ['invisible-character', mixed(() => 'ash', 'e\u200blm'), 12],
  ['mixed-letter-case', mixed(() => 'East', 'east'), 12],
  ['letter-in-number', mixed(String, '1O5'), 12],
  ['stray-text', mixed(String, 'tbc'), 12],
  ['broken-email', mixed(() => 'a@example.org', 'a.example.org'), 12],
  ['mixed-digit-grouping', mixed((index) => `${index}.5`, '"1,200.5"'), 12],
  ['impossible-date', mixed(isoDay, '2024-02-30'), 12],
  ['lost-leading-zero', mixed(() => '01001', '2134'), 12],
  ['name-turned-date', mixed(() => 'TP53', '2-Sep'), 12],
  ['scientific-id', mixed(String, '1.31E+18'), 12],
  ['mixed-date-format', columnOf(['2024-03-01', '2024-03-02', '3/3/2024']), 1],
  ['mixed-decimal-sign', 'id;kg\n1;1.5\n2;2,5\n', 1],
])('%s reports what the preset takes to be meant, once it is named (%#)', (rule, text, count) => {
  expect(found(text).filter((each) => each.startsWith(rule))).toEqual([]);
  expect(errorsOf(rule, text)).toBe(count);
});

test.each([
  ['duplicate-record', `a,b\n${'x,1\n'.repeat(12_001)}`, 12_000],
  ['stray-space', columnOf(times(9_000, (index) => (index < 3_000 ? 'elm ' : 'ash'))), 3_000],
  ['mixed-letter-case', columnOf(times(9_000, (index) => (index < 3_000 ? 'east' : 'East'))), 3_000],
])('%s reports thousands once it is named', (rule, text, count) => {
  expect(errorsOf(rule, text)).toBe(count);
});

test('a named rule says what it could not keep or check', () => {
  const spaces = lint(columnOf(['ash', ...times(101_000, () => 'elm ')]), { rules: { 'stray-space': 'error' } });
  expect(spaces.findings[0]).toMatchObject({ severity: 'warning', message: expect.stringContaining('more values') });
  const words = lint(columnOf(times(6_000, (index) => `tree no ${index} x`)), {
    rules: { 'mixed-letter-case': 'error' },
  });
  expect(words.findings).toMatchObject([{ severity: 'warning', message: expect.stringContaining('not checked') }]);
});

test('a warning on the same record does not hide an error', () => {
  expect(errorsOf('duplicate-record', 'a,b\nx\x07,1\nx\x07,1\n')).toBe(1);
  expect(errorsOf('duplicate-record', 'id,name\n1,ash\nID,Name\nID,Name\n', THOROUGH)).toBe(1);
});

test('a list of all the rules of thorough means that preset', () => {
  const text = `a,b\n${'x,1\ny,2\n'.repeat(7)}`;
  const levels = Object.fromEntries(
    rules.flatMap(({ name, severity }) => (severity === 'off' ? [[name, 'warn' as const]] : [])),
  );
  expect(lint(text, { rules: levels }).findings.filter(({ rule }) => rule === 'duplicate-record')).toEqual([]);
});
