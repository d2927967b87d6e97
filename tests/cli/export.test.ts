import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Replacement } from '../../src/node/replacement';
import { posixTest, project } from '../support/command';
import { bytes, repeatRows } from '../support/library';

const FIXABLE = 'id;item\n1;3" pipe\n2;a,b\n';
const CLEAN = 'id,item\r\n1,"3"" pipe"\r\n2,"a,b"\r\n';
const FAULTY = 'id,item\n1,ash\n2,elm,x\n3,oak\n';
const GOOD_PART = 'id,item\r\n1,ash\r\n3,oak\r\n';
const BOTH = ['--export', 'good.csv', '--rejects', 'bad.csv'];
const SCHEMA = { fields: [{ name: 'id', type: 'integer' }, { name: 'item' }] };

describe('--normalize', () => {
  const schema = { fields: [{ name: 'day', type: 'date', format: 'any' }, { name: 'note' }], fieldsMatch: 'partial' };
  const LATE_ORDER = 'id,day\n1,03/04/2024\n2,04/13/2024\n';

  test('works from a config and to a pipe, and names the columns that are not in both', () => {
    const { csvLint } = project({ 'a.csv': LATE_ORDER, '.csvlintrc.json': { schema, normalize: true } });
    const { status, stdout, stderr } = csvLint(['--export', '-', 'a.csv']);
    expect([status, stdout]).toEqual([0, 'day,note,id\r\n2024-03-04,,1\r\n2024-04-13,,2\r\n']);
    expect(stderr).toMatch(/the schema lacks, unchanged: "id"[^]*the input lacks: "note"/);
  });

  test('does not advise --rejects for dates whose order nothing shows', () => {
    const { csvLint, path } = project({ 'a.csv': 'id,day\n1,03/04/2024\n', 's.json': schema });
    const { status, stderr } = csvLint(['-s', 's.json', '--export', 'b.csv', '--normalize', 'a.csv']);
    expect([status, existsSync(path('b.csv'))]).toEqual([1, false]);
    expect(stderr).toContain('affects the whole table');
  });

  test.each([
    [['--normalize'], 'needs --export'],
    [['--normalize', '--export', 'b.csv'], 'needs a schema'],
  ])('%j is refused', (args, reason) => {
    const result = project({ 'a.csv': LATE_ORDER }).csvLint([...args, 'a.csv']);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  });
});

