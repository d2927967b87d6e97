import { appendFileSync, cpSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { posixTest, project, ROOT } from '../support/command';
import { bytes, repeatRows } from '../support/library';

const OLD = 'id,item\n1,ash\n2,elm,x\n3,oak\n4,fir\n';
const WRITE = ['--write-baseline', 'known.json'];
const USE = ['--baseline', 'known.json'];

/** A project whose findings are all in known.json. */
function adopted(files: Parameters<typeof project>[0], flags: string[] = ['.']) {
  const folder = project(files);
  expect(folder.csvLint([...WRITE, ...flags]).status).toBe(0);
  return {
    ...folder,
    write: (name: string, text: string | Uint8Array) => writeFileSync(folder.path(name), text),
    names: () => Object.keys(JSON.parse(folder.read('known.json')).files),
    /** The findings that are reported, as `rule line`. */
    places: (args: string[] = flags) =>
      folder
        .json([...USE, ...args])
        .files.flatMap(({ findings }: { findings: { rule: string; line: number }[] }) =>
          findings.map(({ rule, line }) => `${rule} ${line}`),
        ),
  };
}

/** A copy of a sample that a release wrote. */
function released(name: string) {
  const copy = project();
  cpSync(join(ROOT, 'tests/release', name), copy.folder, { recursive: true });
  return copy;
}

describe('a baseline of version 1', () => {
  test('still holds its findings, also after it is written again', () => {
    const { csvLint, read } = released('baseline-1');
    const { files } = JSON.parse(read('known.json'));
    expect(csvLint([...USE, '--strict', 'data'])).toMatchObject({ status: 0, stderr: '' });
    csvLint([...WRITE, 'data']);
    expect(JSON.parse(read('known.json'))).toEqual({ version: 2, files });
  });

  test('holds all the lines of a finding, and says that new ones could join them', () => {
    const { csvLint } = released('baseline-1-runs');
    const { status, stderr } = csvLint([...USE, '--strict', 'data']);
    expect([status, stderr]).toEqual([0, expect.stringContaining('can join a known width-change')]);
    expect(stderr).not.toContain('stale');
    csvLint([...WRITE, 'data']);
    expect(csvLint([...USE, '--strict', 'data'])).toMatchObject({ status: 0, stderr: '' });
  });

  test('holds the faults that now have another rule, other lines or more findings, but no new one', () => {
    const { csvLint, json, path } = released('baseline-1-moved');
    expect(csvLint([...USE, '--strict', 'data']).status).toBe(0);
    appendFileSync(
      path('data/more-findings.csv'),
      'E,"A "new" one","Neu"\nB,"Who is "the keeper"?","Wer ist "der Mann"?"\n',
    );
    const [{ findings }] = json([...USE, 'data/more-findings.csv']).files;
    expect(findings).toMatchObject([{ line: 6 }, { line: 7 }, { line: 7 }]);
  });

  test('keeps its meaning for the files that a later write leaves out', () => {
    const { csvLint, read } = released('baseline-1-runs');
    const { 'data/keys.csv': keys, ...others } = JSON.parse(read('known.json')).files;
    csvLint([...WRITE, 'data/keys.csv']);
    expect(keys).toBeDefined();
    expect(JSON.parse(read('known.json')).filesOfVersion1).toEqual(others);
    expect(csvLint([...USE, '--strict', 'data']).status).toBe(0);
  });

  test('does not hold invalid bytes that come after UTF-8 has resumed', () => {
    const { json, path } = released('baseline-1-runs');
    appendFileSync(path('data/joined.csv'), bytes('11,Zo\xc3\xab\n12,K\xf6ln\n'));
    expect(json([...USE, 'data/joined.csv']).files[0].findings).toMatchObject([{ rule: 'invalid-encoding', line: 12 }]);
  });
});

test('a baseline of version 2 still opens, and is written again byte for byte', () => {
  const { csvLint, read } = released('baseline-2');
  const stored = read('known.json');
  const { status, stderr } = csvLint([...USE, '--strict', 'data']);
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('stale')]);
  csvLint([...WRITE, ...Object.keys(JSON.parse(stored).files)]);
  expect(read('known.json')).toBe(stored);
});

