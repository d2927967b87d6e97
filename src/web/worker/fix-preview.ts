import { sharedEnds } from '../../common/search';
import { decodeUtf8, encodeUtf8 } from '../../common/utf8';
import type { FindingFix, RecordChange } from '../../edit/finding-fixes';
import type { Safety, WholeFileChange } from '../../rules/report';

/** How many characters are shown on each side of a change. */
const CONTEXT = 14;
const LONGEST_CHANGE = 120;
const MOST_PARTS = 21;

/** A part of a row's text. The row before the fix has no `added` part, and after it no `removed` one. */
export interface TextPart {
  kind: 'kept' | 'removed' | 'added';
  text: string;
}

/** A fix as the page shows it. */
export interface FixPreview {
  safety: Safety;
  /** The first rows that it changes, cut down to what is near the changes. */
  rows: TextPart[][];
  rowCount: number;
  wholeFileChange?: WholeFileChange;
}

const withoutEnding = (text: string): string => text.replace(/[\r\n]+$/, '');

function shortened(text: string, head: number, tail: number): string {
  if (text.length <= head + tail + 1) return text;
  // Half of a character must not be left at a cut.
  return `${text.slice(0, head)}…${text.slice(text.length - tail)}`.replace(/\p{Cs}/gu, '');
}

/** One change that covers all that differs. */
function partsByComparing({ before, after }: RecordChange): TextPart[] {
  const [start, end] = sharedEnds(before, after);
  return [
    { kind: 'kept', text: before.slice(0, start) },
    { kind: 'removed', text: before.slice(start, before.length - end) },
    { kind: 'added', text: after.slice(start, after.length - end) },
    { kind: 'kept', text: withoutEnding(before.slice(before.length - end)) },
  ];
}

function partsOf(change: RecordChange): TextPart[] {
  const { before, edits, offset } = change;
  // Bytes that could not be decoded have another length as text, so the offsets of the edits do not fit it.
  if (before.includes('\ufffd')) return partsByComparing(change);
  const bytes = encodeUtf8(before);
  const parts: TextPart[] = [];
  let at = 0;
  for (const { start, end, text } of edits) {
    parts.push(
      { kind: 'kept', text: decodeUtf8(bytes, at, start - offset) },
      { kind: 'removed', text: decodeUtf8(bytes, start - offset, (at = end - offset)) },
      { kind: 'added', text },
    );
  }
  return [...parts, { kind: 'kept', text: withoutEnding(decodeUtf8(bytes, at)) }];
}

function nearChanges(parts: TextPart[]): TextPart[] {
  const shown = parts.slice(0, MOST_PARTS).map(({ kind, text }, index): TextPart => {
    if (kind !== 'kept') return { kind, text: shortened(text, LONGEST_CHANGE, CONTEXT) };
    return { kind, text: shortened(text, index === 0 ? 0 : CONTEXT, index === parts.length - 1 ? 0 : CONTEXT) };
  });
  if (parts.length > MOST_PARTS) shown.push({ kind: 'kept', text: '…' });
  return shown.filter(({ text }) => text !== '');
}

export function previewOf({ safety, changes, changeCount, wholeFileChange }: FindingFix): FixPreview {
  return {
    safety,
    rows: changes.map((change) => nearChanges(partsOf(change))),
    rowCount: changeCount,
    wholeFileChange,
  };
}
