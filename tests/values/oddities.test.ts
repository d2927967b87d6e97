import { lint, type LintOptions } from '../../src';
import { columnOf, fixed, found, isoDay, THOROUGH, times } from './tables';

const numbers = (count: number) => times(count, (index) => String(10 + index));
const addresses = (count: number) => times(count, (index) => `ann${index}@example.org`);
const messageOf = (text: string) => lint(text, THOROUGH).findings[0].message;

describe('text among numbers or dates', () => {
  test('the message says what the others are', () => {
    expect(messageOf(columnOf([...numbers(19), 'twelve'], 'qty'))).toBe(
      '"twelve" in column "qty" is not a number. The other 19 values are numbers like "10".',
    );
  });

  test('one word needs eight numbers, and more than two need a hundred each', () => {
    const counts = [7, 8].map((count) => found(columnOf([...numbers(count), 'tbc'])).length);
    const many = [299, 300].map((count) => found(columnOf([...numbers(count), 'one', 'two', 'ten'])).length);
    expect([counts, many]).toEqual([
      [0, 1],
      [0, 3],
    ]);
  });

  test.each([[['X', 'Y']], [['X', 'X']], [['X', 'X', 'X', 'Y', 'MT']], [['Un', 'Un']]])('%j are codes', (codes) => {
    const chromosomes = times(codes.length > 2 ? 660 : 22, (index) => String(1 + (index % 22)));
    expect(found(columnOf([...chromosomes, ...codes]))).toEqual([]);
  });

  test('a slip among codes is still found', () => {
    expect(found(columnOf([...numbers(400), 'X', 'X', 'Y', 'tbc']))).toEqual(['stray-text 405:2']);
  });

  test('a sign in two columns of one record is found in both', () => {
    expect(found(columnOf([...times(20, (index) => `${index},7`), '*,*'], 'a,b'))).toEqual([
      'stray-text 22:2',
      'stray-text 22:3',
    ]);
  });

  test.each([
    ['a mark that the table uses often', times(40, (index) => `${index === 3 ? '*' : index},${index % 4 ? 1 : '*'}`)],
    ['a phrase in several columns', ['not asked,not asked', ...times(20, (index) => `${index},1`)]],
    ['a row of units', ['kg,cm', ...times(20, (index) => `${index},1`)]],
  ])('%s is no fault', (_, rows) => {
    expect(found(columnOf(rows, 'a,b'))).toEqual([]);
  });

  test('a heading among the records is no fault', () => {
    const years = times(20, (index) => `${2000 + index},${index}\n`);
    expect(found(`year,sales\n${years.toSpliced(9, 0, 'Forecast,\n').join('')}`)).toEqual([]);
  });

  test('a schema that reports the cell, or takes it for missing, has the last word', () => {
    const text = columnOf([...numbers(20), 'tbc']);
    const fields = [{ name: 'id' }, { name: 'value', type: 'integer' }];
    expect(found(text, { schema: { fields } })).toEqual(['schema-type 22:2']);
    expect(found(text, { schema: { fields, missingValues: ['', 'tbc'] } })).toEqual([]);
  });
});

test('a column of contacts of any kind is no fault', () => {
  expect(found(columnOf([...addresses(20), ...times(5, (index) => `https://example.org/${index}`)]))).toEqual([]);
});

test('separators are no fault in a table that uses them elsewhere', () => {
  const rows = times(30, (index) => `${index ? index : '"1,200"'},"${index + 1},500"`);
  expect(found(columnOf(rows, 'a,b'))).toEqual([]);
  expect(found(columnOf([...times(30, () => '1,2,3'), '"1,200","2,400","3,600"'], 'a,b,c'))).toEqual([]);
});

test('separators are no fault if the schema has them', () => {
  const schema = { fields: [{ name: 'id' }, { name: 'value', type: 'integer', groupChar: ',' }] };
  expect(found(columnOf([...numbers(20), '"1,200"']), { schema })).toEqual([]);
});