describe('under a known fault', () => {
  const schema = {
    fields: [{ name: 'id', type: 'integer' }, { name: 'item' }, { name: 'parent', type: 'integer' }],
    primaryKey: ['id'],
    foreignKeys: [{ fields: ['parent'], reference: { fields: ['id'] } }],
  };
  const HEADER = 'id,item,parent\n';
  const TRAILING = `${HEADER}1,ash,1,\n2,elm,1,\n3,oak,1,\n`;
  const SOUND = `${HEADER}1,ash,1\n2,elm,1\n3,oak,1\n`;
  const QUOTE = '4,a "b" c,3\n';
  const SHORT = repeatRows(5, (id) => `${id + 10},fir\n`);

  test.each([
    ['a record that ends like the others', TRAILING, `${TRAILING}4,fir,1,\n`, []],
    ['a good record among those that end in a delimiter', TRAILING, `${TRAILING}4,fir,1\n`, []],
    ['a wider record', TRAILING, `${TRAILING}4,fir,1,,,\n`, ['trailing-delimiter 5']],
    ['more delimiters after a known record', `${SOUND}4,fir,1,\n`, `${SOUND}4,fir,1,,\n`, ['trailing-delimiter 5']],
    ['a wrong type', TRAILING, `${TRAILING}4,fir,x,\n`, ['schema-type 5']],
    ['a wrong type below a good record', TRAILING, `${TRAILING}4,fir,1\n5,yew,x,\n`, ['schema-type 6']],
    ['an error value', TRAILING, `${TRAILING}4,#REF!,1,\n`, ['spreadsheet-error 5']],
    ['the key of a faulty record, below it', SOUND + QUOTE, `${SOUND}${QUOTE}4,fir,1\n`, ['schema-unique 6']],
    ['the key of a faulty record, above it', SOUND + QUOTE, `${SOUND}4,fir,1\n${QUOTE}`, ['schema-unique 6']],
    [
      'the loss of what a faulty record refers to',
      SOUND + QUOTE,
      SOUND.replace('3,', '5,') + QUOTE,
      ['schema-foreign-key 5'],
    ],
    ['a repeated key in the other order', `${SOUND}2,fir,1\n`, SOUND.replace('1,', '2,fir,1\n1,'), []],
    ['a record that joins a run', SOUND + SHORT, `${SOUND}${SHORT}20,yew\n`, ['width-change 10']],
    ['a record that divides a run', SOUND + SHORT, SOUND + SHORT.replace('12,', '20,yew,1\n12,'), []],
    ['a title with another date', `Stock in May\n${SOUND}`, `Stock in June\n${SOUND}`, []],
    ['a second title', `Stock\n${SOUND}`, `Stock\nDraft\n${SOUND}`, ['preamble 2']],
    ['a line that joins a footer', `${SOUND}\nSource: count\n`, `${SOUND}\nSource: count\nDraft\n`, ['footer 7']],
    ['one more odd line ending', `${SOUND}4,fir,1\r\n`, `${SOUND}4,fir,1\r\n5,yew,1\r\n`, ['mixed-line-endings 6']],
    [
      'UTF-8 in a file that is not',
      bytes(`${SOUND}4,caf\xe9,1\n5,cr\xeape,1\n`),
      bytes(`${SOUND}4,caf\xe9,1\n5,cr\xeape,1\n6,Zo\xc3\xab,1\n`),
      ['non-utf8 7'],
    ],
  ])('%s', (_, old, changed, expected) => {
    const flags = ['--preset', 'thorough', '-s', 's.json', 'a.csv'];
    const { write, places } = adopted({ 'a.csv': old, 's.json': schema }, flags);
    write('a.csv', changed);
    expect(places()).toEqual(expected);
  });

  test('a wrong value stays known when --fix removes the delimiter after its record', () => {
    const flags = ['-s', 's.json', 'a.csv'];
    const { csvLint, read } = adopted({ 'a.csv': `${TRAILING}4,fir,1,\n5,yew,x,\n`, 's.json': schema }, flags);
    expect(csvLint([...USE, '--fix', '--unsafe-fixes', ...flags]).status).toBe(0);
    expect(read('a.csv')).toBe(`${SOUND}4,fir,1\n5,yew,x\n`);
  });

  test('odd values may be sorted to the top', () => {
    const rows = Array.from({ length: 600 }, (_, id) => `${id % 20 === 19 ? '1/13/2025' : '2025-03-14'},${id}\n`);
    const { write, places } = adopted({ 'a.csv': `day,id\n${rows.toSorted().join('')}` }, [
      '--preset',
      'thorough',
      '.',
    ]);
    write('a.csv', `day,id\n${rows.join('')}`);
    expect(places()).toEqual([]);
  });

  test('a file that is not read as a table is named in every run', () => {
    const { csvLint } = adopted({ 'a.csv': 'id;v\n1;a\n2;b\n' }, ['-d', ',', '.']);
    expect(csvLint([...USE, '-d', ',', '.'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('a.csv is not read as a table'),
    });
  });

  test('a column that does not match its field is announced as unchecked', () => {
    const flags = ['-s', 's.json', 'a.csv'];
    const { json } = adopted({ 'a.csv': SOUND.replace('item', 'tree'), 's.json': schema }, flags);
    expect(json([...USE, ...flags]).files[0].findings).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('No value was checked against "item"') },
    ]);
  });
});

