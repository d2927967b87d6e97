import { lint, type PluginRule } from '../../src';
import { wording } from '../support/library';

const FIELDS = [
  { name: 'email', aliases: ['Mail'] },
  { name: 'first_name', title: 'Given name' },
  { name: 'qty', type: 'integer', title: 'Quantity' },
];
const check = (text: string, fields: object[] = FIELDS, options = {}) =>
  lint(text, { schema: { fields }, looseHeader: true, ...options }).findings;
const constraintsIn = (text: string, fields?: object[]) => check(text, fields).map(({ constraint }) => constraint);

test.each([
  'QTY ,First Name,mail',
  'Quantity*,GIVEN-NAME,E-Mail',
  'Qty.,firstName,ｅｍａｉｌ',
  'qty (€),given\u00a0name,MAIL',
])('the header %s fits', (header) => {
  expect(check(`${header}\n4,Ann,a\n`)).toEqual([]);
  expect(check(`${header}\nfour,Ann,a\n`)).toMatchObject([{ rule: 'schema-type', field: 1, schemaField: 'qty' }]);
});

test('a message calls the column as the file does', () => {
  expect(check('quantity,first name,mail\nfour,Ann,a\n')[0].message).toBe(
    '"four" in column "quantity" is not an integer.',
  );
});

test('without the option, the help for a near miss names it', () => {
  expect(wording('email,First Name,qty\na,Ann,4\n', { schema: { fields: FIELDS } })).toContain('looseHeader: true');
});

test('two columns for one field are an error, even where extra columns are allowed', () => {
  const schema = { fields: FIELDS, fieldsMatch: 'subset' };
  expect(check('Mail,email,first_name,qty\na,b,Ann,4\n', FIELDS, { schema })).toMatchObject([
    { severity: 'error', field: 1, constraint: { name: 'duplicateColumn', limit: 'email' } },
  ]);
});

test('missing and extra columns are still errors', () => {
  expect(constraintsIn('Colour,QTY,mail\nred,4,a\n')).toEqual([
    { name: 'extraColumn', limit: ['email', 'first_name', 'qty'] },
    { name: 'missingColumns', limit: ['first_name'] },
  ]);
});

test('the closest spelling wins, and a column that fits two fields equally is not guessed', () => {
  const fields = [{ name: 'a_b', type: 'integer' }, { name: 'ab' }];
  expect(check('ab,a_b\nx,1\n', fields)).toEqual([]);
  expect(constraintsIn('A B,ab\n1,x\n', fields)).toContainEqual({ name: 'ambiguousColumn', limit: ['a_b', 'ab'] });
});

test('another currency, or a name that is only punctuation, does not fit', () => {
  expect(check('id,Price (€)\n1,2\n', [{ name: 'id' }, { name: 'usd', title: 'Price ($)' }])).not.toEqual([]);
  expect(check('id,%\n1,2\n', [{ name: 'id' }, { name: '#' }])).not.toEqual([]);
});

test('an amount does not fit a percentage', () => {
  const fields = [{ name: 'id' }, { name: 'rate', title: 'Discount (%)' }];
  const counts = ['Discount (€)', 'discount %', 'Discount'].map((name) => check(`id,${name}\n1,2\n`, fields).length);
  expect(counts.map(Boolean)).toEqual([true, false, false]);
});

test("checks and plugins use the field's name", () => {
  const plugin: PluginRule = {
    name: 'shop/pairs',
    summary: 'Items are sold in pairs.',
    create: ({ report }) => ({
      row: (row) => void (Number(row.get('qty')) % 2 && report(row, 'qty', { message: 'Odd.' })),
    }),
  };
  const findings = check('Mail,Quantity,Given name\na,3,Ann\nb,8,Bo\n', FIELDS, {
    checks: ['qty < 5'],
    plugins: [plugin],
  });
  expect(findings.map(({ rule, line, field }) => [rule, line, field])).toEqual([
    ['shop/pairs', 2, 2],
    ['check', 3, 2],
  ]);
});
