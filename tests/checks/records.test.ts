import fc from 'fast-check';
import { lint, type LintOptions, lintStream } from '../../src';
import { exported, obstacleOf } from '../support/exporting';
import { inChunks, places, repeatRows, wording } from '../support/library';
import { longTest } from '../support/long';
import { seeded } from '../support/seeded';
import { reportOf, typedFile } from '../support/value-comparison';

const lines = (text: string, check: string, options: LintOptions = {}) =>
  lint(text, { checks: [check], ...options }).findings.map(({ line }) => line);
const messages = (text: string, ...checks: NonNullable<LintOptions['checks']>) =>
  lint(text, { checks }).findings.map(({ message }) => message);

describe('a finding', () => {
  const ORDERS = 'item,qty,price,total\nhinge,2,4.00,9.00\nbolt,3,0.10,0.30\n';

  test('is at the first column that the check names, and shows the values', () => {
    expect(lint(ORDERS, { checks: ['qty * price = total'] }).findings).toMatchObject([
      { rule: 'check', check: 'qty * price = total', line: 2, column: 7, columnName: 'qty', severity: 'error' },
    ]);
    expect(messages(ORDERS, 'qty > 0 AND qty * price = total', "item = 'bolt' OR total < 5")).toEqual([
      'The check item = \'bolt\' OR total < 5 fails: item is "hinge" and total is 9.00.',
      'The check qty > 0 AND qty * price = total fails: qty * price is 8.00, but total is 9.00.',
    ]);
  });

  test("has the words of the check's message", () => {
    const check = 'qty > 2';
    expect(messages(ORDERS, { check, message: 'Too few.' })).toEqual(['Too few. (qty is 2)']);
    expect(messages(ORDERS, { check, message: '{Item} {x}: just {qty}.' })).toEqual(['"hinge" {x}: just 2.']);
  });

  test('has the level and the count of its own check', () => {
    const checks = [
      { check: 'qty > 5', name: 'few', level: 'warn' },
      'price > 5',
      { check: 'x > 0', level: 'off' },
    ] as const;
    const { findings, errorCount, warningCount } = lint(ORDERS, { checks, maxFindings: 1 });
    expect([findings.map(({ check }) => check), errorCount, warningCount]).toEqual([['few', 'price > 5'], 2, 2]);
    expect(lint(ORDERS, { checks, rules: { check: 'warn' } }).warningCount).toBe(4);
    expect(places(ORDERS, { checks, rules: { check: 'off' } })).toEqual([]);
  });

  test('tells of a column that is missing or is there twice', () => {
    expect(wording(ORDERS, { checks: ['qyt > 0'] })).toMatch(/no column "qyt". Did you mean "qty"\?/);
    expect(wording(ORDERS, { checks: ['item = "hinge"'] })).toMatch(/single quotes for text/);
    expect(wording(ORDERS, { checks: ["COLUMNS('^z') > 0"] })).toMatch(/no column has a name that COLUMNS matches/);
    expect(messages('Ab,aB\n1,2\n', 'ab = 1', 'aB = 2').join()).toMatch(
      /ab = 1 cannot run, because 2 columns are called/,
    );
    expect(places('a,b\n', { checks: ['c > 0'] })).toEqual(['check 1:1']);
  });

  test('warns of a name that was taken for a constant', () => {
    for (const check of ['2030 > 0', "'name' <> 'ash'"])
      expect(wording('name,2030\nash,-1\n', { checks: [check] })).toMatch(/names no column.*in double quotes/);
  });

  test.each(["b <> ''", "a > 5 OR b != ''", 'length(b) > 0', 'b <> NULL'])('warns that %s lets NULL pass', (check) => {
    expect(lint('a,b\n1,\n', { checks: [check] }).findings).toMatchObject([
      { severity: 'warning', help: expect.stringContaining('IS NOT NULL') },
    ]);
  });

  test.each(["b IS NOT NULL AND b <> ''", "coalesce(b, '') <> ''", "UNIQUE (a) WHERE b <> ''", "trim(b) <> ''"])(
    'does not warn of %s',
    (check) => expect(places('a,b\n1,x\n', { checks: [check] })).toEqual([]),
  );

  test.each([
    ['NA', "nullif(column, 'NA')", "nullif(p, 'NA') < 1"],
    ['1e-5', '::numeric', 'p::numeric < 1'],
  ])('says how to let a check take %s', (value, advice, mended) => {
    expect(wording(`id,p\n1,${value}\n`, { checks: ['p < 1'] })).toContain(advice);
    expect(places(`id,p\n1,${value}\n`, { checks: [mended] })).toEqual([]);
  });

  test('warns if a fault that does not fail the file keeps the checks from running', () => {
    const options = { checks: ['a > 5'], delimiter: ',', rules: { 'wrong-delimiter': 'warn' } } as const;
    expect(lint('a;b\n1;2\n3;4\n', options).findings.map(({ message }) => message)).toContain(
      'No value was checked against the check a > 5, because the delimiter is wrong.',
    );
  });
});

