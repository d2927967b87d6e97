import { fix, lint } from '../../src';
import { columnOf, fixed, found, isoDay, THOROUGH, times } from './tables';

const USUAL = {
  names: (index: number) => `name${index}`,
  integers: (index: number) => String(100 + 7 * index),
  decimals: (index: number) => `${index}.5`,
  threeDecimals: (index: number) => `${index}.12${index % 2 ? 5 : ''}`,
  commas: (index: number) => `"${index},5"`,
  isoDates: isoDay,
  usDates: (index: number) => `${1 + (index % 12)}/${13 + (index % 15)}/2024`,
  namedDates: (index: number) => `${1 + (index % 28)} Feb 2023`,
  codes: (index: number) => String(9_990 + index).padStart(5, '0'),
  euros: (index: number) => `€${index}.50`,
  addresses: (index: number) => `ann${index}@example.org`,
  regions: (index: number) => ['East', 'West'][index % 2],
};

type Case = [rule: string, usual: keyof typeof USUAL, damaged: string, repaired?: string];

const CASES: Case[] = [
  ['twice-encoded-text', 'names', 'JosÃ©', 'José'],
  ['twice-encoded-text', 'names', 'Jos√©', 'José'],
  ['twice-encoded-text', 'names', 'JosÃƒÂ©', 'José'],
  ['twice-encoded-text', 'names', 'Å\x81Ã³dÅº', 'Łódź'],
  ['twice-encoded-text', 'names', 'Ð´Ð° Ð¸', 'да и'],
  ['twice-encoded-text', 'names', '"""olÃ©"", ðŸ˜€"', '"""olé"", 😀"'],
  ['twice-encoded-text', 'names', 'â€œsoâ€ it is'],
  ['twice-encoded-text', 'names', 'ÐœÐ¾Ñ?ÐºÐ²Ð°'],
  ['replacement-character', 'names', 'Jos\ufffd \ufffd'],
  ['invisible-character', 'names', 'a\u200bsh', 'ash'],
  ['invisible-character', 'integers', '\u202a120\u202c', '120'],
  ['invisible-character', 'names', 'New\xa0York', 'New York'],
  ['stray-space', 'names', 'ash\xa0', 'ash'],
  ['stray-space', 'names', '" ash, red "', '"ash, red"'],
  ['spreadsheet-error', 'decimals', '#DIV/0!'],
  ['spreadsheet-error', 'names', '#¡REF!'],
  ['spreadsheet-error', 'integers', '#N/A'],
  ['spreadsheet-error', 'isoDates', '########'],
  ['scientific-id', 'integers', '1.31E+18'],
  ['name-turned-date', 'names', '2-Sep'],
  ['name-turned-date', 'names', 'Mar-01'],
  ['lost-leading-zero', 'codes', '2134'],
  ['letter-in-number', 'integers', '1O5'],
  ['letter-in-number', 'decimals', '-2.5l'],
  ['impossible-date', 'isoDates', '2023-02-29'],
  ['impossible-date', 'usDates', '13/13/2024'],
  ['impossible-date', 'namedDates', '30 Feb 2023'],
  ['mixed-date-format', 'isoDates', '3/4/2024'],
  ['mixed-date-format', 'isoDates', '"March 4, 2024"'],
  ['mixed-date-format', 'isoDates', '45352'],
  ['mixed-date-format', 'usDates', '25/3/2024'],
  ['mixed-decimal-sign', 'decimals', '"3,25"', '"3.25"'],
  ['mixed-decimal-sign', 'commas', '3.25', '"3,25"'],
  ['mixed-decimal-sign', 'threeDecimals', '"3,125"'],
  ['mixed-letter-case', 'regions', 'EAST', 'East'],
  ['stray-text', 'integers', '*'],
  ['stray-text', 'decimals', 'twelve'],
  ['stray-text', 'euros', 'später'],
  ['stray-text', 'isoDates', 'tbc'],
  ['stray-text', 'isoDates', '2024-03-011'],
  ['broken-email', 'addresses', 'ann.@example.org'],
  ['broken-email', 'addresses', 'ann@example'],
  ['broken-email', 'addresses', 'ann@@example.org'],
  ['broken-email', 'addresses', 'ann lee@example.org'],
  ['broken-email', 'addresses', '4ann.example.org'],
  ['mixed-digit-grouping', 'decimals', '"1,646.44"', '"1646.44"'],
  ['mixed-digit-grouping', 'decimals', "1'646.44", '1646.44'],
  ['mixed-digit-grouping', 'decimals', '"1,234"'],
  ['mixed-digit-grouping', 'commas', '"-3.278,92"', '"-3278,92"'],
  ['mixed-digit-grouping', 'commas', '"3\u202f278,92"', '"3278,92"'],
  ['mixed-digit-grouping', 'integers', '"4,787,699"', '"4787699"'],
  ['mixed-digit-grouping', 'euros', '"€1,200.50"', '"€1200.50"'],
];

