import { ENV, project } from '../support/command';
import { repeatRows } from '../support/library';

const FAULTY = 'id,city,item\n1,Graz,pipe 3" wide\n2,Porto,bolts, nuts\n3,Leeds,cap\n';
const atWidth = (columns: number) => ({ env: { ...ENV, COLUMNS: String(columns) } });
const wordsIn = (text: string) => text.replace(/\x1b\[\d+m/g, '').split(/\s+/);

describe('wrapping', () => {
  test.each([[[]], [['--color']]])('at 80 columns no line is longer, and no word or rule is cut: %j', (flags) => {
    const { csvLint } = project({ 'exports/2024/orders.csv': FAULTY });
    const { stdout } = csvLint([...flags, 'exports'], atWidth(80));
    const lines = stdout.replace(/\x1b\[\d+m/g, '').split('\n');
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
    expect(wordsIn(stdout)).toEqual(wordsIn(csvLint(['exports']).stdout));
    expect(stdout).toContain('field-count, spec rule 4');
  });

  test.each([['--list-rules'], ['--explain=7']])('%s fits too', (flag) => {
    const { stdout } = project().csvLint([flag], atWidth(80));
    expect(stdout).toContain('bare-quote');
    expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
  });

  test('a wide character takes two columns', () => {
    const input = `id,${'東京 '.repeat(12)}\n1,3" pipe\n`;
    const widths = project()
      .csvLint([], { input, ...atWidth(60) })
      .stdout.split('\n')
      .map((line) => line.replace(/[東京]/g, 'xx').length);
    expect(Math.max(...widths)).toBeLessThanOrEqual(60);
  });

  test('a wrapped line never starts a CI command', () => {
    const { stdout } = project().csvLint([], { input: `id,${'one ::b '.repeat(4)}\n1,3" pipe\n`, ...atWidth(10) });
    expect(stdout).toMatch(/^ +:\\:b/m);
    expect(stdout).not.toMatch(/^\s*::/m);
  });
});

describe('statistics', () => {
  const files = (count: number) =>
    project({
      ...Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.csv`, FAULTY])),
      'worst.csv': `id,item\n${repeatRows(1200, (id) => `${id},3" pipe\n`)}9,cap`,
    });

  test('has exact counts by rule, the fixes and the worst files', () => {
    expect(files(1).csvLint(['--statistics', '-f', 'exit-code', '.'])).toMatchObject({
      status: 1,
      stdout: [
        'RULE                   LEVEL    FINDINGS  FILES  SAFE FIX  UNSAFE FIX',
        'bare-quote             error       1,201      2     1,201           0',
        'field-count            error           1      1         0           1',
        'missing-final-newline  warning         1      1         1           0',
        '',
        'ERRORS  WARNINGS  FILE',
        ' 1,200         1  worst.csv',
        '     2         0  0.csv',
        '',
      ].join('\n'),
    });
  });

  test('ends a long report unasked, and a short one when asked', () => {
    const [long, short] = [files(8), files(1)];
    expect(long.csvLint(['.']).stdout).toMatch(/^RULE .*\nand 4 more files with findings\n\n1,216 errors/ms);
    expect(long.csvLint(['--no-statistics', '.']).stdout).not.toContain('RULE');
    expect(short.csvLint(['.']).stdout).not.toContain('RULE');
    expect(short.csvLint(['--statistics', '-q', '.']).stdout).toMatch(/^RULE .*\nbare-quote .*\nfield-count .*\n\n/m);
  });

  test('leaves the output of a machine format as it is, and can be asked for in a config', () => {
    const { stdout, stderr } = project({ 'a.csv': FAULTY, '.csvlintrc.json': { statistics: true } }).csvLint([
      '--json',
      '.',
    ]);
    expect([JSON.parse(stdout).errorCount, stderr]).toEqual([2, expect.stringMatching(/^RULE /)]);
  });
});

describe('a coloured diff', () => {
  const changedLines = (input: string, ...flags: string[]) =>
    project()
      .csvLint(['--diff', '--color', '--unsafe-fixes', ...flags], { input })
      .stdout.split('\n')
      .filter((line) => line.startsWith('\x1b'))
      .map((line) =>
        line
          .replaceAll('\x1b[7m', '[')
          .replaceAll('\x1b[27m', ']')
          .replace(/\x1b\[\d+m|\r/g, ''),
      );

  test('marks what changed within a line, also beside a removed one', () => {
    expect(changedLines('id,item\n1,cap\n\n2,📦 3" pipe\n3, "tee"\n')).toEqual([
      '-',
      '-2,📦 3" pipe',
      '-3,[ ]"tee"',
      '+2,["]📦 3"["] pipe["]',
      '+3,"tee"',
    ]);
  });

  test('spells out a changed line ending', () => {
    expect(changedLines('id,item\n1,cap\r\n2,tee\n')).toEqual(['-1,cap[<CR>]', '+1,cap']);
  });
});
