import { inferSchema, lint } from '../../src';
import { repeatRows } from '../support/library';

const schema = {
  fields: [
    { name: 'id', type: 'integer', constraints: { unique: true } },
    { name: 'tree' },
    { name: 'qty', type: 'integer' },
  ],
};
const places = (text, options) => lint(text, options).findings.map(({ rule, line }) => `${rule} ${line}`);

// The skim's tests of cells start at record 200.
describe.each([6, 3000])('%i records that end in a delimiter', (count) => {
  const rows = repeatRows(count, (id) => `${id + 10},ash,${id % 7},\n`);
  const text = `id,tree,qty\n${rows}`;

  test.each(['error', 'warn', 'off'])('are checked against a schema, with the rule at %s', (level) => {
    expect(places(`${text}12,elm,many,\n`, { schema, rules: { 'trailing-delimiter': level } })).toEqual([
      ...(level === 'off' ? [] : ['trailing-delimiter 2']),
      `schema-unique ${count + 2}`,
      `schema-type ${count + 2}`,
    ]);
  });

  test('are checked by the value rules', () => {
    expect(places(`${text}5,#REF!,3,\n`, { preset: 'thorough' })).toEqual([
      'trailing-delimiter 2',
      `spreadsheet-error ${count + 2}`,
    ]);
  });

  test('give the schema that they would give without it', () => {
    const expected = inferSchema(text.replaceAll(',\n', '\n'));
    expect(expected.fields.map(({ type }) => type)).toEqual(['integer', 'string', 'integer']);
    expect(inferSchema(text)).toEqual(expected);
    expect(inferSchema(text.replace('qty', 'qty,'))).toEqual(expected);
    expect(inferSchema(`id,tree,qty\n1,elm,\n${rows}`)).toEqual(expected);
  });
});

test('one record that ends in a delimiter may be shifted, so that is its only finding', () => {
  expect(places('id,tree,qty\n1,ash,4\n2,elm,many,\n3,oak,6\n', { schema })).toHaveLength(1);
});