test('entries follow a record that moves, and a checkout with other line breaks', () => {
  const { write, places } = adopted({ 'a.csv': `${OLD}5,"two\nlines",x\n6,yew\n7,box` });
  write('a.csv', 'id,item\r\n0,bay\r\n5,"two\r\nlines",x\r\n1,ash\r\n3,oak\r\n2,elm,x\r\n6,yew\r\n8,tea');
  expect(places()).toEqual([]);
});

test('a copy of a known record is new, and so is a changed one', () => {
  const { write, places, csvLint } = adopted({ 'a.csv': OLD });
  write('a.csv', `${OLD}2,elm,x\n5,yew\n`);
  expect(places()).toEqual(['field-count 6']);
  write('a.csv', OLD.replace(',x', ',y'));
  expect(csvLint([...USE, '.'])).toMatchObject({ status: 1, stderr: expect.stringContaining('1 stale entry') });
});

test('a new finding is listed in full, however many known ones come first', () => {
  const rows = repeatRows(300, (id) => `${id},3" pipe\n`);
  const { write, json } = adopted({ 'a.csv': `id,item\n${rows}` });
  write('a.csv', `id,item\n${rows}900,4" pipe\n`);
  expect(json([...USE, '.']).files[0]).toMatchObject({
    errorCount: 1,
    omittedCount: 0,
    baseline: { knownCount: 300, staleCount: 0 },
    findings: [{ line: 302, fix: 'safe' }],
  });
});

test('findings that show only at the end of the file follow their records too', () => {
  const schema = {
    fields: [{ name: 'id' }, { name: 'parent' }],
    foreignKeys: [{ fields: ['parent'], reference: { fields: ['id'] } }],
  };
  const { write, places } = adopted({ 'a.csv': 'id,parent\n1,8\n2,1\n', 's.json': schema }, ['-s', 's.json', 'a.csv']);
  write('a.csv', 'id,parent\n3,9\n1,8\n2,1\n');
  expect(places()).toEqual(['schema-foreign-key 2']);
});

test('a data package, with the findings on its descriptor', () => {
  const resources = [
    { name: 'a', path: 'a.csv' },
    { name: 'b', data: [] },
  ];
  const { names, csvLint } = adopted({ 'a.csv': OLD, 'p.json': { resources } }, ['-s', 'p.json']);
  expect(names()).toEqual(['a.csv', 'p.json']);
  expect(csvLint([...USE, '--strict', '-s', 'p.json']).status).toBe(0);
});

test('a file that is not read to its end never passes', () => {
  const { csvLint } = project({ 'a.csv': `${OLD}5,${'x'.repeat(99)}\n` });
  expect(csvLint([...WRITE, '--max-record-size', '50', '.'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('record-too-large'),
  });
});

describe('a known fault that keeps values from the schema', () => {
  const schema = { fields: [{ name: 'id', type: 'integer' }, { name: 'v' }] };
  const SHORT_HEADER = 'id,v\n1,a,x\n2,b,y\n3,c,z\n';

  test.each([
    ['a short header', SHORT_HEADER, []],
    ['a short header that only warns', SHORT_HEADER, ['--rule', 'header-field-count=warn']],
    ['a wrong delimiter', 'id;v\n1;a\n2;b\n3;c\n', ['--delimiter', ',']],
    ['a file that is not CSV', '<!DOCTYPE html>\n<html>\n</html>\n', []],
    ['a merge conflict', 'id,v\n1,a\n<<<<<<< ours\n2,b\n=======\n2,c\n>>>>>>> theirs\n', []],
  ])('is announced in every run: %s', (_, text, options) => {
    const flags = [...options, '-s', 's.json', 'a.csv'];
    const { csvLint, places } = adopted({ 'a.csv': text, 's.json': schema }, flags);
    expect(places()).toEqual(['schema-type 1']);
    expect(csvLint([...USE, '--strict', ...flags])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('checked against the schema'),
    });
  });

  test('needs no warning once it is new and fails the run', () => {
    const { write, places } = adopted({ 'a.csv': 'id,v\n1,a\n', 's.json': schema }, ['-s', 's.json', 'a.csv']);
    write('a.csv', SHORT_HEADER);
    expect(places()).toEqual(['header-field-count 1']);
  });
});