test('the first record names the columns, unless there is no header and a schema does', () => {
  expect(lines('1,2\n3,4\n5,0\n', '"1" < "2"')).toEqual([3]);
  const schema = { fields: [{ name: 'a' }, { name: 'b' }] };
  expect(lines('2,1\n3,4\n', 'a < b', { header: false, schema })).toEqual([1]);
});

test('COLUMNS makes the check for each column, with a memory of its own', () => {
  const text = 'name,v_a,v_b\nash,1,5\nelm,2,4\noak,-1,4\n';
  expect(places(text, { checks: ["COLUMNS('^v_') >= lag(COLUMNS('^v_'))"] })).toEqual(['check 3:7', 'check 4:5']);
  expect(messages(text, 'UNIQUE (COLUMNS(*))', "sum(COLUMNS('^v_')) > 5")).toEqual([
    "The check sum(COLUMNS('^v_')) > 5 fails: sum(v_a) is 2.",
    'The check UNIQUE (COLUMNS(*)) fails: v_b is 4, as on line 3.',
  ]);
});

test('COLUMNS does not take a trailing delimiter for a column', () => {
  expect(places('a,b,\n1,2,\n3,4,\n', { checks: ['COLUMNS(*) IS NOT NULL'] })).toEqual(['trailing-delimiter 1:4']);
  expect(places('a,b,\n1,2,\n3,4,-1\n', { checks: ['COLUMNS(*) > 0'] })).toContain('check 3:5');
});

test('EACH makes the check for each item of a list', () => {
  const text = 'id,tags\n1,2;10\n2,\n3,4;;5\n4,7;7\n';
  expect(lines(text, "EACH(tags, ';') <> ''")).toEqual([4]);
  expect(lines(text, "EACH(tags, ';') < 10")).toEqual([2, 4]);
  expect(lines(text, "UNIQUE (unnest(string_to_array(tags, ';')))")).toEqual([5]);
});

test('lag looks back, and a record that cannot be read has only its own finding', () => {
  expect(lines('n,x\n1,a\n2,a\n3,a\n5,a\n', 'n = lag(n, 2, n - 2) + 2')).toEqual([5]);
  expect(lines('n,x\n1,a\nmany,a\n3,a\n4,a\n', 'n = lag(n) + 1')).toEqual([3]);
  expect(places('n,x\n1,a\n2,a,b\n3,a\n5,a\n', { checks: ['n = lag(n) + 1'] })).toEqual([
    'field-count 3:4',
    'check 5:1',
  ]);
});

test('UNIQUE takes several parts, a condition and NULL as SQL does', () => {
  const text = 'a,b,on\n1.0,x,y\n1,X,y\n01,x,y\n1,x,n\n,x,y\n,x,y\n';
  expect(lines(text, "UNIQUE (a, lower(b)) WHERE on = 'y'")).toEqual([3]);
  expect(lines(text, 'UNIQUE NULLS NOT DISTINCT (a)')).toEqual([3, 5, 7]);
});

describe('a lookup', () => {
  const CITIES = 'code;city;size\n007;Ulm;2.50\nDE;Bonn;\n;Rome;3\n';
  const failing = (text: string, check: string, options: LintOptions = {}, content = CITIES) =>
    lint(text, { checks: [{ check, files: { 'c.csv': content } }], ...options }).findings.map(({ line }) => line);

  test('ignores empty cells on both sides', () => {
    expect(failing('id,a\n1,DE\n2,\n3,FR\n', "a IN (SELECT code FROM 'c.csv')")).toEqual([4]);
    expect(failing('id,a\n1,DE\n2,\n3,FR\n', "a NOT IN (SELECT code FROM 'c.csv')")).toEqual([2]);
  });

  test('takes several columns, expressions and a condition', () => {
    const check = "(a, b) IN (SELECT code, lower(city) FROM 'c.csv' WHERE size IS NULL)";
    expect(failing('a,b\nDE,bonn\nDE,ulm\n007,ulm\n', check)).toEqual([3, 4]);
  });

  test('compares by the type of the value that is looked up', () => {
    const typed = (type: string) => ({ schema: { fields: [{ name: 'a', type }] } });
    const [code, size] = ['code', 'size'].map((name) => `a IN (SELECT ${name} FROM 'c.csv')`);
    expect([failing('a\n007\n7\n', code), failing('a\n007\n7\n', code, typed('integer'))]).toEqual([[3], []]);
    expect([failing('a\n2.5\n2.50\n', size), failing('a\n2.5\n2.50\n', size, typed('string'))]).toEqual([[], [2]]);
  });

  test.each([
    ['code,city\nDE,Bonn\nFR\nIT,Rome\n', /has an error. c.csv:3:/],
    ['cod\nDE\n', /In c.csv, there is no column "code". Did you mean "cod"/],
    ['', /c.csv/],
  ])('in %j is refused', (content, reason) => {
    expect(() => failing('a\nDE\n', "a IN (SELECT code FROM 'c.csv')", {}, content)).toThrow(reason);
  });
});

