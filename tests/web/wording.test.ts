import { lint } from '../../src';
import { REGISTRY } from '../../src/rules/registry';
import { helpForPage } from '../../src/web/wording/help';
import { describeRemedy } from '../../src/web/wording/options';
import { bytes } from '../support/library';

test.each(REGISTRY)('the page shows no flag for $name', ({ name, summary, examples }) => {
  const { findings } = lint(bytes(examples.bad), { ...examples.options, rules: { [name]: 'warn' } });
  const texts = findings.flatMap(({ message, help }) => [message, helpForPage(help)]);
  expect([summary, ...texts].join(' ')).not.toMatch(/(^|\s)--[a-z]/);
});

test.each([
  ['Remove it, or skip it with --skip-lines 3.', 'Remove it, or skip it with the setting “Skip lines”.'],
  [`Read it with --quote "'".`, 'Read it with the setting “Quote”.'],
  ['Confirm it with --encoding windows-1252.', 'Confirm it with the setting “Encoding”.'],
  ["Skip it with --skip-lines 1 --delimiter ';'.", 'Skip it with the setting “Skip lines” and “Delimiter”.'],
  ['If this line is data, pass --no-header.', 'If this line is data, use the setting “Header”.'],
  ['Add one, or run --fix.', 'Add one, or accept the fix.'],
  ['Split it. Or raise --max-record-size.', 'Split it.'],
  ['Decompress it first: xz -dc FILE | csv-lint -', 'Unpack it, and open the CSV file that is inside.'],
  ['Expected "a --b".', 'Expected "a --b".'],
])('%s', (help, expected) => {
  expect(helpForPage(help)).toBe(expected);
});

test('a remedy says what it does', () => {
  expect(describeRemedy({ skipLines: 1, delimiter: ';' })).toBe('Split at each semicolon and skip the first line');
  expect(describeRemedy({ quote: null })).toBe('Read quotes as plain text');
});
