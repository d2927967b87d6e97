import { canDelimit, COMMON_DELIMITERS } from '../parser/syntax';
import type { Trial } from './trial';

/** Control characters that exporters use, symbols, the colon and the space. */
const RARE = /[\x01-\x03\x07\x1c-\x1f^~#¦§: ]/g;
/** `||`, `::`, `~|~`. Two commas, semicolons or tabs are always an empty field. */
const LONG = /([:#@$*])\1|([*#@$!])\|\2|[|~^]{2,3}|[,;]\t/g;

export function delimiterByExtension(fileName: string = ''): string {
  const extension = /\.(\w+)(\.gz)?$/.exec(fileName)?.[1].toLowerCase();
  return extension === 'tsv' || extension === 'tab' ? '\t' : extension === 'psv' ? '|' : ',';
}

export function isUsualInText(delimiter: string): boolean {
  return delimiter === ' ' || delimiter === ':';
}

/** The rare and the long delimiters that a line holds. */
export function rareDelimitersIn(line: string): Set<string> {
  return new Set([...(line.match(RARE) ?? []), ...(line.match(LONG) ?? [])]);
}

/** The delimiters to try besides that of `base`: common ones that occur at all, and others that are in half the lines. */
export function rivalDelimiters(base: Trial, lines: readonly string[]): string[] {
  const rare = lines.map(rareDelimitersIn);
  // Text is full of spaces and colons, so those must be in the first line too.
  const isFrequent = (delimiter: string): boolean =>
    2 * rare.filter((set) => set.has(delimiter)).length >= rare.length &&
    (!isUsualInText(delimiter) || rare[0].has(delimiter));
  return [
    ...COMMON_DELIMITERS.filter((delimiter) => base.sample.bytes.includes(delimiter.charCodeAt(0))),
    ...[...new Set(rare.flatMap((set) => [...set]))].filter(isFrequent),
  ].filter((delimiter) => delimiter !== base.syntax.delimiter && canDelimit(delimiter, base.syntax));
}
