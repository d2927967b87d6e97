import { linkSync, symlinkSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { ENV, posixTest, project } from '../support/command';
import { repeatRows } from '../support/library';
import { longPosixTest, longTest } from '../support/long';

const GOOD = 'a,b\n1,2\n';
const BAD = 'a,b\n1,2,3\n4,5\n';
const WARNED = 'a,b\n1,2';
const paths = (report: { files: { path: string }[] }) => report.files.map(({ path }) => path.replaceAll('\\', '/'));

describe('exit codes', () => {
  const { csvLint, json } = project({ 'good.csv': GOOD, 'bad.csv': BAD, 'warned.csv': WARNED, 'docs/readme.txt': '' });

  test.each([
    ['good.csv', 0],
    ['bad.csv good.csv', 1],
    ['warned.csv', 0],
    ['warned.csv --strict', 1],
    ['warned.csv --max-warnings 1', 0],
    ['warned.csv --max-warnings 0 --quiet', 1],
    ['bad.csv --rule field-count=warn', 0],
    ['bad.csv --rule 4=off', 0],
    ['docs', 2],
    ['*.tsv', 2],
  ])('%s gives %d', (args, status) => {
    expect(csvLint(args.split(' ')).status).toBe(status);
  });

  test('a missing file is one line, the others are still checked, and 2 wins', () => {
    const { status, stdout, stderr } = csvLint(['-f', 'compact', 'gone.csv', 'bad.csv']);
    expect([status, stderr]).toEqual([2, 'csv-lint: gone.csv: Cannot read the file: no such file or folder.\n']);
    expect(stdout).toBe('bad.csv:2:4: error: This record has 3 fields, but the header has 2. [field-count]\n');
    expect(json(['gone.csv'])).toMatchObject({
      version: 1,
      valid: false,
      files: [{ path: 'gone.csv', valid: false, failure: expect.any(String) }],
    });
  });

  test('exit-code prints nothing', () => {
    expect(csvLint(['-f', 'exit-code', 'bad.csv'])).toMatchObject({ status: 1, stdout: '', stderr: '' });
  });

  test.each([
    ['--rule bare-quotes=off', 'Did you mean "bare-quote"?'],
    ['--rule bom', 'NAME=off'],
    ['--format xml', 'pretty, compact'],
    ['--skip-lines two', 'whole number'],
    ['--encoding klingon', '--encoding: "klingon"'],
    ['--max-record-size 0', '--max-record-size: must be'],
    ['--delimter ;', '--delimiter'],
    ['--explain 15', '1 to 14'],
    ['--unsafe-fixes', 'needs --fix'],
    ['--schema gone.json', 'gone.json: cannot be read'],
  ])('%s is one clear line', (args, cause) => {
    const { status, stdout, stderr } = csvLint([...args.split(' '), 'good.csv']);
    expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringContaining(cause), '']]);
  });

  test('an empty pipe with no path prints usage and fails, but with - it is an empty file', () => {
    expect(csvLint([], { input: '' })).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage: csv-lint') });
    expect(json(['-'], { input: '' }).files[0].findings).toMatchObject([{ rule: 'empty-file' }]);
  });
});