describe('UTF-7', () => {
  test('is one finding, at its first place', () => {
    const text = columnOf(
      times(30, (index) => `bolt+AF8-m${index}`),
      'unit+AF8-name',
    );
    expect(found(text)).toEqual(['utf-7-text 1:2']);
    expect(messageOf(text)).toBe(
      'The file seems to be saved as UTF-7: "unit+AF8-name" stands for "unit_name". It has 31 such fields.',
    );
  });

  test.each([
    [['Jos+AOk', 'M+APw-ller'], 'José'],
    [['+BBwEPgRBBDoEMgQw-', '+BBoEMAQ3BDAEPQRM-'], 'Москва'],
    [['ann+AEA-example.org'], 'ann@example.org'],
    [['+AC0-12'], '-12'],
    [['+ACI-a text that is more than forty bytes long and has over eight words+ACI-'], '"a'],
  ])('is found in %j', (values, meaning) => {
    expect(messageOf(columnOf(values))).toContain(`stands for "${meaning}`);
  });

  test('is not seen in other text with a plus', () => {
    const values = [
      'diuretic+ACE-inhibitor',
      'Ctrl+Alt-Del',
      'C++',
      '+49 30 123',
      'a+b-c',
      'blue+green+red',
      'x+ABCD-1',
    ];
    expect(found(columnOf(values))).toEqual([]);
  });
});

describe('a row of names', () => {
  const rows = times(12, (index) => `${isoDay(index)},${index}.5\n`);
  const helpsOf = (text: string, options?: LintOptions) =>
    lint(text, { ...THOROUGH, ...options }).findings.flatMap(({ rule, help }) =>
      rule === 'second-header' ? help : [],
    );

  test.each([undefined, false, true])('is to be moved if it is the only header (header: %s)', (header) => {
    const helps = helpsOf(rows.toSpliced(2, 0, 'day,level\n').join(''), { header });
    expect(helps).toEqual([expect.stringMatching(/only header\. Move it to the top.*skipLines: 2/)]);
    expect(helps[0]).not.toMatch(/remove/i);
  });

  test('may be the real header if it is the second line', () => {
    const helps = helpsOf(`Level,report\nday,level\n${rows.join('')}`);
    expect(helps).toEqual([expect.stringMatching(/real header.*skipLines: 1/)]);
    expect(helps[0]).not.toMatch(/remove/i);
  });

  test('is to be removed if the file has another header', () => {
    expect(helpsOf(`when,height\n${rows.toSpliced(2, 0, 'day,level\n').join('')}`)).toEqual([
      expect.stringContaining('remove it'),
    ]);
  });
});

describe('letter case', () => {
  const withOneOdd = (usual: string, odd: string, name?: string) => columnOf([...times(40, () => usual), odd], name);

  test.each([
    ['a path', withOneOdd('HKLM:\\Software\\Vendor', 'HKLM:\\SOFTWARE\\Vendor')],
    ['a URL', withOneOdd('https://example.org/Tree', 'https://example.org/tree')],
    ['a file name', withOneOdd('logo.png', 'Logo.PNG')],
    ['a column of comments', withOneOdd('Not tested', 'not tested', 'comment')],
    [
      'answers that mostly differ',
      columnOf([...times(30, (index) => `answer ${index}`), ...times(9, () => 'Fine'), 'fine']),
    ],
  ])('may differ in %s, unless the rule is named', (_, text) => {
    expect([found(text), fixed(text)]).toEqual([[], text]);
    expect(found(text, { rules: { 'mixed-letter-case': 'warn' } })).toHaveLength(1);
  });
});

test('no zero is missed where few values have the usual length', () => {
  const codes = [...times(30, (index) => `A${index}F`), '0100', '0101', '0102', '0103', '0104', '105'];
  expect(found(columnOf(codes))).toEqual([]);
});

test('a space after a comment is no fault', () => {
  const values = [...times(20, (index) => `item ${index}`), 'late '];
  expect([found(columnOf(values, 'notes')), found(columnOf(values, 'item'))]).toEqual([[], ['stray-space 22:2']]);
});

test('equal measurements are no fault if there are several, and the table identifies nothing', () => {
  const rows = times(1_000, (index) => `${'ab'[index % 2]},${index}\n`);
  const body = [...rows, rows[7], rows[70], rows[700]].join('');
  expect([found(`site,count\n${body}`).length, found(`site,order_id\n${body}`).length]).toEqual([0, 3]);
});

test('one equal measurement is no fault, but one equal record with several texts is', () => {
  const withCopy = (row: (index: number) => string) => `a,b,c\n${times(60, row).join('')}${row(7)}`;
  expect(found(withCopy((index) => `${'xy'[index % 2]},${index},1\n`))).toEqual([]);
  expect(found(withCopy((index) => `${'xy'[index % 2]},${index},ash\n`))).toEqual(['duplicate-record 62:']);
});