describe('--export', () => {
  test('says how to leave out a padded title, which is no error', () => {
    const { csvLint, read } = project({ 'a.csv': 'Stock list,,\nid,name,qty\n1,ash,4\n2,elm,5\n' });
    expect(csvLint(['--export', 'out.csv', 'a.csv']).stderr).toMatch(
      /Wrote .*title.*--find-table.\n {2}1 \| Stock list,,/,
    );
    expect(csvLint(['--export', 'out.csv', '--find-table', 'a.csv']).stderr).not.toContain('--find-table');
    expect(read('out.csv')).toBe('id,name,qty\r\n1,ash,4\r\n2,elm,5\r\n');
  });

  test('writes the table, says what it did, and leaves the input alone', () => {
    const input = bytes(
      'Konto;12\n\nTag;Text;Betrag\n01.03.2025;B\xe4ckerei;-3,50\n02.03.2025;F\xe4hre;-2,00\n\nSumme;-5,50\n',
    );
    const { csvLint, read, path } = project({ 'bank.csv': input });
    expect(csvLint(['--export', 'out/clean.csv', 'bank.csv'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Nothing was written.*--find-table/),
    });
    expect(csvLint(['--export', 'out/clean.csv', '--find-table', 'bank.csv'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /Wrote the header and 2 records to out.clean.csv. .* windows-1252 is a guess.*\n.*Left out 4 lines .*\n {2}1 \| Konto;12\n {2}7 \| Summe;-5,50\n$/,
      ),
    });
    expect(read('out/clean.csv')).toBe(
      'Tag,Text,Betrag\r\n01.03.2025,Bäckerei,"-3,50"\r\n02.03.2025,Fähre,"-2,00"\r\n',
    );
    expect(readFileSync(path('bank.csv'))).toEqual(input);
  });

  test('from gzipped piped input to stdout, with the report on stderr', () => {
    const { status, stdout, stderr } = project().csvLint(['--export', '-', '-f', 'json', '-q'], {
      input: gzipSync(FIXABLE),
    });
    expect([status, stdout]).toEqual([0, CLEAN]);
    expect(JSON.parse(stderr).files[0]).toMatchObject({
      fixedCount: 1,
      exported: { exportedCount: 2, rejectedCount: 0 },
    });
  });

  test('the name gives tabs and gzip, and the flags the rest', () => {
    const { csvLint, read, path } = project({ 'a.csv': FIXABLE, '.csvlintrc.json': { toDelimiter: 'pipe' } });
    csvLint(['--export', 'b.tsv.gz', 'a.csv']);
    expect(String(gunzipSync(readFileSync(path('b.tsv.gz'))))).toBe('id\titem\r\n1\t"3"" pipe"\r\n2\ta,b\r\n');
    csvLint(['--export', 'b.tsv', '--to-delimiter', 'semicolon', '--to-bom', '--line-ending', 'lf', 'a.csv']);
    expect(read('b.tsv')).toBe('\ufeffid;item\n1;"3"" pipe"\n2;a,b\n');
  });

  test.each([
    ['an error', FAULTY, []],
    ['a warning under --strict', 'id,id\n1,2\n', ['--strict']],
    ['an error in the header, even with rejects', 'id,name\n1,ash\n', ['-s', 's.json', '--rejects', 'bad.csv']],
  ])('writes nothing after %s', (_, input, flags) => {
    const { csvLint, read, folder } = project({ 'a.csv': input, 'good.csv': 'old', 's.json': SCHEMA });
    expect(csvLint(['--export', '-', ...flags, 'a.csv'])).toMatchObject({ status: 1, stdout: '' });
    expect(csvLint(['--export', 'good.csv', ...flags, 'a.csv']).stderr).toContain('Nothing was written');
    expect([read('good.csv'), readdirSync(folder).sort()]).toEqual(['old', ['a.csv', 'good.csv', 's.json']]);
  });

  test("joins a package's header rows, and leaves out the spaces that it skips", () => {
    const dialect = { headerRows: [2, 3], skipInitialSpace: true };
    const { csvLint } = project({
      't.csv': 'Weather,,\ncity, 2023,\n, min, max\nGraz, 1, " 5"\n',
      'p.json': { resources: [{ name: 't', path: 't.csv', dialect }] },
    });
    expect(csvLint(['-s', 'p.json', '--export', '-'])).toMatchObject({
      stdout: 'city,2023 min,2023 max\r\nGraz,1, 5\r\n',
      stderr: expect.stringMatching(/Left out 1 line outside the table.\n {2}1 \| Weather,,\n$/),
    });
  });

  test('says which records it wrote that may not be data', () => {
    const { stderr } = project().csvLint(['--export', '-'], { input: 'id,name,kg\n1,ash,4\n2,elm,5\n\nTotal,,9\n' });
    expect(stderr).toMatch(/Left out 1 blank line.\n.*a total or a balance.\n {2}5 \| Total,,9\n$/);
  });

  test('--unsafe-fixes adds the guesses', () => {
    const input = 'id,item\n1,ash\n,\n\n3,oak\n';
    expect(project().csvLint(['--export', '-', '--unsafe-fixes'], { input })).toMatchObject({
      stdout: GOOD_PART,
      stderr: expect.stringContaining('Fixes removed 1 record.'),
    });
  });

  posixTest('a replaced file keeps its mode, and a link its target', () => {
    const { csvLint, read, path } = project({ 'a.csv': FIXABLE, 'real.csv': 'old' });
    chmodSync(path('real.csv'), 0o640);
    symlinkSync('real.csv', path('link.csv'));
    csvLint(['--export', 'link.csv', 'a.csv']);
    expect([read('real.csv'), statSync(path('real.csv')).mode & 0o777]).toEqual([CLEAN, 0o640]);
    expect(lstatSync(path('link.csv')).isSymbolicLink()).toBe(true);
  });

  test('a config can ask for it, and another task cancels that', () => {
    const config = { export: 'good.csv', rejects: 'bad.csv', baseline: 'missing.json' };
    const { csvLint, read, path } = project({ 'in/a.csv': FAULTY, 'in/.csvlintrc.json': config });
    csvLint(['--diff', '--no-baseline', 'in/a.csv']);
    expect(existsSync(path('in/good.csv'))).toBe(false);
    expect(csvLint(['in/a.csv']).status).toBe(1);
    expect([read('in/good.csv'), read('in/bad.csv')]).toEqual([GOOD_PART, expect.stringContaining('2,elm,x')]);
  });

  test('a config cannot write outside its folder', () => {
    const { csvLint, read } = project({
      'in/a.csv': FIXABLE,
      'in/.csvlintrc.json': { export: '../notes' },
      notes: 'mine',
    });
    expect(csvLint(['in/a.csv'])).toMatchObject({ status: 2, stderr: expect.stringContaining("config's folder") });
    expect(read('notes')).toBe('mine');
  });
});

