import { inferSchema, lint } from '../../src';

const withCell = (word: string) => `id,qty\n1,4\n2,${word}\n3,6\n`;

describe.each(['NA', 'n/a', '#N/A', 'NaN', 'null', 'None', '\\N', '-', '?', '..'])('%s', (word) => {
  test('is a missing value of an inferred schema, under which the file passes', () => {
    const schema = inferSchema(withCell(word));
    expect(schema.fields[1]).toEqual({ name: 'qty', type: 'integer', missingValues: ['', word] });
    expect(lint(withCell(word), { schema }).findings).toEqual([]);
  });

  test('gets the help to list it as missing', () => {
    const schema = { fields: [{ name: 'id' }, { name: 'qty', type: 'integer' }] };
    expect(lint(withCell(word), { schema }).findings[0].help).toContain('"missingValues"');
  });
});

test('another short word is text', () => {
  expect(inferSchema(withCell('Nat')).fields[1]).toEqual({ name: 'qty', type: 'string' });
});
