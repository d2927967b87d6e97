import { fix, lint, type LintOptions, lintStream, parse } from '../../src';
import { inChunks, places, placesIn, repeatRows } from '../support/library';
import { longTest } from '../support/long';

const HEADER = 'id,item,note,price,city\n';
const ABOVE = '101,steel nut,,2.50,Leeds\n102,"peg, short",on order,14.75,York\n103,brass hinge,,310.00,Bath\n';
const BELOW = '106,oak shelf,back in May,45.20,York\n107,"rope, blue",,8.10,Leeds\n108,tin box,,1120.40,Hull\n';

/** A table with these lines from line 5 on. */
const among = (lines: string) => `${HEADER}${ABOVE}${lines}\n${BELOW}`;

const named = (text: string, options?: LintOptions) =>
  lint(text, options).findings.map(({ rule, line, column, columnName }) => `${rule} ${line}:${column} ${columnName}`);

function repaired(text: string, options?: LintOptions): string[][] {
  const { output, report } = fix(text, { ...options, unsafe: true });
  expect(report.findings).toEqual([]);
  return parse(output);
}

/** For each fault: the faulty lines, the findings, and the true records with `|` between their values. */
const FAULTS: Record<string, [string, string[], string[]]> = {
  'a delimiter inside a value': ['104,bolt, long,,3.20,Hull', ['field-count 5:9 item'], ['104|bolt, long||3.20|Hull']],
  'a decimal comma': ['104,iron bolt,,3,20,Hull', ['field-count 5:17 price'], ['104|iron bolt||3,20|Hull']],
  'a thousands comma': [
    '104,iron gate,on order,1,320.00,Hull',
    ['field-count 5:25 price'],
    ['104|iron gate|on order|1,320.00|Hull'],
  ],
  'a doubled delimiter': ['104,iron bolt,,3.20,,Hull', ['field-count 5:21 city'], ['104|iron bolt||3.20|Hull']],
  'a lost field': ['104,iron bolt,3.20,Hull', ['field-count 5:15 note'], ['104|iron bolt||3.20|Hull']],
  'a lost last field': ['104,iron bolt,,3.20', ['field-count 5:20 city'], ['104|iron bolt||3.20|']],
  'a lost delimiter': ['104,iron bolt,,3.20York', ['field-count 5:20 price'], ['104|iron bolt||3.20|York']],
  'a line break inside a value': [
    '104,iron\nbolt,,3.20,Hull',
    ['split-record 5:9 item'],
    ['104|iron\nbolt||3.20|Hull'],
  ],
  'a lost line break': [
    '104,iron bolt,,3.20,Hull105,wood glue,,6.00,Bath',
    ['joined-records 5:25 city'],
    ['104|iron bolt||3.20|Hull', '105|wood glue||6.00|Bath'],
  ],
  'a delimiter in place of a line break': [
    '104,iron bolt,,3.20,Hull,105,wood glue,,6.00,Bath',
    ['joined-records 5:25 city'],
    ['104|iron bolt||3.20|Hull', '105|wood glue||6.00|Bath'],
  ],
  'a lost opening quote': ['104,bolt, long",,3.20,Hull', ['bare-quote 5:15 item'], ['104|bolt, long||3.20|Hull']],
  'a lost closing quote in a value of two lines': [
    '104,"bolt, long\nand thin,,3.20,Hull',
    ['unclosed-quote 5:5 item'],
    ['104|bolt, long\nand thin||3.20|Hull'],
  ],
  'a sound value of two lines, then a stray delimiter': [
    '104,"iron\nbolt",,3.20,Hull,',
    ['trailing-delimiter 6:17 null'],
    ['104|iron\nbolt||3.20|Hull'],
  ],
  'values enclosed twice on adjacent lines': [
    '104,iron gate,,""1,429"",Hull\n105,oak door,,""2,050"",Bath',
    ['unescaped-quote 5:17 price', 'unescaped-quote 6:16 price'],
    ['104|iron gate||1,429|Hull', '105|oak door||2,050|Bath'],
  ],
  'two faults in one record': ['104,bolt, long,,3,20,Hull', ['field-count 5:9 item'], ['104|bolt, long||3,20|Hull']],
  'different faults on adjacent lines': [
    '104,bolt, long,,3.20,Hull\n105,wood glue,6.00,Bath',
    ['field-count 5:9 item', 'field-count 6:15 note'],
    ['104|bolt, long||3.20|Hull', '105|wood glue||6.00|Bath'],
  ],
};

