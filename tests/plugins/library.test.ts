import { fix, type Line, lint, type LintOptions, parse, type PluginRule, type Row, testRule } from '../../src';
import { exported } from '../support/exporting';
import { bytes, places, repeatRows } from '../support/library';

const STOCK = 'id,item,qty\n1,"ash, tall",4\n2,elm,5\n3,oak,6\n';

const ruleOf = (create: PluginRule['create']): PluginRule => ({ name: 'shop/rule', summary: 'A rule.', create });
const withRule = (create: PluginRule['create']) => ({ plugins: [ruleOf(create)] });

const pairs = ruleOf(({ report }) => ({
  row(row) {
    const qty = Number(row.get('qty'));
    if (qty % 2) report(row, 'qty', { message: 'Odd.', replaceWith: `${qty + 1}` });
  },
}));

/** It reports the row with the largest quantity, at the end of the file. */
const largest = ruleOf(({ report }) => {
  let top: Row;
  return {
    row: (row) => void (top = !top || Number(row.get(2)) > Number(top.get(2)) ? row : top),
    end() {
      if (top.get('qty') !== '9') report(top, 'qty', { message: `${top.values[1]} has most.`, replaceWith: '9' });
    },
  };
});

const replacing = (value: string) =>
  ruleOf(({ report }) => ({
    row: (row) => void (row.get('item') === 'elm' && report(row, 'item', { message: 'No elm.', replaceWith: value })),
  }));

test('a finding is at its cell, and has the level that the options give', () => {
  expect(lint(STOCK, { plugins: [pairs] }).findings).toMatchObject([
    { rule: 'shop/rule', severity: 'error', line: 3, column: 7, columnName: 'qty', help: 'A rule.', fix: 'unsafe' },
  ]);
  expect(lint(STOCK, { plugins: [pairs], rules: { 'shop/rule': 'warn' } })).toMatchObject({
    valid: true,
    warningCount: 1,
  });
  expect(places(STOCK, { plugins: [pairs], rules: { 'shop/rule': 'off' } })).toEqual([]);
});

test('a row that was kept has its own values, place and fix after many more were read', () => {
  const text = (qty: number) =>
    `id,item,qty\n1,a,1\n2, "two\nlines" ,${qty}\n${repeatRows(20_000, (id) => `${id},oak,3\n`)}`;
  const { findings, fixed } = testRule(largest, text(99), { rules: { 'space-around-quotes': 'off' } });
  expect(findings).toEqual(['4:9 two<LF>lines has most.']);
  expect(fixed === text(9)).toBe(true);
});

test('a rule cannot change a row, or what the other rules see', () => {
  const seen: unknown[] = [];
  const options = withRule(() => ({
    row(row) {
      expect(() => ((row.values as string[])[0] = 'x')).toThrow('read only');
      expect(() => Object.assign(row, { line: 9 })).toThrow('read only');
      seen.push([Object.keys(row), row.text, row.get('price'), row.get(3)]);
    },
  }));
  expect(parse(STOCK, options)).toEqual(parse(STOCK));
  expect(seen[0]).toEqual([['line'], '1,"ash, tall",4', undefined, undefined]);
});

test('a rule hears the header, the sound rows and the lines that are not records', () => {
  const heard: string[] = [];
  const hear = (event: string) => (place: Line) => void heard.push(`${event} ${place.line} ${place.text}`);
  const options = withRule(() => ({ header: hear('header'), row: hear('row'), line: hear('line') }));
  lint('# stock\nid,item\n1,ash\n\n2,elm,x\n3,oak\n', { ...options, comment: '#' });
  expect(heard).toEqual(['line 1 # stock', 'header 2 id,item', 'row 3 1,ash', 'line 4 ', 'row 6 3,oak']);
});

test('a rule can report a line, a name and the file', () => {
  const rule = ruleOf(({ report, reportFile, fileName }) => ({
    line: (line) => report(line, null, { message: 'No comments.' }),
    header: (header) =>
      void (header.get(1) === 'item' && report(header, 1, { message: 'Old name.', replaceWith: 'tree' })),
    end: () => reportFile({ message: `In ${fileName}.` }),
  }));
  expect(testRule(rule, 'id,item\n# a\n1,ash\n', { comment: '#', fileName: 'a.csv' })).toEqual({
    findings: ['1:1 In a.csv.', '1:4 Old name.', '2:1 No comments.'],
    fixed: 'id,tree\n# a\n1,ash\n',
  });
});

describe('its fix', () => {
  test('is unsafe', () => {
    expect(fix(STOCK, { plugins: [pairs] }).output).toBe(STOCK);
  });

  test.each<[string, LintOptions]>([
    ['a, "b"\nc', {}],
    ['a\\"b', { escape: '\\' }],
    ['', {}],
  ])('gives exactly the value %j', (value, options) => {
    expect(parse(testRule(replacing(value), STOCK, options).fixed, options)[2]).toEqual(['2', value, '5']);
  });

  test('is made under a schema, also if the schema decides how the file is read', () => {
    const schema = { fields: [{ name: 'id' }, { name: 'item' }, { name: 'qty', type: 'integer' }] };
    expect(testRule(pairs, STOCK, { schema }).fixed).toBe(STOCK.replace('elm,5', 'elm,6'));
  });

  test('is withheld if the encoding lacks a character of the value', () => {
    const input = bytes(STOCK.replace('oak', 'ch\xeane'));
    const result = fix(input, { plugins: [replacing('楡')], encoding: 'latin1', unsafe: true });
    expect(result).toMatchObject({
      output: input,
      withheld: expect.stringContaining('encoding'),
      report: { valid: false },
    });
  });
});