describe.each(CASES.map(([rule, usual, damaged, repaired]) => ({ rule, usual, damaged, repaired })))(
  '$damaged among $usual',
  ({ rule, usual, damaged, repaired }) => {
    const fileWith = (value: string, at: number) => columnOf(times(60, USUAL[usual]).toSpliced(at, 0, value));

    test.each([0, 30, 60])(`is one ${rule} at row %d`, (at) => {
      expect(found(fileWith(damaged, at))).toEqual([`${rule} ${at + 2}:2`]);
    });

    test(repaired ? 'is restored by the unsafe fix alone' : 'has no fix', () => {
      const text = fileWith(damaged, 0);
      expect(fix(text, THOROUGH).fixedCount).toBe(0);
      expect(fixed(text)).toBe(fileWith(repaired ?? damaged, 0));
    });
  },
);

test.each<[keyof typeof USUAL, string]>([
  ...['NA', 'n/a', 'null', '-', ' ', '12b', 'Total', 'All', 'Inf', '(S)', '<5', 'A4', '1e5', '-3'].map(
    (value) => ['integers', value] as ['integers', string],
  ),
  ['addresses', 'a@example.org; b@example.org'],
  ['addresses', 'Ann Lee <ann@example.org>'],
  ['addresses', 'zoë+csv@bücher.example'],
  ['addresses', 'none'],
  ['decimals', '1.31E+18'],
  ['isoDates', '0000-00-00'],
  ['isoDates', '2024-03-01T10:00:00Z'],
  ['names', '2024-02-30'],
  ['names', 'It was late. '],
  ...['„Spaß“', 'CAFÉ’S', 'IRMÃ”', 'd’été', '12 Å²', '2√π', 'Quoi\xa0?', 'می\u200cخواهم', '👩\u200d💻', '#CB9978'].map(
    (value) => ['names', value] as ['names', string],
  ),
])('among %s, %j is no fault', (usual, value) => {
  expect(found(columnOf([...times(60, USUAL[usual]), value]))).toEqual([]);
});

test.each([
  ['padded throughout', (index: number) => ` ${index}`],
  ['with #N/A for missing', (index: number) => (index % 9 ? String(index) : '#N/A')],
  ['of two categories that differ in case', (index: number) => ['mW', 'MW', 'MW'][index % 3]],
  ['of codes on two levels', (index: number) => String(index).padStart(index % 4 ? 4 : 3, index < 9 ? '0' : '1')],
  ['of sizes', (index: number) => (index % 5 ? String(index) : '2x4')],
  ['of days with no year', (index: number) => `${1 + (index % 28)}-Sep`],
  ['of large measurements', (index: number) => `${1 + (index % 9)}.25E+30`],
  ['of version numbers', (index: number) => `${1 + (index % 3)}.${index % 20}.${10 + index}`],
  [
    'of answers in prose',
    (index: number) => (index ? `we had ${index} of them and would gladly have taken more` : 'no '),
  ],
])('a column %s is no fault', (_, value) => {
  expect(found(columnOf(times(60, value)))).toEqual([]);
});

test('three values make no case', () => {
  expect(found(columnOf(['10', '20', '30', '4O0']))).toEqual([]);
});

test("a column's name can make the case", () => {
  const zips = [...times(10, (index) => `6060${index}`), '2134'];
  expect([found(columnOf(zips, 'ZipCode')), found(columnOf(zips, 'visits'))]).toEqual([['lost-leading-zero 12:2'], []]);
  expect(found(columnOf(['1.31E+18', '1.32E+18'], 'tweetId'))).toEqual(['scientific-id 2:2', 'scientific-id 3:2']);
});

test('names are checked too', () => {
  const text = 'id,\u200bdate,caf√©,qty ,Jos\ufffd\n1,a,b,c,d\n';
  expect(found(text)).toEqual([
    'invisible-character 1:2',
    'twice-encoded-text 1:3',
    'stray-space 1:4',
    'replacement-character 1:5',
  ]);
  expect(fixed(text)).toBe('id,date,café,qty,Jos\ufffd\n1,a,b,c,d\n');
  expect(found('id, name, qty\n1, ash, 4\n')).toEqual([]);
});

test('the evidence counts the whole file', () => {
  const [{ message, columnName }] = lint(
    columnOf(['2024-02-30', ...times(4_211, isoDay), 'NA'], 'day'),
    THOROUGH,
  ).findings;
  expect([columnName, message]).toEqual([
    'day',
    '"2024-02-30" in column "day" is not a day of the calendar. The other 4,211 values are dates like "2024-01-01".',
  ]);
});

test('a message shows the damaged part of a long value', () => {
  expect(lint(columnOf([`${'word '.repeat(20)}JosÃ©`]), THOROUGH).findings[0].message).toMatch(/JosÃ©.*José/);
});

test('every rare fault is listed, and a common one says that some are not', () => {
  const withOdd = (isOdd: (index: number) => boolean) =>
    lint(columnOf(times(3_000, (index) => (isOdd(index) ? '3/4/2024' : isoDay(index)))), THOROUGH).findings;
  expect(withOdd((index) => index % 50 === 0)).toHaveLength(60);
  expect(withOdd((index) => index < 1_000)[0].help).toContain('The column has 1,000 like it, and not all are listed.');
});