describe('a check of the whole file', () => {
  const TEXT = 'kind,n,day\na,0.10,2031-01-09\nb,,2031-01-10\na,9,2031-01-14\na,10,\n';

  test.each([
    ['count(*)', '4'],
    ['count(n)', '3'],
    ['count(DISTINCT kind)', '2'],
    ["count(*) FILTER (WHERE kind = 'a')", '3'],
    ['sum(n)', '19.10'],
    ['avg(n)', '6.3666666666666667'],
    ['max(n)', '10'],
    ['min(day)', '2031-01-09'],
    ['max(day - lag(day))', '4'],
  ])('gives %s as %s', (aggregate, value) => {
    expect(messages(TEXT, `${aggregate} IS NULL`)).toEqual([
      `The check ${aggregate} IS NULL fails: ${aggregate} is ${value}.`,
    ]);
  });

  test('is judged without records too', () => {
    for (const text of ['', 'n\n']) expect(places(text, { checks: ['count(*) > 0'] })).toContain('check 1:1');
  });

  test('adds no finding to that of a record that it cannot read', () => {
    expect(lines('n\n1\nmany\n', 'sum(n) = 3')).toEqual([3]);
    expect(places('n,x\n1,a\n2,a,b\n3,a\n', { checks: ['count(*) = 3'] })).toEqual(['field-count 3:4']);
  });
});

describe('with a schema', () => {
  const dates = { fields: ['a', 'b'].map((name) => ({ name, type: 'date', format: 'any' })) };

  test('a value of the wrong type has one finding, and never passes', () => {
    const options = { schema: { fields: [{ name: 'n', type: 'integer' }] }, checks: ['n IS NOT NULL'] };
    expect(places('n\nmany\n', options)).toEqual(['schema-type 2:1']);
    expect(places('n\nmany\n', { ...options, rules: { 'schema-type': 'off' } })).toEqual(['check 2:1']);
  });

  test('a later record settles the order of day and month', () => {
    const start = 'a,b\n01/02/2031,02/01/2031\n04/03/2031,03/04/2031\n';
    expect(lines(`${start}12/25/2031,12/26/2031\n`, 'a <= b', { schema: dates })).toEqual([3]);
    expect(lines(`${start}25/12/2031,26/12/2031\n`, 'a <= b', { schema: dates })).toEqual([2]);
    expect(lines(`${start}12/25/2031,26/12/2031\n`, 'a <= b', { schema: dates })).toEqual([]);
  });

  test('so it does for lag and aggregates, and dates that never show their order get no false error', () => {
    const days = `a,b\n${repeatRows(12, (index) => `03/${index + 1}/2031,\n`)}`;
    for (const text of [days, `${days}03/13/2031,\n`])
      expect(lines(text, 'a = lag(a) + 1', { schema: dates })).toEqual([]);
    expect(lines(`${days}03/13/2031,\n`, "max(a) = '2031-03-13'", { schema: dates })).toEqual([]);
  });
});

