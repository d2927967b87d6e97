import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { lint, parse, stringify } from '../../src';
import { createCommand, type Flags } from '../../src/cli/flags';
import { planJobs } from '../../src/cli/jobs';
import { loadConfig } from '../../src/node';
import { project, ROOT } from '../support/command';

const editorAccepts = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile(
  JSON.parse(readFileSync(join(ROOT, 'csvlintrc.schema.json'), 'utf8')),
);

function fromFlags(...args: string[]) {
  const flags = createCommand('0')
    .parse(['--no-config', ...args], { from: 'user' })
    .opts<Flags>();
  return planJobs(['-'], flags).jobs[0].options;
}

const fromConfig = (config: object) => loadConfig(project({ '.csvlintrc.json': config }).path('a.csv'));

test.each([
  ['--delimiter', 'delimiter', 'semicolon', ';'],
  ['--delimiter', 'delimiter', 'TAB', '\t'],
  ['--delimiter', 'delimiter', '\\x1F', '\x1f'],
  ['--delimiter', 'delimiter', '\\u00A6\\t', '¦\t'],
  ['--delimiter', 'delimiter', '\\001', '\x01'],
  ['--delimiter', 'delimiter', '\\0', '\0'],
  ['--delimiter', 'delimiter', 'SEP', 'SEP'],
  ['--delimiter', 'delimiter', '\\x74abs', 'tabs'],
  ['--record-separator', 'recordSeparator', '\\x1E', '\x1e'],
  ['--record-separator', 'recordSeparator', 'CRLF', '\r\n'],
  ['--quote', 'quote', 'None', null],
  ['--quote', 'quote', '\\x27', "'"],
  ['--escape', 'escape', '\\', '\\'],
  ['--line-ending', 'lineEnding', 'CRLF', 'crlf'],
  ['--preset', 'preset', 'RFC4180', 'rfc4180'],
  ['--max-record-size', 'maxRecordSize', '128MiB', 128 * 1024 * 1024],
  ['--max-record-size', 'maxRecordSize', '2 kb', 2048],
  ['--skip-lines', 'skipLines', '3', 3],
])('%s and the config key %s both take %j', async (flag, key, text, value) => {
  expect(fromFlags(flag, text)).toEqual({ [key]: value });
  expect(await fromConfig({ [key]: text })).toEqual({ [key]: value });
  expect(editorAccepts({ [key]: text })).toBe(true);
});

test('both take `warning` as a level', async () => {
  const config = { rules: { bom: 'warning' } };
  expect([fromFlags('--rule', 'bom=warning'), await fromConfig(config)]).toEqual(
    Array(2).fill({ rules: { bom: 'warn' } }),
  );
  expect([editorAccepts(config), editorAccepts({ rules: { bom: 'loud' } })]).toEqual([true, false]);
});

test.each([
  ['--quote', 'quote', 'ab'],
  ['--escape', 'escape', 'space'],
  ['--line-ending', 'lineEnding', 'cr'],
  ['--max-record-size', 'maxRecordSize', '1TB'],
  ['--skip-lines', 'skipLines', '1.5'],
  ['--max-warnings', 'maxWarnings', 'many'],
])('%s and the config key %s both refuse %j', async (flag, key, text) => {
  expect(() => fromFlags(flag, text)).toThrow(`${flag}: must be`);
  await expect(fromConfig({ [key]: text })).rejects.toThrow(`${key}: must be`);
  expect(editorAccepts({ [key]: text })).toBe(false);
});

test.each([
  ['semicolin', 'semicolon'],
  ['Semi-colon', 'semicolon'],
  ['tabs', 'tab'],
  ['coma', 'comma'],
  ['sapce', 'space'],
])('the flag value %s is refused as a misspelling of %s', (text, name) => {
  expect(() => fromFlags('-d', text)).toThrow(`Did you mean "${name}"?`);
});

test.each(['tag', '\\n'])('a config whose delimiter is the text %s still opens', async (delimiter) => {
  expect(await fromConfig({ delimiter })).toEqual({ delimiter });
});

test('the library takes the spellings that have no other meaning, and a delimiter as it is', () => {
  const options = { quote: 'none', lineEnding: 'LF', maxRecordSize: '1KiB', rules: { 2: 'warning' } };
  expect(lint('a,b\n"1,2', options as never)).toMatchObject({ errorCount: 0, warningCount: 1 });
  expect(stringify([['a', 'b']], { delimiter: 'pipe', lineEnding: 'LF' as never })).toBe('apipeb\n');
});

test.each([
  { delimiter: 'tab' },
  { escape: '"' },
  { quote: null, escape: '"' },
  { quote: "'", escape: "'" },
  { recordSeparator: '\n' },
])('stringify and parse read the syntax %j alike', (options) => {
  const records = [
    ['a', 'b'],
    ['1,\t"', "it's\n"],
  ];
  expect(parse(stringify(records, options), { delimiter: ',', ...options })).toEqual(records);
});

test("--detect and --infer-schema use a config's fileName, as linting does", () => {
  const { json, csvLint } = project({ '.csvlintrc.json': { fileName: 'x.tsv' }, 'a.csv': 'a,b\tc\n1,2\t3\n' });
  expect([json(['a.csv']).files[0].dialect.delimiter, json(['--detect', 'a.csv']).delimiter]).toEqual(['\t', '\t']);
  expect(JSON.parse(csvLint(['--infer-schema', 'a.csv']).stdout).fields[0].name).toBe('a,b');
});
