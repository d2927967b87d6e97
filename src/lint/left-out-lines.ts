import type { RawRecord } from '../parser/record';
import type { ShownLine } from './report';

const SHOWN_BYTES = 200;
/** This many first lines and last lines are shown, once for the lines above the table and once for all others. */
const SHOWN_AT_EACH_END = 3;

export function shownLineOf(record: RawRecord): ShownLine {
  const isCut = record.end - record.start > SHOWN_BYTES;
  const text = record.text(record.start, isCut ? record.start + SHOWN_BYTES : record.end);
  // The cut may fall inside a character.
  return { line: record.line, text: isCut ? `${text.replace(/\ufffd+$/, '')}…` : text };
}

/** Keeps a few of the lines that are left out of a table, so that the user can see that they are not data. */
export class LeftOutLines {
  private readonly above: ShownLine[] = [];
  private readonly below: ShownLine[] = [];

  get shown(): ShownLine[] {
    return [...this.above, ...this.below];
  }

  add(record: RawRecord): void {
    const shown = shownLineOf(record);
    if (shown.text.replaceAll(record.scanner.syntax.delimiter, '').trim() === '') return;
    const lines = record.recordsBefore === 0 ? this.above : this.below;
    if (lines.push(shown) > 2 * SHOWN_AT_EACH_END) lines.splice(SHOWN_AT_EACH_END, 1);
  }
}
