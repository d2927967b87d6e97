import { fix, lint, type LintOptions } from '../../src';

export const THOROUGH: LintOptions = { preset: 'thorough' };

/** A file with an id column and one more, which holds these values. */
export const columnOf = (values: string[], name = 'value') =>
  `id,${name}\n${values.map((value, index) => `${index + 1},${value}\n`).join('')}`;

export const times = (count: number, value: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => value(index));

export const isoDay = (index: number) => new Date(Date.UTC(2024, 0, 1 + index)).toISOString().slice(0, 10);

/** The findings of `thorough`, as `rule record:field`. */
export const found = (input: string | Uint8Array, options?: LintOptions) =>
  lint(input, { ...THOROUGH, ...options }).findings.map(
    ({ rule, record, field }) => `${rule} ${record}:${field ?? ''}`,
  );

export const fixed = (text: string, options?: LintOptions) =>
  Buffer.from(fix(text, { ...THOROUGH, unsafe: true, ...options }).output).toString();