describe.each(Object.entries(FAULTS))('%s', (_, [lines, findings, records]) => {
  const text = among(lines);

  test('is reported at its place, with its column', () => {
    expect(named(text)).toEqual(findings);
  });

  test('is undone by the unsafe fix only', () => {
    expect(fix(text).output).toBe(text);
    expect(repaired(text)).toEqual([
      ...parse(HEADER + ABOVE),
      ...records.map((record) => record.split('|')),
      ...parse(BELOW),
    ]);
  });
});

test('a line break inside the first value is joined to the line below', () => {
  const text = 'name,age\nAnn Lee,31\nBob Roe,45\nCy\nFox,28\nDi Marsh,52\n';
  expect(named(text)).toEqual(['split-record 4:3 name']);
  expect(repaired(text)[3]).toEqual(['Cy\nFox', '28']);
});

test('the help shows the value that would be in the wrong column', () => {
  expect(lint(among('104,bolt, long,,3.20,Hull')).findings).toMatchObject([
    {
      message: 'The comma in "bolt, long" splits the value of column "item".',
      help: expect.stringContaining('" long" would be in column "note"'),
    },
  ]);
});

test('a line break inside the last value is joined to the line above', () => {
  const text = 'id,note\n1,call back in May\n2,sent by post\n3,left at the\nfront door\n4,paid in full\n';
  expect(named(text)).toEqual(['split-record 4:14 note']);
  expect(repaired(text)[3]).toEqual(['3', 'left at the\nfront door']);
});

test('a fault that several records share is repaired where one such record is left', () => {
  const once = 'id,qty\n1,4\n2\n3,7\n4,9\n5,7\n6,8\n7,5\n8,3\n9,1\n';
  expect(fix(once, { unsafe: true }).output).toBe(once);
  expect(repaired(once + once.slice(once.indexOf('1')).repeat(4))[2]).toEqual(['2', '']);
});

const READINGS = repeatRows(40, (index) => `${100 + index},20.${index % 10},20.${(index * 3) % 10},20.${index % 7}\n`);

test.each([
  ['a number too many', 'a,b,c\n1,2,3\n4,5,6,7\n8,9,1\n', ['field-count 3:6']],
  ['a value that belongs to no column', among('104,iron bolt,,3.20,Hull,7731'), ['field-count 5:25']],
  ['a heading among the records', among('Garden tools'), ['field-count 5:13']],
  ['a total with fewer fields', `${HEADER}${ABOVE}Total,327.25\n${BELOW}`, ['field-count 5:13']],
  ['a value lost from one of several like columns', `t,a,b,c\n140,20.1,20.3\n${READINGS}`, ['field-count 2:14']],
  [
    'a file cut off inside an enclosed last value',
    '"id","sum"\n"1","900.00"\n"2","3.00"\n"3","8.0',
    ['unclosed-quote 4:5', 'missing-final-newline 4:9'],
  ],
])('%s is left as it is, and still fails', (_, text, findings) => {
  const { output, report } = fix(text, { unsafe: true });
  expect(output).toBe(text);
  expect(placesIn(report)).toEqual(findings);
});

test('two adjacent records that omit the same field are not joined', () => {
  const text = `id,name,city\n${'1,Ann,York\n5,Flo,Bath\n'.repeat(20)}2,Bob\n3,Cy\n4,Di,Hull\n`;
  expect(places(text)).toEqual(['field-count 42:6', 'field-count 43:5']);
});

