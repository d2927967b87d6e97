import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { startServer } from '../lsp/client';
import { BIN, project, run } from '../support/command';

const TOWNS = 'town,zip\nAgawam,01001\nAllston,02134\n';
const CALL = 'pd.read_csv("towns.csv", dtype={"zip": str})';

test('the report ends with a call for each program', () => {
  const { status, stdout } = project({ 'towns.csv': TOWNS }).csvLint([
    '--for',
    'sqlite',
    '--for',
    'Pandas',
    'towns.csv',
  ]);
  expect(status).toBe(1);
  expect(stdout).toContain('in SQLite:\n  .import --csv towns.csv towns\n');
  expect(stdout.endsWith(`in pandas:\n  ${CALL}\n`)).toBe(true);
});

test.each(['compact', 'github', 'gitlab', 'junit', 'sarif'])('the format %s has the finding', (format) => {
  const { csvLint } = project({ 'towns.csv': TOWNS, '.csvlintrc.json': { for: 'pandas' } });
  expect(csvLint(['--format', format, 'towns.csv']).stdout).toMatch(/pandas will read .*01001.* as 1001/);
});

test('piped input and a packed file get calls that can work', () => {
  const { json } = project({ 'towns.csv.gz': gzipSync(TOWNS) });
  expect(json(['--for', 'duckdb', '-'], { input: TOWNS }).files[0].loadWith).toEqual({ duckdb: "read_csv('t.csv')" });
  const [{ loadWith, findings }] = json(['--for', 'duckdb', '--for', 'postgres', 'towns.csv.gz']).files;
  expect(loadWith).toEqual({ duckdb: "read_csv('towns.csv.gz')", postgres: null });
  expect(findings).toMatchObject([
    { reader: 'postgres', help: expect.stringContaining('--export FILE --for postgres') },
  ]);
});

test('a baseline holds a cause wherever it starts, and not the same cause in another column or program', () => {
  const { csvLint, shell } = project({ 'a.csv': 'town,zip,area\nAgawam,01001,413\n' });
  const check = (name) => csvLint(['--for', name, '--baseline', 'known.json', 'a.csv']).status;
  expect(csvLint(['--for', 'pandas', '--write-baseline', 'known.json', 'a.csv']).status).toBe(0);
  shell("printf 'town,zip,area\\nAllston,02134,617\\nAgawam,01001,413\\n' > a.csv");
  expect([check('pandas'), check('r')]).toEqual([0, 1]);
  shell("echo 'Boston,02108,0617' >> a.csv");
  expect(check('pandas')).toBe(1);
});

test('an export is written even if the program will misread it, and is reported under its own name', () => {
  const { csvLint, json, read } = project({ 'a.csv': TOWNS.replaceAll(',', ';') });
  expect(csvLint(['--for', 'postgres', '--export', 'towns.csv', 'a.csv']).status).toBe(0);
  const args = ['--for', 'pandas', '--export', 'towns.csv', 'a.csv'];
  expect(csvLint(args).status).toBe(1);
  expect(json(args).files).toMatchObject([
    { path: 'a.csv', findings: [], loadWith: { pandas: CALL } },
    { path: 'towns.csv', findings: [{ rule: 'reader-changes' }], loadWith: { pandas: CALL } },
  ]);
  expect(read('towns.csv')).toBe(TOWNS.replaceAll('\n', '\r\n'));
});

test('a file that is large enough for threads has the findings of its last record', () => {
  const rows = 'Agawam,a town in the county of Hampden in Massachusetts,1001\n'.repeat(1_100_000);
  const [file] = project({ 'a.csv': `town,note,zip\n${rows}C:\\new,x,1\n` }).json(['--for', 'mysql', 'a.csv']).files;
  expect(file.findings).toMatchObject([{ reader: 'mysql', line: 1_100_002 }]);
});

test('an editor shows the finding with the whole call', async () => {
  const { open } = await startServer({ files: { '.csvlintrc.json': { for: ['pandas'] } } });
  expect(await open('towns.csv', TOWNS).diagnostics()).toMatchObject([
    { code: 'reader-changes', message: expect.stringMatching(/\npd\.read_csv\(".*towns\.csv", dtype/) },
  ]);
});

test('of many files, only those with findings get a call', () => {
  const files = Object.fromEntries(Array.from({ length: 6 }, (_, index) => [`${index}.csv`, `id,n\n1,${index}7\n`]));
  expect(
    project(files)
      .csvLint(['--for', 'pandas', '.'])
      .stdout.match(/read_csv\("\d\.csv"/g),
  ).toEqual(['read_csv("0.csv"']);
});

describe('the closing lines', () => {
  const files = {
    'a.csv': 'id,tree\n1,ash\n',
    'b.csv': 'id;tree\n1;ash\n',
    'b.tsv': 'id\ttree\n1\tash\n',
    'c.csv': 'id,tree\n1\n',
  };
  const { csvLint, folder } = project(files);
  const onTerminal = (args) =>
    run('script', ['-qc', `"${process.execPath}" "${BIN}" ${args}`, '/dev/null'], { cwd: folder }).stdout;

  (process.platform === 'linux' ? test : test.skip)(
    'say on a terminal what was not checked in one file that passes',
    () => {
      expect(onTerminal('a.csv')).toMatch(/Not checked: [^]*--for[^]*--preset\s+thorough[^]*csv-lint\.html/);
      expect(existsSync(/\S+csv-lint\.html/.exec(onTerminal('--no-color a.csv'))![0])).toBe(true);
      expect(onTerminal('--for r a.csv')).not.toContain('--for');
      for (const args of ['a.csv b.tsv', 'c.csv', '--quiet a.csv', '--for r --preset thorough a.csv'])
        expect(onTerminal(args)).not.toContain('Not checked');
      expect(csvLint(['a.csv']).stdout).not.toContain('Not checked');
    },
  );

  test('say how to convert a .csv file whose delimiter is a surprise', () => {
    expect(csvLint(['--strict', 'b.csv'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/semicolon\. .* --export FILE\.\n$/),
    });
    for (const args of [['a.csv'], ['b.tsv'], ['-d', ';', 'b.csv']])
      expect(csvLint(args).stdout).not.toContain('--export');
  });
});
