import type { Remedy } from '../../common/advice';
import { quoted } from '../../common/visible-text';
import { counted, delimiterName, encodingName, listed } from '../../common/wording';
import type { Option } from '../../options/option';
import { LINT_OPTIONS, type LintOptions } from '../../options/table';
import { capitalized } from './places';

type Wordings = { [Name in keyof LintOptions]?: (value: Exclude<LintOptions[Name], undefined>) => string };

const WORDINGS: Wordings = {
  skipLines: (count) => (count === 1 ? 'skip the first line' : `skip the first ${counted(count, 'line')}`),
  skipFooter: (count) => (count === 1 ? 'skip the last line' : `skip the last ${counted(count, 'line')}`),
  skipBlankLines: () => 'skip blank lines',
  findTable: () => 'skip the title and the footer',
  comment: (prefix) => `skip lines that start with ${quoted(prefix)}`,
  delimiter: (delimiter) => `split at each ${delimiterName(delimiter)}`,
  quote: (quote) => (quote === null ? 'read quotes as plain text' : `read ${quote} as the quote`),
  escape: (escape) => `read ${escape} as an escape`,
  encoding: (name) => `read the file as ${encodingName(name)}`,
  header: (hasHeader) => `read the first row as ${hasHeader ? 'the header' : 'data'}`,
  checks: ({ length }) => `run ${counted(length, 'check')}`,
  schema: () => 'check against a schema',
  looseHeader: () => 'match column names loosely',
};

/** Each option that the user has set and can see in the settings, in words. */
export function describeOptions(options: LintOptions): { name: keyof LintOptions; text: string }[] {
  return Object.entries<Option<unknown>>(LINT_OPTIONS).flatMap(([key, { control }]) => {
    const name = key as keyof LintOptions;
    const value = options[name];
    if (!control || value === undefined) return [];
    const word = WORDINGS[name] as ((value: unknown) => string) | undefined;
    return { name, text: word?.(value) ?? `${control.label.toLowerCase()} ${quoted(String(value))}` };
  });
}

export function describeRemedy(remedy: Remedy): string {
  const texts = describeOptions(remedy).map(({ text }) => text);
  return capitalized(listed(texts, 'and'));
}

/** A schema, a check or a preset only adds findings. Any other option can hide what another program would find. */
export function changesReading(options: LintOptions): boolean {
  return describeOptions(options).some(({ name }) => !['schema', 'looseHeader', 'checks', 'preset'].includes(name));
}
