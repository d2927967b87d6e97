import { counted } from '../common/wording';
import type { RawRecord } from '../parser/record';
import type { Reason, RejectsOutput } from './outputs';
import { type OutputFormat, TableWriter } from './table-writer';

/** More messages than this would not be read, and a record can have thousands. */
export const MOST_MESSAGES = 10;

/**
 * Where a cell could start with a formula: at the start of the text, and after each character at which a spreadsheet
 * that expects another delimiter would split the text. There, a plain number with a sign is left alone.
 */
const FORMULA_START =
  /^(?='*\s*[=+\-@＝＋－＠])|(?<=[;\t\r\n])(?=['"]* *(?![+-]([\d.,]+(e[+-]?\d+)?)?([;\t\r\n"]|$))[=+\-@＝＋－＠])/g;

/**
 * An apostrophe keeps a spreadsheet from running the text. Text that already has apostrophes before a formula gets
 * one more, so that removing one always gives the original.
 */
function withoutFormula(text: string): string {
  return text.replace(FORMULA_START, "'");
}

/** Writes a row for each rejected line. The rule and the column are those of its first error. */
export class RejectsWriter implements RejectsOutput {
  private readonly writer: TableWriter;

  constructor(format: OutputFormat) {
    this.writer = new TableWriter(format);
    this.writer.writeValues(['line', 'rule', 'column', 'message', 'text']);
  }

  write({ line }: RawRecord, text: string, reasons: readonly Reason[], unlistedCount: number): void {
    const ordered = reasons.toSorted((a, b) => a.line - b.line || a.column - b.column);
    const messages = ordered.map((each) => (each.line === line ? each.message : `Line ${each.line}: ${each.message}`));
    if (unlistedCount > 0) messages.push(`And ${counted(unlistedCount, 'more error')}.`);
    const [{ rule, column }] = ordered;
    const values = [`${line}`, rule, `${column}`, withoutFormula(messages.join(' ')), withoutFormula(text)];
    // LibreOffice splits a cell without quotes at commas, semicolons and tabs alike.
    this.writer.writeValues(values, (field) => /[,;\t|]/.test(values[field]) || undefined);
  }

  take(): Uint8Array {
    return this.writer.take();
  }
}