test('two lines of equal width are joined if the second does not start like a record', () => {
  expect(repaired('id,note,qty\n1,ok,2\n2,one\ntwo,3\n3,ok,4\n4,ok,5\n')[2]).toEqual(['2', 'one\ntwo', '3']);
});

describe('a record that the other records cannot decide', () => {
  const text = 'id,first,second\n1,red,blue\n2,pink\n3,blue,red\n4,red,red\n';
  const known = { enum: ['red', 'blue'] };
  const schemaWith = (first: object, second: object) => ({
    fields: [{ name: 'id' }, { name: 'first', constraints: first }, { name: 'second', constraints: second }],
  });

  test('is left without a schema', () => {
    expect(fix(text, { unsafe: true }).output).toBe(text);
  });

  test.each([
    ['field-count 3:7 second', schemaWith({}, known), ['2', 'pink', '']],
    ['field-count 3:3 first', schemaWith(known, {}), ['2', '', 'pink']],
  ])('is decided by a schema: %s', (finding, schema, record) => {
    expect(named(text, { schema })).toEqual([finding]);
    expect(repaired(text, { schema })[2]).toEqual(record);
  });
});

test('faults beyond the first 64 KB give the same report in any chunking', async () => {
  const filler = (ABOVE + BELOW).repeat(400);
  const faults = Object.values(FAULTS).map(([lines]) => `${lines}\n${BELOW}`);
  const input = Buffer.from(HEADER + filler + faults.join('') + filler);
  expect(filler.length).toBeGreaterThan(64 * 1024);
  const whole = lint(input);
  expect(whole.findings.map(({ rule, column, columnName }) => `${rule} ${column} ${columnName}`)).toEqual(
    Object.values(FAULTS).flatMap(([, findings]) => findings.map((finding) => finding.replace(/\d+:/, ''))),
  );
  for (const sizes of [[61], [1000, 1, 7], [4096], [65_536], [filler.length + 40, 3]])
    expect(await lintStream(inChunks(input, sizes))).toEqual(whole);
});

longTest('thousands of records that omit their last fields are padded, and never joined', () => {
  const records = Array.from({ length: 3000 }, (_, index) => [
    String(1000 + index),
    ['Ann Lee', 'Bob Roe', 'Cy Fox'][index % 3],
    index % 5 < 3 ? ['York', 'Bath'][index % 2] : '',
    index % 5 < 2 ? 'call first' : '',
  ]);
  const lines = records.map((record) => `${record.join(',').replace(/,+$/, '')}\n`);
  expect(repaired(`id,name,city,note\n${lines.join('')}`).slice(1)).toEqual(records);
});

describe('a record that is shifted, among records that all end in a delimiter', () => {
  const rows = (count: number) => repeatRows(count, (index) => `2025-01-${10 + index},Shop ${index},${index}.00,,\n`);
  const fileWith = (row: string, count: number) => `date,desc,amt,memo\n${rows(count)}${row}\n${rows(count)}`;

  test.each([2, 15])('keeps the safe fix from hiding it, with %d records on each side', (count) => {
    const text = fileWith('2025-01-30,Car,1,250.00,,', count);
    expect(fix(text).output).toBe(text);
    expect(fix(text, { unsafe: true }).output).not.toContain('Car,1,250.00\n');
  });

  test('is restored by the unsafe fix', () => {
    const { output } = fix(fileWith('2025-01-30,Smith, John,25.00,,', 15), { unsafe: true });
    expect(parse(output)[16]).toEqual(['2025-01-30', 'Smith, John', '25.00', '']);
  });
});

test('a column in which every value has an inch mark is enclosed by the unsafe fix', () => {
  const text = 'id,item,size\n1,Pipe,3"\n2,Hose,5"\n3,Rod,12"\n';
  expect(fix(text).output).toBe(text);
  expect(parse(fix(text, { unsafe: true }).output).map((record) => record[2])).toEqual(['size', '3"', '5"', '12"']);
});
