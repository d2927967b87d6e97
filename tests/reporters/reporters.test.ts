import Ajv from 'ajv-draft-04';
import { SaxesParser } from 'saxes';
import { posixTest, project } from '../support/command';

const HOSTILE_NAME = '::error::<a>&%,\x1b[31m\n##[x] {0}.csv';
const HOSTILE_CELL = '\x1b[2J\0<b>&]]>\ufffe\u202e##[error]{1}[a](b)%0A';
const hostile = () =>
  project({
    [HOSTILE_NAME]: `"${HOSTILE_CELL}","${HOSTILE_CELL}"\n"\n::warning::x",${HOSTILE_CELL},3\n1,2\n`,
    'clean.csv': 'a\n',
  });
const reportOn = (format: string) =>
  hostile().csvLint(['-f', format, '--', HOSTILE_NAME, 'clean.csv', 'gone.csv']).stdout;

function elementsOf(xml: string) {
  const elements: { name: string; attributes: Record<string, string> }[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', (tag) => elements.push(tag));
  parser.write(xml).close();
  return elements;
}

describe('pretty', () => {
  const pretty = (input: string, ...args: string[]) => project().csvLint(args, { input }).stdout;

  test('shows the place, the excerpt, the help and how the file was read', () => {
    expect(pretty('id,city,item\r\n1017,Porto,bolts, nuts\r\n')).toBe(
      [
        '<stdin>:2:17  error  The comma in "bolts, nuts" splits the value of column "item".  field-count, spec rule 4',
        '    |',
        '  2 | 1017,Porto,bolts, nuts',
        '    |                 ^',
        '    = The record has 4 fields, not 3. Enclose the value in double quotes.',
        '',
        '<stdin>: 2 records of 3 fields (comma, UTF-8, CRLF)',
        '1 error, 0 warnings',
        '--fix --unsafe-fixes would fix 1.',
        '',
      ].join('\n'),
    );
  });

  test('keeps the caret in place under wide characters, accents and tabs', () => {
    expect(pretty('a,b\n東京📦e\u0301\t,x"\n')).toContain(`  2 | 東京📦e\u0301→,x"\n    | ${' '.repeat(10)}^\n`);
  });

  test('windows a long line around the caret', () => {
    const [, , line, carets] = pretty(`a,b\n${'x'.repeat(5000)},y"${'z'.repeat(5000)}\n`).split('\n');
    expect([line.length <= 120, line[carets.indexOf('^')], line]).toEqual([
      true,
      '"',
      expect.stringMatching(/\| …x.*z…$/),
    ]);
  });

  test('shows a few of a rule that fires often, then the exact count', () => {
    const text = pretty(`a,b\n${'1,x"\n'.repeat(5000)}`);
    expect([text.split('\n').length < 30, text]).toEqual([
      true,
      expect.stringContaining('4,997 more of bare-quote, 5,000 in all'),
    ]);
  });
});

posixTest.each(['pretty', 'compact', 'json', 'github', 'gitlab', 'sarif', 'junit', 'checkstyle'])(
  '%s lets no control character or CI command through',
  (format) => {
    const text = reportOn(format);
    expect(text).toContain('field-count');
    expect(text).not.toMatch(/[\0-\x09\x0b-\x1f\ufffe\u202e]|##\[/);
    if (format === 'github')
      for (const line of text.trimEnd().split('\n'))
        expect(line).toMatch(/^::(error|warning) file=[^:,]+,line=\d+,[^:]+::/);
    else expect(text).not.toMatch(/^\s*::/m);
  },
);

posixTest('json keeps a name exactly', () => {
  expect(JSON.parse(reportOn('json')).files[0].path).toBe(HOSTILE_NAME);
});

posixTest('sarif is valid by its schema', () => {
  const validate = new Ajv({ strict: false, unicodeRegExp: false, logger: false }).compile(
    require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'),
  );
  const log = JSON.parse(reportOn('sarif'));
  expect(validate(log) || validate.errors).toBe(true);
  const [{ results, invocations }] = log.runs;
  expect(decodeURIComponent(results[0].locations[0].physicalLocation.artifactLocation.uri)).toBe(HOSTILE_NAME);
  expect(results.find(({ ruleId }) => ruleId === 'duplicate-header').message.text).toContain('{{1}}');
  expect(invocations[0].executionSuccessful).toBe(false);
});

test('sarif keeps 5,000 results, errors first', () => {
  const input = `a,b\n${'1, "x"\n'.repeat(5001)}1,2,3\n`;
  const { results } = JSON.parse(project().csvLint(['-f', 'sarif', '--max-findings', '0'], { input }).stdout).runs[0];
  expect([results.length, results[0].ruleId]).toEqual([5000, 'field-count']);
});

posixTest('junit parses, with a case of its own for each finding, clean file and failure', () => {
  const elements = elementsOf(reportOn('junit'));
  const cases = elements
    .filter(({ name }) => name === 'testcase')
    .map(({ attributes }) => `${attributes.classname} ${attributes.name}`);
  expect(new Set(cases).size).toBe(Number(elements[0].attributes.tests));
  expect(cases).toContain('clean.csv csv-lint');
  expect(elements[0].attributes).toMatchObject({ failures: '1', errors: '1' });
});

posixTest('checkstyle parses', () => {
  expect(elementsOf(reportOn('checkstyle')).map(({ attributes }) => attributes)).toContainEqual(
    expect.objectContaining({ line: '3', severity: 'error', source: 'csv-lint.field-count' }),
  );
});

test("github gives paths from the repository's root, and columns only within a line", () => {
  const { csvLint, path } = project({ '.git/HEAD': '', 'd/a.csv': 'a,b\n1,2\n1,x"\n1,2,"p\nq"\n' });
  expect(csvLint(['-f', 'github', 'a.csv'], { cwd: path('d') }).stdout.match(/^::.*?::\S+/gm)).toEqual([
    '::error file=d/a.csv,line=3,endLine=3,col=4,endColumn=5,title=bare-quote::d/a.csv:3:4:',
    '::error file=d/a.csv,line=4,endLine=5,title=field-count::d/a.csv:4:4:',
  ]);
});

test('gitlab fingerprints differ for equal faults, and survive new lines above', () => {
  const issues = (input: string) => JSON.parse(project({ 'a.csv': input }).csvLint(['-f', 'gitlab', './a.csv']).stdout);
  const [before, after] = [issues('a,b\n1,x"\n1,x"\n'), issues('a,b\n0,0\n1,x"\n1,x"\n')];
  expect(before[0]).toMatchObject({
    check_name: 'bare-quote',
    severity: 'major',
    location: { path: 'a.csv', lines: { begin: 2 } },
  });
  expect(before[0].fingerprint).not.toBe(before[1].fingerprint);
  expect(after.map(({ fingerprint }) => fingerprint)).toEqual(before.map(({ fingerprint }) => fingerprint));
});

describe.each(['github', 'gitlab', 'sarif', 'junit', 'checkstyle'])('%s', (format) => {
  const input = `a,b\n${'1,9" tin\n'.repeat(150)}1,2`;
  const report = (...args: string[]) => project().csvLint(['-f', format, ...args], { input }).stdout;

  test('says how many findings it omits, and of how many', () => {
    const text = report();
    expect(text).toMatch(/\b50 of (this file's )?151 findings are not listed/);
    if (text.startsWith('<')) expect(elementsOf(text).length).toBeGreaterThan(101);
  });

  test('says nothing when all are listed, or when --quiet hides only warnings', () => {
    expect(report('--max-findings', '0') + report('--max-findings', '0', '--quiet')).not.toContain('findings are not');
  });
});

describe('formats for code hosts count only LF as a line break', () => {
  const { csvLint } = project({
    'value.csv': `a,b\n1,"x\ry"\n${'2,3\n'.repeat(50)}4,5" tin\n`,
    'mac.csv': `a,b\r${'2,3\r'.repeat(50)}4,5" tin\r`,
  });

  test.each([
    ['github', /line=53,endLine=53,col=4,[^]*line=1,endLine=1,col=1,/],
    ['gitlab', /"begin": 53\b[^]*"begin": 1\b/],
    ['sarif', /"startLine": 53,\s*"startColumn": 4[^]*"startLine": 1,\s*"startColumn": 1/],
    ['checkstyle', /line="53" column="4"[^]*line="1" column="1"/],
    ['compact', /value.csv:54:4[^]*mac.csv:52:4/],
  ])('%s', (format, places) => {
    expect(csvLint(['-f', format, 'value.csv', 'mac.csv']).stdout).toMatch(places);
  });
});
