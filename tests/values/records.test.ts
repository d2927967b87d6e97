import { lint } from '../../src';
import { columnOf, fixed, found, isoDay, THOROUGH, times } from './tables';

const rows = (count: number) => times(count, (index) => `${index + 1},firm ${index},${index % 7},${isoDay(index)},\n`);
const table = (lines: string[]) => `id,name,qty,day,note\n${lines.join('')}`;
const ROWS = rows(120).with(50, '51,firm,3,2024-01-01,rush\n');

describe.each([0, 60, 120])('at row %d', (at) => {
  test.each([
    ['shifted-record', '900,4,2024-03-01,,\n'],
    ['shifted-record', '900,Acme, Inc.,4,2024-03-01\n'],
    ['second-header', '"ID","Name","Qty","Day","Note"\n'],
    ['second-header', 'key,company,count,when,remark\n'],
  ])('one %s for %j', (rule, line) => {
    expect(found(table(ROWS.toSpliced(at, 0, line)))).toEqual([`${rule} ${at + 2}:`]);
  });

  test.each(['Total,,360,,\n', '900,firm,none,2024-03-01,\n', '900,,,,\n'])('nothing for %j', (line) => {
    expect(found(table(ROWS.toSpliced(at, 0, line)))).toEqual([]);
  });
});

test('an exact copy of the header is only a repeated-header', () => {
  expect(found(table([...ROWS, 'id,name,qty,day,note\n', ...rows(121).slice(120)]))).toEqual(['repeated-header 122:']);
});

describe('below a padded title', () => {
  test.each(['', ',,,,\n', 'As of March,2024,,,\n'])('the real header gets no finding after %j', (between) => {
    expect(found(`Stock list,,,,\n${between}${table(ROWS)}`)).toEqual(['padded-title 1:']);
  });

  test('a later row of names is still found', () => {
    const text = `Stock list,,,,\n${table([...ROWS, 'key,company,count,when,remark\n'])}`;
    expect(found(text)).toEqual(['padded-title 1:', 'second-header 123:']);
  });

  test('the real header is found if the title is not reported', () => {
    const { findings } = lint(`Stock list,,,,\n${table(ROWS)}`, { ...THOROUGH, rules: { 'padded-title': 'off' } });
    expect(findings).toContainEqual(expect.objectContaining({ rule: 'second-header', line: 2 }));
  });
});

describe('duplicates', () => {
  test('a batch that was added twice is found and removed', () => {
    const text = table([...ROWS, ...ROWS.slice(10, 40)]);
    expect(found(text)).toEqual(times(30, (index) => `duplicate-record ${122 + index}:`));
    expect(lint(text, THOROUGH).findings[0].message).toBe(
      'This record repeats line 12. Of 150 records, 30 are copies.',
    );
    expect(fixed(text)).toBe(table(ROWS));
  });

  test('a copy with no identifier is not removed', () => {
    const text = `day,item\n${times(41, (index) => `${isoDay(Math.min(index, 39))},bus\n`).join('')}`;
    expect([found(text), fixed(text)]).toEqual([['duplicate-record 42:'], text]);
  });

  test('two equal sales in a short statement are no fault', () => {
    expect(found(`kind,price\n${times(9, (index) => `bus,${Math.min(index, 7)}\n`).join('')}`)).toEqual([]);
  });

  test('a reading that did not change is no fault', () => {
    const readings = times(40, (index) => `${index}.5,${index % 7}\n`);
    expect(found(`x,y\n${readings.join('')}${readings[39]}`)).toEqual([]);
  });

  test('they are no fault where they are common', () => {
    expect(
      found(`sex,age\n${times(90, (index) => `${'FM'[index % 2]},${20 + ((index * index) % 23)}\n`).join('')}`),
    ).toEqual([]);
  });

  test('the first record is still known after many', () => {
    expect(found(`${columnOf(times(20_000, String))}1,0\n`)).toEqual(['duplicate-record 20002:']);
  });
});

test('an empty column is reported at its name, but only if the rule is named', () => {
  const named = { rules: { 'empty-column': 'warn' } } as const;
  const empty = times(30, () => '');
  expect([found(columnOf(empty)), found(columnOf(empty), named)]).toEqual([[], ['empty-column 1:2']]);
  expect(found(columnOf([...empty, '4']), named)).toEqual([]);
});

test.each([
  [65_534, []],
  [65_535, ['spreadsheet-limit 65536:']],
  [65_536, []],
])('a header and %d records', (count, expected) => {
  expect(found(columnOf(times(count, String)))).toEqual(expected);
});
