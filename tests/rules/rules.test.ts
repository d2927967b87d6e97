import { fix, lint, type LintOptions, rules } from '../../src';
import { REGISTRY } from '../../src/rules/registry';
import { posixTest, project } from '../support/command';
import { bytes, places, wording } from '../support/library';

describe.each(REGISTRY.map((rule) => [rule.name, rule] as const))(
  'the examples of %s',
  (name, { examples, severity, fix: safety }) => {
    const options: LintOptions = { ...examples.options, ...(severity === 'off' && { rules: { [name]: 'warn' } }) };

    test('break just that rule, and none', () => {
      const { findings } = lint(bytes(examples.bad), options);
      expect(findings).toMatchObject([
        { rule: name, message: expect.stringMatching(/\.$/), help: expect.stringMatching(/[.?]$/) },
      ]);
      expect(places(bytes(examples.good), { ...options, ...examples.goodOptions })).toEqual([]);
    });

    if (safety) {
      test('are what its fix turns one into the other', () => {
        expect(fix(bytes(examples.bad), { ...options, unsafe: safety === 'unsafe' })).toMatchObject({
          output: bytes(examples.good),
          fixedCount: 1,
        });
      });
    }
  },
);

test('the public registry is frozen data', () => {
  expect(rules.find(({ name }) => name === 'bare-quote')).toEqual({
    name: 'bare-quote',
    specRule: 7,
    severity: 'error',
    fix: 'safe',
    summary: expect.any(String),
  });
  expect(Object.isFrozen(rules[0])).toBe(true);
});

const ROWS = 'id,name,qty\n1,ash,4\n2,elm,5\n3,oak,6\n';

posixTest.each([
  ['a title', `Stock\n\n${ROWS}`, ''],
  ['comments above', `# made by a script\n# in March\n${ROWS}`, ''],
  ['a comment among the records', `${ROWS}# checked\n4,fir,7\n`, ''],
  ['a padded title', `Stock,,\n${ROWS}`, ''],
  ['a sep line', `sep=;\n${ROWS.replaceAll(',', ';')}`, ''],
  ['the wrong delimiter', ROWS.replaceAll(',', '\t'), '-d ,'],
  ['single quotes', "id,name\n1,'ash, red'\n2,'elm, old'\n", ''],
  ['backslash escapes', 'id,name\n1,"rod 9\\" long"\n2,"a \\"b\\", c"\n', ''],
  ['a TSV that never quotes', 'id\ttext\n1\t"so" he said\n2\t5" nail\n3\t"open\n', ''],
  ['a footer', `${ROWS}Total: 3 rows (it's all)\n`, ''],
  ['blank lines', `${ROWS}\n\n`, ''],
  ['a delimiter after every record', 'id,name,\n1,ash,\n', ''],
  ['CR CR LF', ROWS.replaceAll('\n', '\r\r\n'), ''],
  ['a legacy encoding', bytes('id,name\n1,caf\xe9\n'), ''],
])('following the help makes a file with %s pass', (_, content, given) => {
  const { shell } = project({ 'a.csv': content });
  const { help } = JSON.parse(shell(`csv-lint ${given} --json a.csv`).stdout).files[0].findings[0];
  const flags = help.match(/--(fix|unsafe-fixes|skip-blank-lines)\b|--[a-z-]+ ('[^']*'|"[^"]*"|[\w-]+)/g).join(' ');
  expect(shell(`csv-lint ${given} ${flags} --strict --format compact a.csv`)).toMatchObject({ status: 0, stdout: '' });
});

test.each([
  ['id,price,name\n1,4.20,ash\n2,5.75,elm\n3,3,50,fir\n', 'decimal comma in "3,50"'],
  [`${ROWS}4,fir,1,250.00\n`, 'thousands comma in "1,250.00"'],
  [`${ROWS}4,fi`, 'cut off'],
  [`${ROWS}year,a,b,c\n${'2023,4,5,6\n'.repeat(3)}`, 'Another table starts here'],
  [`${ROWS}4,fir,"se`, 'cut off'],
  [`${ROWS}4;fir;7\n`, 'semicolon stands for the comma'],
  [`${ROWS}4,{"a":1,"b":2},7\n`, 'JSON'],
  [`${ROWS}4,"fir"\t,7\n`, 'tab stands outside the quotes'],
  [`${ROWS}4,f\x1bir,7\n`, 'escape character (U+001B)'],
])('the wording for %j names its cause', (text, cause) => {
  expect(wording(text)).toContain(cause);
});

describe('levels', () => {
  const text = 'a,b\n1, "x"';
  const levels = (options: LintOptions) =>
    lint(text, options).findings.map(({ rule, severity }) => `${rule} ${severity}`);

  test('presets', () => {
    expect(levels({})).toEqual(['space-around-quotes warning', 'missing-final-newline warning']);
    expect(levels({ preset: 'rfc4180' })).toEqual(['line-ending error', 'space-around-quotes error']);
    expect(levels({ preset: 'csv-spec' })).toEqual([
      'line-ending error',
      'space-around-quotes error',
      'unnecessary-quotes warning',
      'missing-final-newline warning',
    ]);
    expect(places('a;b\r\n1;2\r\n', { preset: 'rfc4180' })).toEqual(['wrong-delimiter 1:1']);
  });

  test('a spec number stands for its rules, and a name outranks it', () => {
    expect(places('a,b\n\n1,2,3\n4,5\n', { rules: { 4: 'off', 'blank-line': 'warn' } })).toEqual(['blank-line 2:1']);
  });

  test('line-ending replaces mixed-line-endings, also where the commonest ending is the wrong one', () => {
    expect(places(`a,b\r\n${'1,2\n'.repeat(50)}`, { lineEnding: 'crlf' })).toEqual(['line-ending 2:4']);
  });
});

test.each([`sep=;\n${ROWS.replaceAll(',', ';')}`, "id,name\n1,'ash, red'\n2,'elm, old'\n", `${ROWS}\n\n`])(
  'the remedy for %j makes it pass',
  (text) => {
    const [{ remedy }] = lint(text).findings;
    expect([remedy === undefined, places(text, remedy)]).toEqual([false, []]);
  },
);
