import fc from 'fast-check';
import { lint, parse } from '../../src';
import { BIN, project, run } from '../support/command';
import { repeatRows } from '../support/library';
import { longTest } from '../support/long';
import { seeded } from '../support/seeded';
import { lintWith, skimAgreesWithParser } from '../support/skim-comparison';
import { KINDS, reportOf, TYPOS, valuesAgreeWithPlainCode } from '../support/value-comparison';

test('reports and fields are identical with the skim on and off', () => {
  fc.assert(skimAgreesWithParser, seeded(200));
});

longTest('a sound record before a value of several lines leaves no trace in how later faults are read', () => {
  const rows = [
    '"elm "|"e?lm\r\n"|""|"東京"|"3.5größe£5"\r\n',
    '"2024-0""2-29"|\x7f"\r📦"|"📦ash"|""|""\r\n',
    '"2024-02-29£5"|""|"größe東京12"|"elm;£5"|" 3.5📦"\r\n',
    '"12"|"12"""|""|"東京größe"|",größe"\r\n',
    '" \t"|"2024-02-29"|"£5,12"|"\\東京"|"\'größeash"\r\r\n\n',
    '"elm "|"elm\r\n"|""|"東京"|"3.5größe£5"\r\n',
    '"2024-02-29"|"\r📦"|"📦ash"|""|""\r\n',
  ];
  const stretch = Buffer.from(rows.join('').replaceAll('|', '\x1f')).map((byte) => (byte === 0x3f ? 0xc2 : byte));
  const file = Buffer.alloc(200_000, stretch);
  const options = { header: false, skipBlankLines: true, skipLines: 1, maxRecordSize: 70 };
  expect(lintWith(true, [file], options, true).result).toEqual(lintWith(false, [file], options, true).result);
});

test("the kernel's tests of values change no report, inferred schema or fix", () => {
  fc.assert(valuesAgreeWithPlainCode, seeded(60));
});

/** The kernel tests cells only from record 200, so the values stand below that many usual ones. */
function fileWith(usual: string, values: string[]) {
  const rows = [...Array<string>(250).fill(usual), ...values].map(
    (value, index) => `${index},${/[",\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value}\n`,
  );
  return Buffer.from(`id,value\n${rows.join('')}`);
}

longTest.each(KINDS)('the kernel passes no wrong value that is one character from a right one: %j', (field, values) => {
  const options = { delimiter: ',', schema: { fields: [{ name: 'id' }, { name: 'value', ...field }] } };
  for (const value of values) {
    const typos = TYPOS.flatMap((typo) =>
      Array.from({ length: value.length + 1 }, (_, at) =>
        [0, 1].map((removed) => (value.slice(0, at) + typo + value.slice(at + removed)).toWellFormed()),
      ).flat(),
    );
    const bytes = fileWith(values[0], typos);
    expect(reportOf(bytes, options, false, Infinity)).toEqual(reportOf(bytes, options, true, Infinity));
  }
});

test.each([1900, 2000, 2023, 2024])('only the days of the calendar of %d pass as dates', (year) => {
  const pad = (number: number) => String(number).padStart(2, '0');
  const dates = Array.from({ length: 14 * 34 }, (_, at) => `${year}-${pad(Math.floor(at / 34))}-${pad(at % 34)}`);
  const schema = { fields: [{ name: 'id' }, { name: 'value', type: 'date' }] };
  const dayCount = year === 2000 || year === 2024 ? 366 : 365;
  expect(lint(fileWith('2020-01-05', dates), { schema }).errorCount).toBe(dates.length - dayCount);
});

const FAULTS = [
  '"',
  '""',
  '"x',
  ',',
  '\n',
  '\r',
  '\r\n',
  '\r\r\n',
  '\0',
  '\x7f',
  '\u0085',
  '\t',
  ' ',
  '\n,,\n',
  '\nid,name,note\n',
  '\n\ufeff',
];

