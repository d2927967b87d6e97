import type { Position, Range, TextDocumentContentChangeEvent } from 'vscode-languageserver/node';
import { CR, hasBytesAt, LF } from '../common/bytes';
import { isContinuation, UTF8_BOM } from '../common/utf8';
import type { Position as FindingPosition } from '../lint/report';
import type { Editor } from './editor';
import { LineIndex } from './line-index';

/** Room to type in before the text has to be moved to a larger buffer. */
const SPARE_BYTES = 64 * 1024;

/** A range of the text's bytes. */
export interface ByteRange {
  start: number;
  end: number;
}

const lengthOf = (lead: number): number => (lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
const unitsOf = (lead: number): number => (isContinuation(lead) ? 0 : lead < 0xf0 ? 1 : 2);

/**
 * The text of an open document. It is kept as UTF-8 and changed in place, because encoding a large string again after
 * each keystroke would take longer than checking it. Editors count UTF-16 units, and findings count code points.
 */
export class DocumentText {
  private buffer = Buffer.alloc(0);
  private length = 0;
  /** The lines as findings count them, and as the editor does. */
  private readonly lines = new LineIndex(true);
  private readonly editorLines: LineIndex;
  /** The last answer of `positionAt`. Going on from it keeps many edits in one long line linear. */
  private last = { offset: 0, line: 0, character: 0 };

  constructor(
    text: string,
    private readonly editor: Pick<Editor, 'countsOnlyLf' | 'assumesFinalBreak'>,
  ) {
    this.editorLines = editor.countsOnlyLf ? new LineIndex(false) : this.lines;
    this.replace(0, 0, text);
  }

  /** Valid until the next change. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.buffer.buffer, this.buffer.byteOffset, this.length);
  }

  /** Where the decoded file starts in `bytes`. */
  get bomLength(): number {
    return hasBytesAt(this.bytes, 0, UTF8_BOM) ? UTF8_BOM.length : 0;
  }

  /** CRLF if every line of the editor ends in it, else LF. */
  get lineBreak(): string {
    const { editorLines, buffer } = this;
    for (let line = 1; line < editorLines.count; line++) if (buffer[editorLines.startOf(line) - 2] !== CR) return '\n';
    return editorLines.count > 1 ? '\r\n' : '\n';
  }

  /** All its line breaks are lone CRs, and the editor may take them for text. */
  get hasUnknownLines(): boolean {
    return this.editorLines.count === 1 && this.lines.count > 1;
  }

  slice(start: number, end: number): string {
    return this.buffer.toString('utf8', start, end);
  }

  change(event: TextDocumentContentChangeEvent): void {
    if (!('range' in event) || !event.range) return this.replace(0, this.length, event.text);
    if (this.editor.assumesFinalBreak && this.buffer[this.length - 1] !== LF)
      this.replace(this.length, this.length, this.lineBreak);
    const [start, end] = [this.offsetAt(event.range.start), this.offsetAt(event.range.end)];
    this.replace(Math.min(start, end), Math.max(start, end), event.text);
  }

  /** A position past the end of its line stands for that end. */
  offsetAt({ line, character }: Position): number {
    const { editorLines, buffer } = this;
    if (line >= editorLines.count) return this.length;
    const isBreak = (byte: number): boolean => byte === LF || (byte === CR && editorLines.endsAtLoneCr);
    let at = editorLines.startOf(line);
    for (let units = 0; units < character && at < this.length && !isBreak(buffer[at]); at += lengthOf(buffer[at]))
      units += unitsOf(buffer[at]);
    return at;
  }

  positionAt(offset: number): Position {
    const line = this.editorLines.lineAt(offset);
    let { offset: at, character } =
      this.last.line === line ? this.last : { offset: this.editorLines.startOf(line), character: 0 };
    for (; at < offset; at++) character += unitsOf(this.buffer[at]);
    while (at > offset) character -= unitsOf(this.buffer[--at]);
    this.last = { offset, line, character };
    return { line, character };
  }

  rangeOf({ start, end }: ByteRange): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** The bytes that each finding marks. The findings are in order of position. */
  bytesOf(findings: readonly FindingPosition[]): ByteRange[] {
    let reached = { line: 0, column: 0, offset: 0 };
    const offsetOf = (line: number, column: number): number => {
      if (line > this.lines.count) return this.length;
      const lineStart = { column: 1, offset: line === 1 ? this.bomLength : this.lines.startOf(line - 1) };
      const from = reached.line === line && reached.column <= column ? reached : lineStart;
      let at = from.offset;
      for (let count = from.column; count < column && at < this.length; count++) at += lengthOf(this.buffer[at]);
      return at;
    };
    return findings.map(({ line, column, endLine, endColumn }) => {
      reached = { line, column, offset: offsetOf(line, column) };
      return { start: reached.offset, end: offsetOf(endLine, endColumn) };
    });
  }

  private replace(start: number, end: number, text: string): void {
    const old = this.buffer;
    const newEnd = start + Buffer.byteLength(text);
    const length = this.length + newEnd - end;
    if (length > old.length) old.copy((this.buffer = Buffer.allocUnsafeSlow(length + SPARE_BYTES)), 0, 0, start);
    old.copy(this.buffer, newEnd, end, this.length);
    this.buffer.write(text, start, newEnd - start);
    this.length = length;
    this.last = { offset: 0, line: 0, character: 0 };
    for (const index of new Set([this.lines, this.editorLines])) index.update(this.bytes, start, end, newEnd);
  }
}