test('an export rejects its records, also those that are reported at the end, or fixes them', async () => {
  expect((await exported(STOCK, { plugins: [pairs], rejects: true })).rejected).toEqual(['3 shop/rule 2,elm,5']);
  expect((await exported(STOCK, { plugins: [largest], rejects: true })).rejected).toEqual(['4 shop/rule 3,oak,6']);
  expect((await exported(STOCK, { plugins: [largest], unsafe: true })).table).toContain('3,oak,9');
});

test('a file that it could not check does not pass in silence', () => {
  const options = { plugins: [pairs], delimiter: ',', rules: { 'wrong-delimiter': 'warn' } } as const;
  expect(places('id;qty\n1;3\n2;5\n', options)).toEqual(['wrong-delimiter 1:1', 'shop/rule 1:1']);
});

test.each<[PluginRule['create'], string]>([
  [() => ({ row: () => JSON.parse('{') }), 'failed on line 2: '],
  [() => ({ row: async () => undefined }), 'must not be asynchronous'],
  [({ report }) => ({ row: (row) => report(row, 'qt', { message: 'x' }) }), 'no column "qt". Did you mean "qty"?'],
  [({ report }) => ({ row: (row) => report({ ...row }, 0, { message: 'x' }) }), 'a row or a line'],
  [({ report }) => ({ row: (row) => report(row, 0, 'x' as never) }), 'with a message'],
  [({ report }) => ({ row: (row) => report(row, 0, { message: 'x', replaceWith: 4 as never }) }), 'must be a string'],
])('a rule that fails is named (%#)', (create, reason) => {
  const check = () => lint(STOCK, withRule(create));
  expect(check).toThrow('The rule shop/rule failed');
  expect(check).toThrow(reason);
});

test.each<[object, string]>([
  [{ plugins: [{ ...pairs, name: 'pairs' }] }, 'a prefix and a slash'],
  [{ plugins: [{ name: 'shop/pairs' }] }, 'needs a summary'],
  [{ plugins: [pairs, largest] }, 'two rules have the name'],
  [{ plugins: ['./rules.mjs'] }, 'needs a name'],
  [{ rules: { 'shop/rule': 'warn' } }, 'Its plugin is not loaded'],
])('the options %j are refused', (options, reason) => {
  expect(() => lint(STOCK, options)).toThrow(reason);
});

test('testRule refuses a text whose records the rule would not hear', () => {
  expect(() => testRule(pairs, `${STOCK}4,fir,7,x\n`)).toThrow('another error on line 5');
});

describe('fixes that depend on other fixes', () => {
  const changing = (name: string, column: number, change: (value: string) => string): PluginRule => ({
    ...ruleOf(({ report }) => ({
      row(row) {
        const replaceWith = change(row.values[column]);
        if (replaceWith !== row.values[column]) report(row, column, { message: 'Wrong.', replaceWith });
      },
    })),
    name,
  });

  test('a swap of two cells loses no value if another rule fixes one of them', () => {
    const ordered = ruleOf(({ report }) => ({
      row(row) {
        const [low, high] = row.values;
        if (low <= high) return;
        report(row, 0, { message: 'Swapped.', replaceWith: high });
        report(row, 1, { message: 'Swapped.', replaceWith: low });
      },
    }));
    const plugins = [changing('shop/unit', 1, (value) => value.replace('g', '')), ordered];
    expect(fix('low,high\n9,1g\n', { plugins, unsafe: true }).output).toMatch(/^low,high\n1g?,9\n$/);
  });

  test.each([
    [[changing('shop/grow', 1, (value) => `${value}x`)]],
    [
      [
        changing('shop/up', 1, (value) => value.toUpperCase()),
        changing('shop/down', 1, (value) => value.toLowerCase()),
      ],
    ],
  ])('fixes that never end leave the file as it was (%#)', (plugins) => {
    expect(fix(STOCK, { plugins, unsafe: true })).toMatchObject({
      output: STOCK,
      fixedCount: 0,
      withheld: expect.stringMatching(/^No fix was made, because the rule shop\//),
    });
  });

  test('a value that is replaced with itself is no fix', () => {
    expect(lint(STOCK, { plugins: [replacing('elm')] }).findings).toMatchObject([{ fix: null }]);
  });
});

test('a schema names the columns of a file with no header', () => {
  const schema = { fields: [{ name: 'item' }, { name: 'qty' }] };
  expect(lint('ash,4\nelm,5\n', { plugins: [pairs], schema, header: false }).findings).toMatchObject([{ line: 2 }]);
});

test('a rule that listens to no known event is refused', () => {
  expect(() =>
    lint(
      STOCK,
      withRule(() => ({ record() {} }) as never),
    ),
  ).toThrow('there is no event "record"');
});
