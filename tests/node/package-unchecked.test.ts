import { lint } from '../../src';
import { project } from '../support/command';

const CSV = 'a,b\n5,x\n6,y\n';
const FIELDS = [{ name: 'a', type: 'integer' }, { name: 'b' }];
const resource = (more: object = {}) => ({ name: 't', path: 't.csv', schema: { fields: FIELDS }, ...more });
const strictly = (descriptor: object, ...args: string[]) =>
  project({ 't.csv': CSV, 'p.json': descriptor }).csvLint(['--strict', '--format', 'compact', '-s', 'p.json', ...args]);

test('CSV on the Web metadata is refused by name as the schema of a resource', () => {
  const schema = { url: 't.csv', tableSchema: { columns: [{ titles: 'a', datatype: 'integer' }] } };
  const result = strictly({ resources: [resource({ schema })] }, 't.csv');
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('CSVW') });
});

const checklist = { checks: [{ type: 'row-constraint', formula: 'a < b' }] };

test.each([
  ['checklist', { resources: [resource({ checklist })] }],
  ['checklist', { resources: [resource()], checklist }],
  ['schema', { resources: [resource()], schema: { fields: FIELDS } }],
  ['tableSchema', resource({ tableSchema: { columns: [] } })],
  ['checks', { fields: FIELDS, ...checklist }],
  ['datatype', { fields: [FIELDS[0], { name: 'b', datatype: 'date' }] }],
  ['rows', resource({ rows: 3 })],
  ['rows', resource({ stats: { rows: 3 } })],
  ['rows', resource({ rows: 'many' })],
  ['fields', resource({ fields: 3 })],
])('%s does not pass unchecked (%#)', (key, descriptor) => {
  expect(strictly(descriptor, 't.csv')).toMatchObject({ status: 1, stdout: expect.stringContaining(key) });
});

test('right counts and descriptive keys pass', () => {
  const descriptor = { title: 'Trees', sources: [{ title: 'A count' }], resources: [resource({ rows: 2, fields: 2 })] };
  expect(strictly(descriptor)).toMatchObject({ status: 0, stdout: '' });
});

describe('a file that several resources name', () => {
  const numbers = { fields: [FIELDS[0], { name: 'b', type: 'integer' }] };
  const files = {
    't.csv': 'a,b\n5,x\n6,3" y\n7,8\n',
    'p.json': { resources: [resource(), resource({ name: 'u' }), resource({ name: 'v', schema: numbers })] },
  };

  test('gets one report, with each finding of any schema once', () => {
    expect(project(files).json(['-s', 'p.json'])).toMatchObject({
      errorCount: 2,
      files: [{ findings: [{ rule: 'schema-type' }, { rule: 'bare-quote' }] }],
    });
  });

  test('has one diff, and passes under its own baseline', () => {
    const { csvLint } = project(files);
    expect(csvLint(['-s', 'p.json', '--diff']).stdout.match(/^--- /gm)).toHaveLength(1);
    csvLint(['-s', 'p.json', '--write-baseline', 'k.json']);
    expect(csvLint(['-s', 'p.json', '--baseline', 'k.json'])).toMatchObject({ status: 0, stderr: '' });
  });

  test('is not exported under only one of its schemas', () => {
    expect(project(files).csvLint(['-s', 'p.json', '--export', 'o.csv']).status).toBe(2);
  });

  test('fails once if it is a faulty schema', () => {
    const resources = ['t', 'u'].map((name) => resource({ name, schema: 's.json' }));
    const { files: reports } = project({ ...files, 's.json': '{', 'p.json': { resources } }).json(['-s', 'p.json']);
    expect(reports.filter(({ failure }: { failure?: string }) => failure)).toHaveLength(1);
  });
});

test('a zone may be written without its colon, and is compared as a zone', () => {
  const schema = { fields: [{ name: 'at', type: 'datetime', constraints: { unique: true } }] };
  const text = 'at\n2022-10-18T12:00:00+0000\n2022-10-18T14:00:00+02\n2022-10-18T12:00:00+2500\n';
  expect(lint(text, { schema }).findings).toMatchObject([
    { rule: 'schema-unique', line: 3 },
    { rule: 'schema-type', line: 4 },
  ]);
});
