import { counted } from '../common/wording';
import { type OutputFormat, TableWriter } from './table-writer';

/** Why a line is rejected. */
export interface Reason {
  rule: string;
  line: number;
  column: number;
  message: string;
}

/** More messages than this would not be read, and a record can have thousands. */
export const MOST_MESSAGES = 10;

/**
 * An apostrophe keeps a spreadsheet from running the text. Text that already has apostrophes before a formula gets
 * one more, so that removing one always gives the original.
 */
function withoutFormula(text: string): string {
  return /^'*\s*[=+\-@]/.test(text) ? `'${text}` : text;
}

/** Writes a row for each rejected line. The rule and the column are those of its first error. */
export class RejectsWriter {
  private readonly writer: TableWriter;

  constructor(format: OutputFormat) {
    this.writer = new TableWriter(format);
    this.writer.writeValues(['line', 'rule', 'column', 'message', 'text']);
  }

  /** `unlistedCount` is how many more errors the line has than `reasons`. */
  write(line: number, text: string, reasons: readonly Reason[], unlistedCount: number): void {
    const ordered = reasons.toSorted((a, b) => a.line - b.line || a.column - b.column);
    const messages = ordered.map((each) => (each.line === line ? each.message : `Line ${each.line}: ${each.message}`));
    if (unlistedCount > 0) messages.push(`And ${counted(unlistedCount, 'more error')}.`);
    const [{ rule, column }] = ordered;
    this.writer.writeValues([`${line}`, rule, `${column}`, withoutFormula(messages.join(' ')), withoutFormula(text)]);
  }

  take(): Uint8Array {
    return this.writer.take();
  }
}