test.each([
  ['an empty file', '', []],
  ['an error page that only warns', '<!DOCTYPE html>\n<html><body>502</body></html>\n', ['--rule', 'not-csv=warn']],
])('%s does not replace an earlier export', (_, text, flags) => {
  const { csvLint, read } = project({ 'a.csv': text, 'out.csv': CLEAN });
  expect(csvLint([...flags, '--export', 'out.csv', 'a.csv'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('affects the whole table'),
  });
  expect(read('out.csv')).toBe(CLEAN);
});

describe('--rejects', () => {
  test('takes a repeated header if there is a schema', () => {
    const { csvLint, read } = project({ 'a.csv': 'id,item\n1,ash\nid,item\n3,oak\n', 's.json': SCHEMA });
    expect(csvLint([...BOTH, '--schema', 's.json', 'a.csv']).status).toBe(1);
    expect(read('good.csv')).toBe(GOOD_PART);
    expect(read('bad.csv')).toContain('3,repeated-header');
  });

  test('exits 1 if a record is rejected, and leaves no rejects of an earlier run', () => {
    const { csvLint, read } = project({ 'a.csv': FAULTY, 'b.csv': FIXABLE });
    expect(csvLint([...BOTH, 'a.csv']).status).toBe(1);
    expect(read('good.csv')).toBe(GOOD_PART);
    expect(read('bad.csv')).toMatch(/^line,rule,column,message,text\r\n3,field-count,\d+,.+,"2,elm,x"\r\n$/);
    expect(csvLint([...BOTH, 'b.csv']).status).toBe(0);
    expect(read('bad.csv')).toBe('line,rule,column,message,text\r\n');
  });

  test("uses a data package's keys", () => {
    const reference = { resource: 'trees', fields: ['id'] };
    const resources = [
      { name: 'trees', path: 'trees.csv', schema: SCHEMA },
      { name: 'sales', path: 'sales.csv', schema: { ...SCHEMA, foreignKeys: [{ fields: ['id'], reference }] } },
    ];
    const { csvLint, read } = project({
      'p.json': { resources },
      'trees.csv': GOOD_PART,
      'sales.csv': 'id,item\n2,x\n3,y\n',
    });
    csvLint(['-s', 'p.json', ...BOTH, 'sales.csv']);
    expect([read('good.csv'), read('bad.csv')]).toEqual([
      'id,item\r\n3,y\r\n',
      expect.stringContaining('2,schema-foreign-key'),
    ]);
    expect(csvLint(['-s', 'p.json', '--export', 'trees.csv', 'sales.csv']).stderr).toContain('is also an input');
  });

  posixTest('is whole even if the reader of stdout leaves early', () => {
    const { shell, read } = project({
      'a.csv': `id,item\n${repeatRows(40_000, (id) => `${id},ash\n`)}7,elm,x\n8,oak\n`,
    });
    expect(shell('csv-lint -f exit-code --export - --rejects bad.csv a.csv | head -n 1')).toMatchObject({
      stdout: 'id,item\r\n',
      stderr: '',
    });
    expect(read('bad.csv')).toContain('7,elm,x');
  });
});

describe('a failure midway leaves both files as they were', () => {
  const LARGE = `${FAULTY}${repeatRows(40_000, (id) => `${id},ash\n`)}`;
  const earlier = { 'good.csv': 'old', 'bad.csv': 'old' };

  posixTest.each([
    ['csv-lint --export good.csv --rejects bad.csv cut.csv.gz', 'truncated'],
    ['ulimit -f 64; csv-lint --export good.csv --rejects bad.csv a.csv', 'larger than is allowed'],
    ['csv-lint --export a.csv/good.csv --rejects bad.csv cut.csv.gz', 'Cannot write a.csv/good.csv'],
  ])('%s', (command, cause) => {
    const { shell, read, folder } = project({
      ...earlier,
      'a.csv': LARGE,
      'cut.csv.gz': gzipSync(LARGE).subarray(0, -99),
    });
    expect(shell(command)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect([read('good.csv'), read('bad.csv'), readdirSync(folder).length]).toEqual(['old', 'old', 4]);
  });

  test('the first is put back if the second cannot be put in place', async () => {
    const { path, read, folder } = project({ 'bad.csv': 'old' });
    const files = ['bad.csv', 'new.csv', 'good.csv'].map((name) => new Replacement(path(name), false));
    mkdirSync(path('good.csv'));
    await expect(Replacement.commit(files)).rejects.toMatchObject({ syscall: 'rename' });
    for (const file of files) await file.discard();
    expect([read('bad.csv'), readdirSync(folder).sort()]).toEqual(['old', ['bad.csv', 'good.csv']]);
  });
});

posixTest.each([
  ['--export a.csv a.csv', 'is also an input'],
  ['--export soft.csv a.csv', 'is also an input'],
  ['--export hard.csv a.csv', 'is also an input'],
  ['--export a.csv < a.csv', 'is also an input'],
  ['--export - a.csv >> a.csv', 'stdout is also an input'],
  ['--export new.csv --rejects ./a.csv a.csv', 'is also an input'],
  ['--export new.csv --rejects new.csv a.csv', 'is also the file of --rejects'],
  ['--export new.csv --rejects dangling.csv a.csv', 'is also the file of --rejects'],
  ['--export new.txt -o new.txt a.csv', 'is also the file of --output'],
  ['--export - --rejects - a.csv', 'both be stdout'],
  ['--export s.json a.csv', 'looks like a schema'],
  ['--export .csvlintrc.json a.csv', 'name of a config'],
  ['--export out/ a.csv', 'it is a folder'],
  ['--export . a.csv', 'it is a folder'],
  ['--export new.csv a.csv hard.csv', 'takes one input'],
  ['--export new.csv --ignore a.csv a.csv', 'takes one input'],
  ['--export new.csv --fix a.csv', 'cannot be used together'],
  ['--export new.csv --baseline s.json a.csv', 'cannot be used together'],
  ['--rejects new.csv a.csv', '--rejects needs --export'],
  ['--fix -o new.csv a.csv', 'use --export'],
])('csv-lint %s is refused', (args, reason) => {
  const { shell, read, path, folder } = project({ 'a.csv': FIXABLE, 's.json': SCHEMA });
  symlinkSync('a.csv', path('soft.csv'));
  symlinkSync('new.csv', path('dangling.csv'));
  linkSync(path('a.csv'), path('hard.csv'));
  expect(shell(`csv-lint ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  expect([read('a.csv'), read('s.json'), readdirSync(folder).length]).toEqual([FIXABLE, JSON.stringify(SCHEMA), 5]);
});