longTest.each(['\n', '\r\n', '\r'])(
  'a fault at every offset of a block is seen alike, with the ending %j',
  (ending) => {
    const row = `1,"a ""b"",${ending}é",c${ending}`;
    // A block has 64 bytes. Steps of 27 reach each offset once, and spread the first few over the block.
    const { numRuns } = seeded(64);
    for (let step = 0; step < numRuns; step++) {
      const padding = (step * 27) % 64;
      for (const fault of FAULTS) {
        for (const place of [0, 2, 3, 12 + ending.length + 1, row.length - ending.length]) {
          const text = `id,name,note${ending}0,${'x'.repeat(padding)},y${ending}${row.slice(0, place)}${fault}${row.slice(place)}${row.repeat(4)}`;
          const [on, off] = [true, false].map((skims) =>
            JSON.stringify(lintWith(skims, [Buffer.from(text)], { delimiter: ',' }).result),
          );
          if (on !== off) expect({ text, result: on }).toEqual({ text, result: off });
        }
      }
    }
  },
);

test.each([
  ['LF', {}, 'a,b\n', '1,2\n'],
  ['CRLF and fields of several lines', {}, 'a,b\r\n', '1,"x\ny ""z"",\r\nw"\r\n'],
  ['more commas in two lines than records have', {}, 'a,b\n', '1,"x, y\nz, w"\n'],
  ['CR', {}, 'a,b\r', '1,2\r'],
  ['tabs and non-ASCII text', {}, 'a\tb\n', '東京\t£5 größe 📦\n'],
  ['another quote and a control delimiter', { delimiter: '\x1f', quote: "'" }, 'a\x1fb\n', "'x\x1f'\x1f2\n"],
  ['no quote', { quote: null }, 'a|b\n', '"x|y"\n'],
  ['no header and equal records', {}, '1,2\n', '1,2\n'],
  ['a delimiter of two characters', { delimiter: '||' }, 'a||b||c\n', '1||"x||y"|||z\n'],
  ['a delimiter outside ASCII', { delimiter: '→' }, 'a→b\n', 'é→2\n'],
  ['an escape character that escapes nothing', { escape: '\\' }, 'a,b\n', '1,\\N\n'],
  ['one column', {}, 'name\n', 'ash\n'],
  ['empty first and last fields', {}, 'a,b,c\n', ',1,\n'],
])('the skim takes clean input with %s', (_, options, header, row) => {
  const { result, skimmedCount } = lintWith(true, [Buffer.from(header + row.repeat(100_000))], options);
  expect(result.report).toMatchObject({ findings: [], recordCount: 100_001 });
  expect(skimmedCount).toBeGreaterThan(99_980);
});

test('the skim takes over values that only have the width of records, once there have been many', () => {
  const { result, skimmedCount } = lintWith(true, [Buffer.from(`a,b\n${'1,"Elm St\nWaco, TX"\n'.repeat(10_000)}`)], {});
  expect(result.report.findings).toEqual([]);
  expect(skimmedCount).toBeGreaterThan(9500);
});

test('the skim takes records that all end in a delimiter, and they are one finding', () => {
  const { result, skimmedCount } = lintWith(true, [Buffer.from(`id,name\n${'1,ash,\n'.repeat(50_000)}`)], {});
  expect(result.report.findings).toMatchObject([{ rule: 'trailing-delimiter', line: 2, column: 6 }]);
  expect(skimmedCount).toBeGreaterThan(49_980);
});

test('the skim resumes after each fault', () => {
  const text = `a,b\n${repeatRows(10_000, (index) => (index % 100 === 50 ? '1,2"\n' : '1,2\n'))}`;
  const { result, skimmedCount } = lintWith(true, [Buffer.from(text)], {});
  expect(result.report.errorCount).toBe(100);
  expect(skimmedCount).toBeGreaterThan(9890);
});

test('a converter may itself parse while the kernel is in use', () => {
  const rows = parse(`a,b\n${'"1;2\n3;4\n",x\n'.repeat(50)}`, {
    converters: (text) => (text.includes(';') ? parse(text).flat().join('') + '!' : text),
  });
  expect(rows.slice(1)).toEqual(Array(50).fill(['1234!', 'x']));
});

test('without WebAssembly the command gives the same report', () => {
  const text = `a,b\n${repeatRows(500, (index) => (index === 400 ? '1,"2\n' : '1,2\n'))}`;
  const { folder } = project({ 'a.csv': text });
  const { stdout } = run(process.execPath, ['--jitless', BIN, '--json', 'a.csv'], { cwd: folder });
  expect(JSON.parse(stdout).files).toEqual([{ path: 'a.csv', ...lint(text) }]);
});
