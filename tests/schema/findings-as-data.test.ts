import { lint } from '../../src';
import { wording } from '../support/library';

const findingFor = (field: object, cell: string) =>
  lint(`a,b\n${cell},x\n`, { schema: { fields: [{ name: 'a', ...field }, { name: 'b' }] } }).findings[0];

test.each([
  [{ type: 'integer' }, 'x', 'type', 'integer'],
  [{ constraints: { required: true } }, '', 'required', true],
  [{ type: 'integer', constraints: { minimum: 1 } }, '0', 'minimum', 1],
  [{ type: 'number', constraints: { exclusiveMaximum: '2.50' } }, '3', 'exclusiveMaximum', 2.5],
  [{ type: 'integer', constraints: { minimum: '9007199254740993' } }, '0', 'minimum', '9007199254740993'],
  [{ type: 'date', constraints: { maximum: '2020-01-01' } }, '2021-01-01', 'maximum', '2020-01-01'],
  [{ type: 'date', format: '%Y%m%d', constraints: { maximum: '20200101' } }, '20210101', 'maximum', '20200101'],
  [{ constraints: { maxLength: 2 } }, 'abc', 'maxLength', 2],
  [{ type: 'integer', constraints: { enum: [1, 2] } }, '3', 'enum', [1, 2]],
  [{ type: 'string', categories: ['1', '2'] }, '3', 'enum', ['1', '2']],
  [{ constraints: { pattern: '\\d+' } }, 'x', 'pattern', '\\d+'],
])('%j gives the value %j and the constraint %s', (field, value, name, limit) => {
  expect(findingFor(field, value)).toMatchObject({ value, schemaField: 'a', constraint: { name, limit } });
});

test('keys have their constraint, also where the finding comes after the record', () => {
  const fields = [{ name: 'id' }, { name: 'parent' }];
  const schema = { fields, primaryKey: 'id', foreignKeys: [{ fields: 'parent', reference: { fields: 'id' } }] };
  expect(lint('id,parent\n1,7\n1,\n', { schema }).findings).toMatchObject([
    { value: '7', constraint: { name: 'foreignKey', limit: { fields: ['id'] } } },
    { value: '1', constraint: { name: 'unique', limit: ['id'] } },
  ]);
});

test('the value is the text without quotes, on the findings of any rule', () => {
  expect(findingFor({ type: 'integer' }, '"3"" wide"').value).toBe('3" wide');
  expect(lint('id,item\n1,pipe 3" wide\n').findings[0].value).toBe('pipe 3" wide');
});

test('there is no value for a whole line, or for a huge field', () => {
  expect(lint('a,b\n1,2\n\n3,4\n').findings[0]).not.toHaveProperty('value');
  expect(findingFor({ type: 'integer' }, 'x'.repeat(70_000))).not.toHaveProperty('value');
});

test('a message has the title, and the example if that is valid', () => {
  const field = { type: 'integer', title: 'Quantity', example: 12 };
  expect(findingFor(field, 'x').message).toBe('"x" in column "a" (Quantity) is not an integer. A valid value is "12".');
  expect(findingFor({ ...field, title: 'A', example: 'many' }, 'x').message).toBe(
    '"x" in column "a" is not an integer.',
  );
  expect(wording('b\n1\n', { schema: { fields: [{ name: 'b' }, { name: 'qty', title: 'Quantity' }] } })).toContain(
    'lacks the column "qty" (Quantity)',
  );
});