describe('what an owner would not want to hear', () => {
  const codes = times(60, (index) => String(100 + index));
  const fractions = times(60, (index) => `0.${index}1,0.${index}7\n`);

  test.each([
    ...['??', "'-", '—', 'n.d.', 'Unknown', 'not available'].map((word) => [
      `the placeholder ${word}`,
      'stray-text',
      columnOf([...codes, word]),
    ]),
    ['a space beside a quantity', 'stray-space', columnOf([...codes, '298.25 '], 'weight')],
    ['a list among small numbers', 'mixed-digit-grouping', columnOf([...codes, '"101,102"'], 'rooms')],
    [
      'a list among other lists',
      'mixed-decimal-sign',
      columnOf([...codes, '"7,12"', '"90,47"', '"1,2"', '"3,4"', '"809,829,849"'], 'prefixes'),
    ],
    ['a code among others with a letter', 'letter-in-number', columnOf([...codes, 'A1', 'H9', 'M4', 'O3'], 'region')],
    ['a comment among the records', 'second-header', `p,q\n${fractions.toSpliced(30, 0, '# low,high\n').join('')}`],
    ['a result that was computed twice', 'duplicate-record', `p,q\n${fractions.join('')}${fractions[7]}`],
  ])('%s is reported only if %s is named', (_, rule, text) => {
    expect([found(text), fixed(text)]).toEqual([[], text]);
    expect(found(text, { rules: { [rule]: 'warn' } })).toEqual([expect.stringContaining(rule)]);
  });

  test.each([
    ['stray-space', columnOf([...codes, '298 '], 'shop_id')],
    ['letter-in-number', columnOf([...codes, 'A1', 'H9', 'M4', '1O3'])],
    ['stray-space', columnOf([...codes, '007', '298 '])],
    ['stray-space', columnOf([...codes, 'A4', '298 '])],
    ['mixed-digit-grouping', columnOf([...codes, '48210', '"116,432"'])],
    ['mixed-digit-grouping', columnOf([...codes, '7.5', '"116,432"'])],
    ['mixed-decimal-sign', columnOf([...times(20, (index) => `"${index},5"`), '"809,829,849"'])],
  ])('%s still finds what only resembles it (%#)', (rule, text) => {
    expect(found(text)).toEqual([expect.stringContaining(rule)]);
  });
});

test('a config that lists the rules of the released preset names none of them', () => {
  const released =
    'padded-footer twice-encoded-text replacement-character spreadsheet-error second-header shifted-record ' +
    'duplicate-record scientific-id name-turned-date lost-leading-zero letter-in-number impossible-date ' +
    'mixed-date-format mixed-decimal-sign invisible-character stray-space mixed-letter-case empty-column spreadsheet-limit';
  const rules = Object.fromEntries(released.split(' ').map((name) => [name, 'warn' as const]));
  const rulesOf = (text: string) => lint(text, { rules }).findings.map(({ rule }) => rule);
  expect(rulesOf(`a,b,c,d\n${'x,1,,\ny,2,,\n'.repeat(7)}`)).toEqual([]);
  expect(rulesOf(columnOf(times(30, () => '')))).toEqual(['empty-column']);
});

describe('a table that is laid out for people', () => {
  const TITLE = 'Table 4. Trips by minister,,\n,,\n';
  const rows = (cell: (index: number) => string) =>
    times(30, (index) => `n${index},${cell(index)},${index}.5\n`).join('');
  const rulesOf = (text: string) => found(text).map((finding) => finding.split(' ')[0]);

  test('a row of units below its header is no stray text, but a word further down is', () => {
    const table = `${TITLE}name,cost,share\n,(percent),\n${rows((index) => (index === 20 ? 'tbc' : `${index}`))}`;
    expect(found(table).filter((finding) => finding.startsWith('stray-text'))).toEqual(['stray-text 25:2']);
  });

  test('the names of its real header say what a column holds', () => {
    const cells = rows((index) => (index === 20 ? '14-Jan' : `none of ${index}`));
    expect(rulesOf(`${TITLE}name,gene,share\n${cells}`)).toContain('name-turned-date');
    expect(rulesOf(`${TITLE}name,date,share\n${cells}`)).not.toContain('name-turned-date');
  });

  test('spaces in a first line that is a comment are no fault of its names', () => {
    expect(rulesOf(`name ,cost,share\n${rows(String)}`)).toContain('stray-space');
    expect(rulesOf(`# name ,cost,share\n${rows(String)}`)).not.toContain('stray-space');
  });
});
