import { lint, OptionError, stringify } from '../../src';

/** What a check makes of one record: `passes`, `fails`, or why it cannot be worked out. */
function verdict(check: string, record: Record<string, string> = {}, fields?: object[]) {
  const row = { id: '1', ...record };
  const text = stringify([Object.keys(row), Object.values(row)]);
  const schema = fields && { fields, fieldsMatch: 'subset' };
  const finding = lint(text, { checks: [check], schema }).findings.find(({ rule }) => rule === 'check');
  if (!finding) return 'passes';
  return (
    /cannot be worked out: (.*)\./.exec(finding.message)?.[1] ??
    (/ fails: /.test(finding.message) ? 'fails' : finding.message)
  );
}

function refusal(check: string) {
  try {
    lint('a\n1\n', { checks: [check] });
  } catch (error) {
    if (error instanceof OptionError) return error.reason;
    throw error;
  }
  return 'accepted';
}

// tests/system/checks.test.ts compares the operators and functions with PostgreSQL. These cases need no server.
test.each([
  ['0.1 + 0.2 = 0.3', {}],
  ['a + 1 = 9007199254740994', { a: '9007199254740993' }],
  ['a * a = 99999999999999980000000000000001', { a: '9999999999999999' }],
  ["(1.0 / 3)::text = '0.33333333333333333333'", {}],
  ['7 / 2 = 3 AND a / 2 = 3.5 AND -7 % 2 = -1', { a: '7' }],
  ['2 + 3 * 4 ^ 2 = 50 AND -2 ^ 2 = 4 AND 2 ^ -1 = 0.5 AND sqrt(16) = 4', {}],
  ['round(2.5) = 3 AND round(-2.5) = -3 AND round(1250, -2) = 1300 AND floor(-0.5) = -1', {}],
  ["length(zip) = 5 AND zip LIKE '0%' AND zip > 1000 AND zip <> '1001'", { zip: '01001' }],
  ['a = b AND a <> c AND c <> d', { a: '1.50', b: '1.5', c: '01', d: '1' }],
  ["a <> b AND a <> 'many'", { a: '5', b: 'five' }],
  ["a > b AND a::text < b::text AND a > '9'", { a: '10', b: '9' }],
  ['a > b', { a: '2031-01-01T00:30:00Z', b: '2031-01-01T01:00:00+01:00' }],
  ["a + 1 = '2024-03-01' AND a + INTERVAL '1 year' = '2025-02-28'", { a: '2024-02-29' }],
  ["to_date(a, 'DD.MM.YYYY') = '2031-04-03' AND current_date > DATE '2020-01-01'", { a: '3.04.2031' }],
  ["b - a = INTERVAL '90 minutes' AND extract(hour FROM a) = 9", { a: '09:00', b: '10:30' }],
  ["a < b AND length(b) = 1 AND upper('ß') = 'ß'", { a: '\uffe5', b: '😀' }],
  ["a = 'n/a' OR a > 0", { a: 'n/a' }],
  ['a::numeric < 0.001 AND b AND b = true', { a: '1e-5', b: 'yes' }],
  ['A = 1 AND "Unit Price" = 2 AND `Unit Price` = 2 -- a comment', { a: '1', 'Unit Price': '2' }],
  [
    "CHECK (((s)::text <> ALL ((ARRAY['ash'::character varying])::text[])) AND (p >= (0)::numeric))",
    { s: 'elm', p: '0' },
  ],
  ["s ~~ 'e%'::text AND s !~~* 'A%' AND s = ANY ('{ash,\"elm tree\"}'::text[])", { s: 'elm tree' }],
  ["s ~ similar_to_escape('(e|a)%') AND s ~ E'^\\\\w+\\x20' AND s SIMILAR TO '%tree'", { s: 'elm tree' }],
  ['constructor = 1 AND __proto__ IS NULL', JSON.parse('{ "constructor": "1", "__proto__": "" }')],
])('%s is true', (check, record) => {
  expect([
    verdict(check, record),
    verdict(`NOT ${check.replace(/^CHECK /, '').replace(/^[^]*$/, '($&\n)')}`, record),
  ]).toEqual(['passes', 'fails']);
});

test.each(['a > 0', 'a = a', "a || 'x' = 'y'", '2 IN (1, a)', 'a > 0 OR false', '(1, a) < (1, 2)'])(
  '%s is NULL for an empty cell, and so is its negation',
  (check) => {
    const all = [check, `NOT (${check})`, `(${check}) IS NOT NULL`];
    expect(all.map((each) => verdict(each, { a: '' }))).toEqual(['passes', 'passes', 'fails']);
  },
);

test.each([
  ['a > 0', { a: 'many' }, '"many" is not a number'],
  ['a <> 0', { a: ' 1' }, '" 1" is not a number'],
  ['a > b', { a: 'soon', b: '2031-01-01' }, '"soon" is not a date'],
  ["a >= '2031-01-01'", { a: '2031-02-30' }, '"2031-02-30" is not a date'],
  ['1 / a > 0', { a: '0' }, 'a number is divided by zero, where a is 0'],
  ['a', { a: 'perhaps' }, '"perhaps" is not true or false'],
  ['a::smallint > 0', { a: '40000' }, '40000 is not an integer of 16 bits, where a is 40000'],
  [
    "length(repeat('ab', a)) > 0",
    { a: '999999999' },
    'a text would have more than 10,000,000 characters, where a is 999999999',
  ],
  ['9 ^ a > 0', { a: '999999999' }, 'a power has too many digits, where a is 999999999'],
  ['a::numeric > 0', { a: '1e999999999' }, '"1e999999999" is not a number'],
  ["DATE '2031-01-01' + a IS NULL", { a: '999999999' }, 'a date is out of range, where a is 999999999'],
])('%s is a finding for %j', (check, record, reason) => expect(verdict(check, record)).toBe(reason));