describe('in an export with rejects', () => {
  test('a rejected record uses up no key of a check or of the schema', async () => {
    const text = 'id,qty\n1,-1\n1,2\n1,3\n';
    const schema = { fields: [{ name: 'id' }, { name: 'qty' }], primaryKey: ['id'] };
    for (const options of [{ checks: ['UNIQUE (id)', 'qty > 0'] }, { checks: ['qty > 0'], schema }])
      expect((await exported(text, { ...options, rejects: true })).table).toBe('id,qty\n1,2\n');
    const { rejected } = await exported(text, { checks: ['qty > 0'], rejects: true });
    expect(rejected).toEqual(['2 check 1,-1']);
  });

  test('a failed aggregate or a missing column stops it', async () => {
    const obstacles = [['count(*) = 2'], ['count(*) = 2', 'n > 1'], ['m > 0']].map((checks) =>
      obstacleOf('n\n1\n2\n', { checks, rejects: true }),
    );
    expect(await Promise.all(obstacles)).toEqual(['none', 'check', 'check']);
  });

  test('a repeated header, which no check sees, is rejected', async () => {
    const { rejected } = await exported('id,n\n1,2\nid,n\n3,4\n', { checks: ['n > 0'], rejects: true });
    expect(rejected).toEqual(['3 repeated-header id,n']);
  });

  test('the table passes the same checks', async () => {
    const checks = ['UNIQUE (a)', 'UNIQUE (b)', 'c >= lag(c)', 'a + b <> 7'];
    const cell = fc.oneof({ weight: 20, arbitrary: fc.nat(30).map(String) }, fc.constantFrom('', 'x'));
    const property = fc.asyncProperty(fc.array(fc.tuple(cell, cell, cell), { maxLength: 30 }), async (rows) => {
      const text = `a,b,c\n${rows.map((row) => `${row}\n`).join('')}`;
      const { table, exportedCount, rejectedCount } = await exported(text, { checks, rejects: true, delimiter: ',' });
      expect([lint(table, { checks }).errorCount, exportedCount + rejectedCount]).toEqual([0, rows.length]);
    });
    await fc.assert(property, seeded(40, 26));
  });

  test.each([
    [2, 'none'],
    [1, 'check'],
    ['25%', 'none'],
    ['24.9%', 'check'],
  ])('maxRejects %s leaves the obstacle %s, for 2 of 8 records', async (maxRejects, obstacle) => {
    const text = `n\n${repeatRows(8, (index) => `${index}\n`)}`;
    expect(await obstacleOf(text, { checks: ['n >= 2'], rejects: true, maxRejects })).toBe(obstacle);
  });
});

test('no result depends on the chunks', async () => {
  const text = `id,n\n${repeatRows(30_000, (index) => `${index % 9999 === 9998 ? 5 : index},${index % 7}\n`)}`;
  const checks = ['id > lag(id)', 'UNIQUE (id)', 'sum(n) = 0'];
  const whole = lint(text, { checks });
  expect(whole.findings.map(({ line }) => line)).toEqual([1, 10000, 10000, 19999, 19999, 29998, 29998]);
  expect(await lintStream(inChunks(Buffer.from(text), [7001, 13]), { checks })).toEqual(whole);
});

test('a number in a clean record is read as it is in any other', () => {
  const numbers = '0 -0 -0.0 0.50 007 00.5 +1 .5 5. -.5 - 1.2.3 -12.340 999999999999999 9007199254740993 "12" ""';
  const bytes = Buffer.from(`id,n\n${repeatRows(51, (index) => `${index},${numbers.split(' ')[index % 17]}\n`)}`);
  const checks = ["n || '' = 'x'", 'n / 4 > 1e20', 'n = lag(n)', 'UNIQUE (n)', 'count(DISTINCT n) = 0'];
  const schemas = [
    ...['number', 'integer'].map((type) => ({ fields: [{ name: 'id' }, { name: 'n', type }] })),
    ...['smallint', 'numeric', 'numeric(4, 1)', 'numeric(5, 3)', 'real'].map(
      (type) => `CREATE TABLE t (id text, n ${type}, CHECK (n::text = id));`,
    ),
  ];
  for (const schema of [undefined, ...schemas])
    expect(reportOf(bytes, { checks, schema }, false, 500)).toEqual(reportOf(bytes, { checks, schema }, true, 500));
});

longTest('no result depends on the skim', () => {
  const checks = ['id <> lag(id, 2) + 2', 'UNIQUE (id)', 'sum(id) = 0', 'id % 97 > 0 OR length(COLUMNS(*)) < 5'];
  const files = fc.sample(
    typedFile.filter(({ bytes }) => bytes.length < 20_000),
    { seed: 26, numRuns: 8 },
  );
  files.forEach(({ bytes, schema, dialect }, at) => {
    const options = { ...dialect, checks, schema: at % 2 ? schema : undefined };
    expect(reportOf(bytes, options, false, 1000)).toEqual(reportOf(bytes, options, true, Infinity));
  });
});

test('with rejects, a clean record that another check rejects is not remembered', async () => {
  const text = `id,n\n${repeatRows(900, (index) => (index === 500 ? '700,-1\n' : `${index},1\n`))}`;
  const checks = ['id > lag(id)', 'UNIQUE (id)', 'count(*) = 899', 'n > 0'];
  expect(await obstacleOf(text, { checks, rejects: true, maxRejects: 1 })).toBe('none');
});
