import { lint, type LintOptions } from '../../src';

const REQUIRED = { name: 'w', constraints: { required: true } };
const withField = (field: object) => ({ fields: [{ name: 'v', ...field }, REQUIRED] });
const findingsOf = (schema: object, rules?: LintOptions['rules']) => lint('v,w\n2031,\n', { schema, rules }).findings;

test.each<[object, RegExp]>([
  [withField({ type: 'float' }), /^schema.fields\[0].type \(field "v"\) is not checked: .*no type "float"/],
  [withField({ type: 'year', format: 'any' }), /no format "any"/],
  [withField({ type: 'string', format: 'url' }), /Did you mean "uri"/],
  [withField({ type: 'date', format: '%Q' }), /%Q is not supported/],
  [withField({ type: 'string', constraints: { minimum: 1 } }), /does not apply to the type string/],
  [withField({ type: 'integer', constraints: { pattern: '\\d' } }), /does not apply to the type integer/],
  [withField({ type: 'year', constraints: { minimum: 'x' } }), /"x" is not a year/],
  [withField({ type: 'integer', constraints: { enum: [2031, 'x'] } }), /enum\[1]/],
  [withField({ constraints: { enum: [] } }), /lists nothing/],
  [withField({ constraints: { pattern: '^(?!tmp).+$' } }), /look-arounds/],
  [withField({ constraints: { pattern: '((a{1000}){1000}){1000}' } }), /too large/],
  [withField({ constraints: { format: 'uri' } }), /outside "constraints"/],
  [withField({ constraints: { multipleOf: 2 } }), /no such constraint/],
  [withField({ required: true }), /"required" inside "constraints"/],
  [withField({ constraint: { unique: true } }), /Did you mean "constraints"/],
  [withField({ primaryKey: true }), /beside "fields"/],
  [withField({ type: 'string', arrayItem: { type: 'string' } }), /arrayItem/],
  [withField({ type: 'array', missingValues: ['2031'], constraints: { jsonSchema: { format: 'email' } } }), /email/],
  [withField({ type: 'array', missingValues: ['2031'], constraints: { jsonSchema: { $ref: 'a.json' } } }), /a.json/],
  [withField({ type: 'array', missingValues: ['2031'], constraints: { jsonSchema: { $async: true } } }), /\$async/],
  [withField({ type: 'array', missingValues: ['2031'], constraints: { jsonSchema: { $ref: '#' } } }), /without end/],
  [{ ...withField({}), primarykey: 'v' }, /Did you mean "primaryKey"/],
  [{ ...withField({}), foreignKeys: [{ fields: 'v', reference: { datapackage: 'a', fields: 'b' } }] }, /another data/],
])('%j gets one warning, and the rest is checked', (schema, wording) => {
  const [warning, ...others] = findingsOf(schema);
  expect(warning).toMatchObject({ rule: 'schema-descriptor', severity: 'warning', line: 1, column: 1 });
  expect(`${warning.message} ${warning.help}`).toMatch(wording);
  expect(others).toMatchObject([{ rule: 'schema-required' }]);
});

test.each([
  { title: 'V', description: 'd', example: '1', unit: 'm', rdfType: 'r', 'x-type': 1, categoriesOrdered: true },
  { required: false, format: '', constraints: null },
  { required: true, constraints: { required: true } },
])('the field %j asks for nothing that is skipped', (field) => {
  expect(findingsOf(withField(field))).toMatchObject([{ rule: 'schema-required' }]);
});

test('the rule that would check a part can silence its warning, but does not make it an error', () => {
  const schema = withField({ constraints: { pattern: '(?!a).+' } });
  const severity = (rules: LintOptions['rules']) =>
    findingsOf(schema, rules).find(({ rule }) => rule === 'schema-descriptor')?.severity;
  expect(severity({ 'schema-constraint': 'off' })).toBeUndefined();
  expect(severity({ 'schema-constraint': 'error' })).toBe('warning');
  expect(severity({ 'schema-descriptor': 'error' })).toBe('error');
});