test('patterns that backtracking would never finish come to an end', () => {
  const a = `${'a'.repeat(5000)}b`;
  const checks = ["a ~ '^(a+)+$'", `a LIKE '${'%a'.repeat(30)}'`, "a SIMILAR TO '(a|aa)+'"];
  expect(checks.map((check) => verdict(check, { a }))).toEqual(['fails', 'fails', 'fails']);
});

test.each([
  ['a / 2 = 3', '7', { type: 'integer' }],
  ['coalesce(a, 1) / 2 = 0.5', '-', { type: 'number', missingValues: ['-'] }],
  ["a = 1234.5 AND a LIKE '1.234,%'", '1.234,50', { type: 'number', decimalChar: ',', groupChar: '.' }],
  ["a < '9'", '10', { type: 'string' }],
  ['NOT a', 'nein', { type: 'boolean', falseValues: ['nein'] }],
  ["a = TIMESTAMP '1969-12-31 23:00:00.25'", '1970-01-01T00:00:00.25+01:00', { type: 'datetime' }],
  ["a < '10:00'", '9.30', { type: 'time', format: '%H.%M' }],
  ['a[2] / 2 = 10 AND cardinality(a) = 2', '3;21', { type: 'list', delimiter: ';', itemType: 'integer' }],
])('with a schema, %s is true of %s', (check, a, field) => {
  const fields = [{ name: 'a', ...field }];
  expect([verdict(check, { a }, fields), verdict(`NOT (${check})`, { a }, fields)]).toEqual(['passes', 'fails']);
});

test.each([
  ['a > > 0', 'Expected a value, but found ">". At character 5: a > «>» 0'],
  ['end > 0', 'put its name in double quotes. At character 1: «end»'],
  ['Unit Price > 0', 'goes in double quotes. At character 6: Unit «Price»'],
  ["a = 'x", 'not closed. At character 5'],
  ['a IN (1, 2', 'Expected ")", but the text ends.'],
  ['lenght(a) > 0', 'Did you mean "length"? At character 1: «lenght»(a)'],
  ['a::intger > 0', 'Did you mean "integer"?'],
  ['round(a, 1, 2) > 0', 'round takes 1 to 2 arguments, not 3.'],
  ['0 < a < 9', 'cannot be chained'],
  ['a > 0 && a < 9', 'not with && or ||'],
  ['len(a) > 0', 'Write length(value).'],
  ['a NOT NULL', 'Write IS NOT NULL'],
  ["a REGEXP 'x'", "Write value ~ 'pattern'."],
  ['unique a', 'write UNIQUE (column)'],
  ['a >= 2031-01-31', 'A date goes in single quotes. At character 6'],
  ['a + 1', 'neither true nor false'],
  ["a ~ '('", 'cannot be read: missing closing )'],
  ["a ~ '(?=x)'", 'linear time'],
  ["a !~ '\\bword'", 'where \\y is one'],
  ['extract(yaer FROM a) > 0', '"yaer" is not one of the units'],
  ["a > DATE '2031-13-01'", 'is not a date. At character 5'],
  ['sum(a) = a', 'must be in an aggregate too. At character 10'],
  ['sum(max(a)) > 0', 'cannot stand inside sum'],
  ['sum(*) > 0', 'Only count takes *'],
  ['UNIQUE (count(*))', 'takes no aggregate'],
  ['lag(a, 0) > 0', 'from 1 to 1000 records'],
  ["COLUMNS('a') = COLUMNS('b')", 'must be the same'],
  ["(a, a) IN (SELECT b FROM 'x.csv')", 'compares 2 values with 1 column'],
  ["a IN (SELECT b FROM 'x.csv')", 'x.csv was not given'],
  ['constructor(a)', 'There is no function "constructor".'],
  ['a > 0; DROP TABLE t', 'found ";"'],
  ['a > \x1b[31m', 'found "<ESC>"'],
])('%j is refused', (check, reason) => expect(refusal(check)).toContain(reason));

test('length and nesting have limits, and a long list or a long OR is within them', () => {
  const deep = [
    '('.repeat(5000),
    'NOT '.repeat(5000),
    '- '.repeat(5000),
    `a${' + a'.repeat(5000)}`,
    `a${'::int'.repeat(5000)}`,
  ];
  for (const check of deep) expect(refusal(check)).toContain('at most 200 levels deep');
  expect(refusal(`a = '${'x'.repeat(100_000)}'`)).toContain('at most 100,000 characters');
  const many = Array.from({ length: 5000 }, (_, index) => index);
  const long = [
    `a IN (${many})`,
    many.map((each) => `a = ${each}`).join(' OR '),
    `${'abs('.repeat(190)}a${')'.repeat(190)} = 1`,
  ];
  expect(long.map(refusal)).toEqual(['accepted', 'accepted', 'accepted']);
});