test.each(['pretty', 'compact', 'json', 'github', 'gitlab', 'sarif', 'junit', 'checkstyle'])(
  '%s has only the new findings',
  (format) => {
    const { write, csvLint } = adopted({ 'a.csv': OLD });
    write('a.csv', `${OLD}5,3" pipe\n`);
    const { status, stdout } = csvLint([...USE, '-f', format, '.']);
    expect([status, stdout]).toEqual([1, expect.stringContaining('holds a quote')]);
    expect(stdout).not.toMatch(/a\.csv:3|line="?3\b|"(line|begin|startLine)": ?3\b|--max-findings/);
  },
);

describe('a run over some of the files', () => {
  const FILES = { 'd/a.csv': OLD, 'd/b.csv': OLD, 'e/c.csv': OLD };

  test('reports only their stale entries, and passes', () => {
    const { write, csvLint } = adopted(FILES);
    write('d/a.csv', 'id,item\n');
    expect(csvLint([...USE, 'd/b.csv'])).toMatchObject({ status: 0, stderr: '' });
    expect(csvLint([...USE, 'd/a.csv'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('found: 1 in d/a.csv.'),
    });
  });

  test('writes only their entries', () => {
    const { write, csvLint, names } = adopted(FILES);
    write('d/a.csv', 'id,item\n');
    csvLint([...WRITE, 'd/a.csv']);
    expect(names()).toEqual(['d/b.csv', 'e/c.csv']);
  });

  test('drops a deleted file only if its folder was searched', () => {
    const { csvLint, names, path } = adopted(FILES);
    for (const name of ['d/a.csv', 'e/c.csv']) rmSync(path(name));
    expect(csvLint([...USE, 'd']).stderr).toContain('1 stale entry');
    expect(csvLint([...WRITE, 'd', 'e/c.csv']).status).toBe(2);
    expect(names()).toEqual(['d/b.csv', 'e/c.csv']);
  });
});

posixTest("a config's baseline holds in a copy of the project, from any folder and through a link", () => {
  const source = adopted({ 'd/a.csv': OLD, '.csvlintrc.json': { baseline: 'known.json' } });
  const { csvLint, path } = project();
  cpSync(source.folder, path('copy'), { recursive: true });
  symlinkSync('copy', path('link'));
  expect(csvLint(['a.csv'], { cwd: path('copy/d') }).status).toBe(0);
  expect(csvLint(['--baseline', 'copy/known.json', path('link/d')]).status).toBe(0);
  expect(csvLint(['--stdin-filename', 'copy/d/a.csv'], { input: OLD }).status).toBe(0);
  expect(csvLint(['--no-baseline', 'copy']).status).toBe(1);
});

test('--fix mends known findings too, and fails only on new ones', () => {
  const { csvLint, read, write } = adopted({ 'a.csv': `${OLD}5,3" pipe\n` });
  expect(csvLint([...USE, '--diff', '.'])).toMatchObject({ status: 0, stdout: expect.stringContaining('+5,') });
  expect(csvLint([...USE, '--fix', '.'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('1 stale entry'),
  });
  expect(read('a.csv')).toBe(`${OLD}5,"3"" pipe"\n`);
  write('a.csv', `${OLD}5,yew,y\n6,box\n`);
  expect(csvLint([...USE, '--fix', '.']).status).toBe(1);
});

test.each([
  ['{"version": 3, "files": []}', 'Upgrade csv-lint'],
  ['<<<<<<< HEAD\n{}', 'is not valid JSON'],
  ['{"name": "mine"}', 'is not a baseline'],
  ['{"version": 1, "files": []}', '"files" must be an object'],
  ['{"version": 1, "files": {"a.csv": {"bom": {"file": 0}}}}', 'a fingerprint with a count'],
])('%s is neither used nor overwritten', (text, reason) => {
  const { csvLint, read } = project({ 'a.csv': OLD, 'known.json': text });
  for (const flags of [USE, WRITE])
    expect(csvLint([...flags, '.'])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
  expect(read('known.json')).toBe(text);
});

test.each([
  ['--baseline missing.json .', 'Make it with --write-baseline'],
  ['--write-baseline a.csv b.csv', 'looks like data'],
  ['--write-baseline - .', 'not a regular file'],
  ['-o known.json .', 'looks like a baseline'],
  ['--write-baseline known.json --diff .', 'cannot be used together'],
])('csv-lint %s is refused', (args, reason) => {
  const { csvLint } = adopted({ 'a.csv': OLD, 'b.csv': OLD });
  expect(csvLint(args.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});

test('a fault in a file that two resources share is known once, so a copy of it is new', () => {
  const schemaOf = (id: string) => ({ fields: [{ name: 'id', type: id }, { name: 'item' }] });
  const resources = ['string', 'integer'].map((type) => ({ name: type, path: 'a.csv', schema: schemaOf(type) }));
  const text = `${OLD}x,yew\n`;
  const { places, write } = adopted({ 'a.csv': text, 'p.json': { resources } }, ['-s', 'p.json']);
  expect(places()).toEqual([]);
  write('a.csv', `${text}2,elm,x\n5,box\n`);
  expect(places()).toEqual(['field-count 7']);
});