describe('input', () => {
  test('piped input takes its name from --stdin-filename', () => {
    const { files } = project().json(['--stdin-filename', 'x.tsv'], { input: 'name\nash\n' });
    expect(files).toMatchObject([{ path: 'x.tsv', dialect: { delimiter: '\t' } }]);
  });

  test('characters have names and escapes', () => {
    const { json } = project();
    const dialect = (...args: string[]) => json(args, { input: GOOD }).files[0].dialect;
    expect([
      dialect('-d', 'tab').delimiter,
      dialect('-d', '\\t').delimiter,
      dialect('-d', '\\x1f').delimiter,
      dialect('--quote', 'none').quote,
    ]).toEqual(['\t', '\t', '\x1f', null]);
  });

  test('gzip is read from a file or a pipe, and a truncated archive fails', () => {
    const archive = gzipSync(`a,b\n${repeatRows(200_000, (index) => `${index},x\n`)}1,2,3\n`);
    const { csvLint, json } = project({ 'a.csv.gz': archive, 'cut.csv.gz': archive.subarray(0, -4) });
    for (const report of [json(['a.csv.gz']), json([], { input: archive })])
      expect(report.files[0].findings).toMatchObject([{ line: 200_002 }]);
    expect(csvLint(['cut.csv.gz'])).toMatchObject({ status: 2, stderr: expect.stringContaining('truncated') });
  });

  test('folders and globs give each file once, in order', () => {
    const { json } = project({
      'd/b.TSV': GOOD,
      'd/a.csv': GOOD,
      'd/e/c.csv': GOOD,
      'd/n.txt': GOOD,
      'd/node_modules/x.csv': BAD,
      'odd[1].csv': GOOD,
    });
    expect(paths(json(['d', 'd/**/*.{csv,txt}', 'odd[1].csv']))).toEqual([
      'd/a.csv',
      'd/b.TSV',
      'd/e/c.csv',
      'd/n.txt',
      'odd[1].csv',
    ]);
    expect(paths(json(['d', '--ignore', 'e', '--ignore', '*.TSV']))).toEqual(['d/a.csv']);
  });

  test('a walk honours .gitignore above and below, but a named file is checked', () => {
    const { json } = project({
      '.git/HEAD': '',
      '.gitignore': 'out/\n*.tmp.csv\n',
      'd/.gitignore': '!keep.tmp.csv\n',
      'd/keep.tmp.csv': GOOD,
      'd/x.tmp.csv': BAD,
      'd/out/y.csv': BAD,
    });
    expect(paths(json(['d']))).toEqual(['d/keep.tmp.csv']);
    expect(paths(json(['d/x.tmp.csv', 'd/out']))).toEqual(['d/x.tmp.csv', 'd/out/y.csv']);
  });

  posixTest('a walk survives a symlink loop', () => {
    const { json, path } = project({ 'd/a.csv': GOOD });
    symlinkSync('..', path('d/up'));
    symlinkSync('self', path('d/self'));
    expect([paths(json(['.'])), paths(json(['**/*.csv']))[0]]).toEqual([['d/a.csv'], 'd/a.csv']);
  });

  longTest('one large file, which threads share, has its faults found at their places', () => {
    const { csvLint, path } = project({ 's.json': { fields: [{ name: 'a', type: 'integer' }, { name: 'b' }] } });
    const rows = Buffer.alloc(40e6, `1,"${'x'.repeat(47)}\n${'y'.repeat(47)}"\n`);
    writeFileSync(
      path('a.csv'),
      Buffer.concat([Buffer.from('a,b\n'), rows, rows, Buffer.from('one,x\n'), rows, Buffer.from('1,x"\n')]),
    );
    expect(csvLint(['-f', 'compact', '-s', 's.json', 'a.csv']).stdout).toMatch(
      /^a.csv:1600002:1: .*schema-type.*\na.csv:2400003:4: .*bare-quote.*\n$/,
    );
  });

  longTest('large files, which worker threads share, give the same report in the same order', () => {
    const { csvLint, path } = project({ 'small.csv': WARNED });
    writeFileSync(
      path('0.csv'),
      Buffer.concat([Buffer.from('a,b\n'), Buffer.alloc(48e6, `1,${'x'.repeat(97)}\n`), Buffer.from('1,2,3\n')]),
    );
    for (const name of ['1.csv', '2.csv', '3.csv']) linkSync(path('0.csv'), path(name));
    const names = ['3.csv', 'small.csv', '1.csv', '0.csv', '2.csv'];
    const alone = names.map((name) => csvLint([name]).stdout.replace(/^\d+ errors?, [^]*/m, '')).join('');
    expect(csvLint(names).stdout.replace(/^\d+ errors?, [^]*/m, '')).toBe(alone);
    csvLint(['--write-baseline', 'known.json', ...names.slice(1)]);
    expect(csvLint(['--baseline', 'known.json', '-f', 'compact', ...names]).stdout).toMatch(/^3\.csv:.*\n$/);
  });
});

