import { visible } from '../../common/visible-text';
import { withSeparators } from '../../common/wording';

const LONGEST_NAME = 40;

/** `column company`. A column with no name goes by its number, from 1. */
export function describeColumn(field: number, name?: string | null): string {
  const shortName = name && name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
  return `column ${shortName?.trim() ? visible(shortName) : field}`;
}

/** `row 22, column company`. */
export function describePlace(row: number, field?: number | null, name?: string | null): string {
  if (row === 0) return 'whole file';
  return `row ${withSeparators(row)}${field ? `, ${describeColumn(field, name)}` : ''}`;
}

export function describeRows(first: number, last: number): string {
  return first === last ? describePlace(first) : `rows ${withSeparators(first)} to ${withSeparators(last)}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Text from the file on one line, with signs for what cannot be seen. */
export function onOneLine(text: string): string {
  return visible(text.replace(/\r\n|\n/g, '↵').replaceAll('\t', '⇥'));
}
