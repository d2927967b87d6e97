import { sharedEnds } from '../../common/search';
import { decodeUtf8, sequenceLength } from '../../common/utf8';
import type { FileEdit } from '../../fix/record-plan';
import type { RawRecord } from '../../parser/record';

/** A text box turns each line break into LF. This restores the old ones, and writes new ones as the old or `ending`. */
export function withOwnBreaks(old: string, typed: string, ending: string): string {
  const characters = old.match(/\r\n|[^]/gu) ?? [];
  const typedCharacters = [...typed];
  const asTyped = characters.map((character) => (character[0] === '\r' ? '\n' : character));
  const [start, end] = sharedEnds(asTyped, typedCharacters);
  const changed = typedCharacters.slice(start, typedCharacters.length - end).join('');
  const oldBreaks = characters.slice(start, characters.length - end).filter((character) => /[\r\n]/.test(character));
  const usual = /\r\n?|\n/.exec(old)?.[0] ?? ending;
  return [
    ...characters.slice(0, start),
    changed.replace(/\n/g, () => oldBreaks.shift() ?? usual),
    ...characters.slice(characters.length - end),
  ].join('');
}

/** The one edit that gives a range of a record this text, and leaves the bytes that are the same at both ends. */
export function smallestEdit(record: RawRecord, start: number, end: number, text: string): FileEdit {
  const offsets = [start];
  for (let at = start; at < end;) offsets.push((at += Math.abs(sequenceLength(record.bytes, at, end))));
  const old = offsets.slice(1).map((next, index) => decodeUtf8(record.bytes, offsets[index], next));
  const now = [...text];
  const [before, after] = sharedEnds(old, now);
  return {
    start: record.offsetOf(offsets[before]),
    end: record.offsetOf(offsets[old.length - after]),
    text: now.slice(before, now.length - after).join(''),
  };
}