describe('output', () => {
  const { csvLint, read, shell } = project({ 'bad.csv': BAD, 'many.csv': `a,b\n${'1,x"\n'.repeat(20_000)}` });

  longPosixTest('a closed pipe ends quietly', () => {
    expect(shell('csv-lint --max-findings 0 -f compact many.csv | head -1')).toMatchObject({
      stderr: '',
      stdout: expect.stringMatching(/^many.csv:2:4: .*\n$/),
    });
  });

  test('--output takes the format, and the terminal gets pretty', () => {
    expect(csvLint(['bad.csv', '--json', '-o', 'out/report.json']).stdout).toContain('1 error, 0 warnings');
    expect(JSON.parse(read('out/report.json')).errorCount).toBe(1);
  });

  posixTest('--output never overwrites an input, under any name', () => {
    for (const script of [
      'csv-lint bad.csv -o ./bad.csv',
      'ln -s bad.csv alias; csv-lint . -o alias',
      'csv-lint -o bad.csv < bad.csv',
    ]) {
      expect(shell(script)).toMatchObject({ status: 2, stderr: expect.stringContaining('also an input') });
    }
    expect(shell('csv-lint -o *.csv')).toMatchObject({ status: 2, stderr: expect.stringContaining('looks like data') });
    expect(read('bad.csv')).toBe(BAD);
  });

  test.each([
    [[], {}, false],
    [['--color'], { NO_COLOR: '1' }, true],
    [[], { FORCE_COLOR: '1', NO_COLOR: '1' }, true],
    [[], { FORCE_COLOR: '0' }, false],
    [['--no-color'], { FORCE_COLOR: '1' }, false],
    [['--color', '--json'], {}, false],
  ])('colour with %j and %j: %s', (args, env, isColoured) => {
    expect(csvLint([...args, 'bad.csv'], { env: { ...ENV, ...env } }).stdout.includes('\x1b[')).toBe(isColoured);
  });

  test('--quiet lists errors only', () => {
    expect(csvLint(['-q', '-f', 'compact'], { input: `${BAD}6,7` }).stdout).toMatch(/^[^\n]*field-count]\n$/);
  });
});

describe('questions', () => {
  const { csvLint, json, path } = project({ 'a.csv': 'day;qty\r\n01/02/2024;1\r\n' });

  test('--detect', () => {
    expect(csvLint(['--detect', 'a.csv']).stdout).toBe('a.csv: semicolon, UTF-8, CRLF\n');
    expect(json(['--detect', 'a.csv'])).toEqual({
      path: 'a.csv',
      delimiter: ';',
      quote: '"',
      lineEnding: '\r\n',
      encoding: 'utf-8',
      bom: false,
      header: true,
    });
  });

  test('--infer-schema prints a schema that the file passes, and says what is ambiguous', () => {
    const { stdout, stderr } = csvLint(['--infer-schema', 'a.csv']);
    writeFileSync(path('schema.json'), stdout);
    expect([csvLint(['-s', 'schema.json', 'a.csv']).status, stderr]).toEqual([0, expect.stringContaining('day-first')]);
  });

  test.each(Array.from({ length: 14 }, (_, index) => String(index + 1)))('--explain %s', (number) => {
    expect(csvLint(['--explain', number]).stdout).toMatch(new RegExp(`^Spec rule ${number} of csv-spec.org: \\w`));
  });

  test('--explain a rule, --list-rules, --help and --version', () => {
    expect(csvLint(['--explain', 'bare-quote']).stdout).toContain('1,"pipe 3"" wide"');
    expect(csvLint(['--list-rules']).stdout).toMatch(/^bare-quote +7 +error +safe /m);
    expect(csvLint(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
    expect(csvLint(['--version']).stdout).toBe(`${require('../../package.json').version}\n`);
  });

  test('--help fits one screen, and names only flags that --help-all lists', () => {
    const [short, all] = ['--help', '--help-all'].map((flag) => csvLint([flag]).stdout);
    const lines = short.trimEnd().split('\n');
    expect([lines.length < 24, lines.filter((line) => line.length >= 80)]).toEqual([true, []]);
    const flagsIn = (text) => [...text.match(/(?<= )--?[a-z][a-z-]*/g)];
    expect(flagsIn(all)).toEqual(expect.arrayContaining([...flagsIn(short), '--skip-footer', '--lsp']));
  });

  test.each([
    ['datapackage.yml', 'name: x\nresources:\n  - name: a\n    path: a.csv\n', 'YAML'],
    ['schema.yaml', '# Orders, by day\n---\nfields:\n  - name: a\n', 'YAML'],
    ['datapackage.json', '{"resources":[{"name":"a","path":"a.csv"}]}', 'JSON'],
    ['orders.sql', '-- Orders\nCREATE TABLE t (\n  id int,\n  name text\n);\n', 'SQL'],
  ])('%s in place of a table points to --schema', (name, text, language) => {
    expect(project({ [name]: text }).csvLint([name])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(new RegExp(`It is ${language}\\.[^]*--schema`)),
    });
  });

  test('a table under the name of a schema is still checked', () => {
    const { csvLint } = project({ 'a.yml': 'id,name\n1,ash\n', 'b.sql': 'created\n2020\n' });
    expect(csvLint(['a.yml', 'b.sql']).status).toBe(0);
  });
});
