import { lint } from '../../src';
import { advice, inShell, RUN_FIX, runExport, wordAdvice } from '../../src/common/advice';
import { COMMAND_TERMS, EDITOR_TERMS, LIBRARY_TERMS, PAGE_TERMS } from '../../src/options/terms';
import { REGISTRY } from '../../src/rules/registry';
import { bytes } from '../support/library';

test.each(REGISTRY)('the library names no flag for $name', ({ name, summary, examples }) => {
  const { findings } = lint(bytes(examples.bad), { ...examples.options, rules: { [name]: 'warn' } });
  const texts = findings.flatMap(({ message, help }) => [message, help]);
  expect([summary, ...texts].join(' ')).not.toMatch(/(^|\s)--[a-z]|\[object/);
});

test.each([
  [
    advice`Skip it with ${{ skipLines: 1, delimiter: ';' }}.`,
    'Skip it with the options skipLines: 1 and delimiter: ";".',
    "Skip it with --skip-lines 1 --delimiter ';'.",
    'Skip it with the options "skipLines": 1 and "delimiter": ";" in the config.',
    'Skip it with the setting “Skip lines” and the setting “Delimiter”.',
  ],
  [
    advice`Raise ${{ maxRecordSize: undefined }}.`,
    'Raise the option maxRecordSize.',
    'Raise --max-record-size.',
    'Raise the option "maxRecordSize" in the config.',
    'Raise the option maxRecordSize of the csv-lint command.',
  ],
  [
    advice`Is it wrong? ${RUN_FIX}, or ${runExport()}.`,
    'Is it wrong? Call fix(), or call exportStream().',
    'Is it wrong? Run --fix, or run --export FILE.',
    'Is it wrong? Apply the quick fix, or run csv-lint --export FILE.',
    'Is it wrong? Accept the fix, or download the clean export.',
  ],
  [
    runExport({ toBom: true }),
    'Call exportStream() with the option toBom: true',
    'Run --export FILE --to-bom',
    'Run csv-lint --export FILE --to-bom',
    'Run csv-lint --export FILE --to-bom',
  ],
  [inShell('Run unzip.', 'Unpack it.'), 'Unpack it.', 'Run unzip.', 'Unpack it.', 'Unpack it.'],
])('each front end words %j in its own terms', (help, ...expected) => {
  const frontEnds = [LIBRARY_TERMS, COMMAND_TERMS, EDITOR_TERMS, PAGE_TERMS];
  expect(frontEnds.map((terms) => wordAdvice(help, terms))).toEqual(expected);
});

test.each([
  [{ header: false }, '--no-header'],
  [{ quote: null }, '--quote none'],
  [{ quote: "'" }, `--quote "'"`],
  [{ delimiter: '\t' }, '--delimiter tab'],
  [{ delimiter: '\x1f' }, "--delimiter '\\x1f'"],
  [{ encoding: 'windows-1252' }, '--encoding windows-1252'],
])('the command words %j as %s', (options, flags) => {
  expect(wordAdvice(advice`${options}`, COMMAND_TERMS)).toBe(flags);
});

test('text that looks like a flag is not reworded', () => {
  const fields = ['run --fix', '--quote', 'qty'].map((name) => ({ name }));
  const [{ help }] = lint('1,2,3\n4,5,6\n', { schema: { fields } }).findings;
  expect(help).toMatch(/^Expected "run --fix", "--quote".* use the option header: false\.$/);
});
