import type { TextEdit } from 'vscode-languageserver/node';
import { hasBytesAt, LF } from '../common/bytes';
import { decodeUtf8, UTF8_BOM } from '../common/utf8';
import type { Applied } from '../fix/in-memory';
import { changedRanges } from './changed-ranges';
import type { ByteRange, DocumentText } from './document-text';
import type { Editor } from './editor';

/** Replaces a range of the document's bytes. */
export interface Replacement extends ByteRange {
  text: string;
}

const LINE_BREAKS = /\r\n?|\n/g;
/** More edits than this are joined where they lie close together. */
const MOST_SEPARATE_EDITS = 1000;
/** About what the range of one edit takes as JSON. */
const EDIT_OVERHEAD = 100;

const isOnlyBreaks = (text: string): boolean => /^[\r\n]+$/.test(text);

function replacementsOf(document: DocumentText, { bytes, rounds }: Applied): Replacement[] {
  const { bomLength } = document;
  const keepsBom = bomLength > 0 && hasBytesAt(bytes, 0, UTF8_BOM);
  let shift = keepsBom ? bomLength : 0;
  const replacements = changedRanges(rounds).map(({ start, end, newLength }) => {
    const text = decodeUtf8(bytes, start + shift, start + shift + newLength);
    shift += newLength - (end - start);
    return { start: start + bomLength, end: end + bomLength, text };
  });
  return bomLength > 0 && !keepsBom ? [{ start: 0, end: bomLength, text: '' }, ...replacements] : replacements;
}

/** Such an editor has no line after the last, and ends that one itself. A line break there would add a blank line. */
function withoutFinalBreak(document: DocumentText, replacement: Replacement): Replacement {
  const { start, end, text } = replacement;
  const { bytes } = document;
  if (end < bytes.length || bytes[end - 1] === LF) return replacement;
  if (text !== '') return { start, end, text: text.replace(/\r?\n$/, '') };
  return { start: start - (bytes[start - 1] === LF ? document.lineBreak.length : 0), end, text };
}

/** Makes a test of whether the editor would ignore a replacement, or make it by itself on saving. */
export function leftToEditor(document: DocumentText, editor: Editor): (replacement: Replacement) => boolean {
  if (!editor.ownsLineBreaks) return () => false;
  const { lineBreak, bytes } = document;
  return ({ start, end, text }) =>
    isOnlyBreaks(text) &&
    (start === bytes.length
      ? editor.assumesFinalBreak
      : text !== lineBreak && isOnlyBreaks(document.slice(start, end)));
}

/** Whether the editor would turn a line break inside a value into its own kind. One at the end is a record's ending. */
function changesValue(document: DocumentText, { start, end, text }: Replacement, lineBreak: string): boolean {
  const innerBreaks = text.replace(/[\r\n]+$/, '').match(LINE_BREAKS) ?? [];
  return innerBreaks.some((each) => each !== lineBreak) && /[\r\n]/.test(document.slice(start, end));
}

/** Joins replacements whose gap is smaller than an edit, so that all the edits are not much larger than the document. */
function joinClose(document: DocumentText, replacements: Replacement[]): Replacement[] {
  const joined: Replacement[] = [];
  // An editor may change other line breaks, and U+FFFD may stand for a lone surrogate.
  const survives = (gap: string): boolean => !/[\r\n\ufeff\ufffd]/.test(gap.replaceAll(document.lineBreak, ''));
  for (const { start, end, text } of replacements) {
    const last = joined.at(-1);
    const gap =
      last && start >= last.end && start - last.end < EDIT_OVERHEAD ? document.slice(last.end, start) : undefined;
    if (last && gap !== undefined && survives(gap)) Object.assign(last, { end, text: last.text + gap + text });
    else joined.push({ start, end, text });
  }
  return joined;
}

/** The edits that turn the document into the result of a fix, or why there are none. Only what differs is replaced. */
export function textEditsOf(
  document: DocumentText,
  applied: Applied,
  editor: Editor,
): TextEdit[] | { refusal: string } {
  if (!applied.hasChanged) return { refusal: applied.withheld ?? 'There is nothing to fix.' };
  const isLeft = leftToEditor(document, editor);
  const replacements = replacementsOf(document, applied)
    .filter((replacement) => !isLeft(replacement))
    .map((replacement) => (editor.assumesFinalBreak ? withoutFinalBreak(document, replacement) : replacement));
  if (replacements.length === 0)
    return { refusal: "This editor sets a file's line breaks itself. Change them there, or run csv-lint --fix." };
  const { lineBreak } = document;
  if (editor.ownsLineBreaks && replacements.some((each) => changesValue(document, each, lineBreak)))
    return { refusal: 'This editor would change a line break inside a value. Fix the file with csv-lint --fix.' };
  const sent = replacements.length > MOST_SEPARATE_EDITS ? joinClose(document, replacements) : replacements;
  return sent.map((replacement) => ({ range: document.rangeOf(replacement), newText: replacement.text }));
}
