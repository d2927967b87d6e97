import type { Advice } from './advice';
import type { BrokenConstraint } from './broken-constraint';

/** Written out because `toLocaleString` takes milliseconds to load its data. */
export function withSeparators(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${withSeparators(count)} ${count === 1 ? noun : plural}`;
}

export function listed(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

const DELIMITER_NAMES = new Map([
  [',', 'comma'],
  [';', 'semicolon'],
  ['\t', 'tab'],
  ['|', 'pipe'],
  [' ', 'space'],
  [':', 'colon'],
]);

export function delimiterName(delimiter: string): string {
  return DELIMITER_NAMES.get(delimiter) ?? JSON.stringify(delimiter);
}

export function lineEndingName(lineEnding: string): string {
  if (!/^[\r\n]+$/.test(lineEnding)) return JSON.stringify(lineEnding);
  return lineEnding.replaceAll('\r', 'CR').replaceAll('\n', 'LF');
}

export function encodingName(encoding: string): string {
  return /^(ascii|utf|iso|euc|koi|gb|ibm|cp)/.test(encoding) ? encoding.toUpperCase() : encoding;
}

/** The text of a finding. */
export interface Wording {
  /** What is wrong. */
  message: string;
  /** What to do about it. */
  help: Advice;
}

/** The text of a schema's finding, and the same facts as data. */
export interface SchemaWording extends Wording {
  constraint?: BrokenConstraint;
  schemaField?: string;
}
