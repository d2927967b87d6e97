import { decodeUtf8 } from '../../common/utf8';
import { readStrictly } from '../fields';
import { RawRecord } from '../record';
import type { LineOptions } from '../syntax';
import type { ViolationKind } from '../violation';
import type { Columns } from './columns';
import { findFooter, type Footer, isOneSentence, isPlainlyRecord, LONGEST_FOOTER, MOST_FOOTER_LINES } from './footer';
import { findFurtherTable, type FurtherTable } from './further-table';
import { hasSeveralValues, type Line, linesFrom } from './lines-ahead';
import { hasOtherDelimiters } from './reading';
import { recover } from './recovery';
import { searchLine } from './search';

const SHORTEST_RUN = 5;
const ERROR_PAGE =
  /^(<(!doctype|\?xml|html|head|body|br|h1|b>(warning|notice|fatal))|\{\s*"(errors?|message|status|code)"\s*:)/i;

/** Lines that have one cause, from the first of them until a sound record. */
type Section = FurtherTable | { kind: 'width-change'; width: number } | { kind: 'error-page'; start: number };

/**
 * Finds the runs of lines that are not faulty records one by one: a footer, a further table, an error page, or records
 * that all have another width. It looks ahead a bounded way, from lines that are not sound records only.
 */
export class Sections {
  footer: Footer | undefined;
  private section: Section | undefined;
  private noFooterBefore = 0;
  /** The latest line that was faulty alone, with a sound record after it. */
  private loneFaultAt = -1;
  private gapEnd = -1;
  private scratch: RawRecord | undefined;

  constructor(
    private readonly columns: Columns,
    private readonly options: LineOptions,
    private readonly isSkipped: (start: number) => boolean,
  ) {}

  /** Whether a line to come has the table's width but is not one of its records, so that the skim must not take it. */
  needsLineAt(offset: number): boolean {
    return this.footer !== undefined || (this.section?.kind === 'extra-table' && offset <= this.section.headerStart);
  }

  /** Whether records of this width belong to the section at hand. */
  takesWidth(fieldCount: number): boolean {
    return this.section !== undefined && this.section.kind !== 'error-page' && this.section.width === fieldCount;
  }

  /** A sound record of the table was read. */
  endSection(): void {
    this.section = undefined;
  }

  /**
   * Gives a line the violation of the section that it is in, if any, and returns whether it did. `record` is the line
   * as blank, or as one line if it could not be read strictly. `isLast` says that the scanner's window ends with the file.
   */
  claim(record: RawRecord, isStrict: boolean, isLast: boolean, isComplete: boolean): boolean {
    const { scanner, offset } = record;
    const isSound = isStrict && record.kind === 'fields' && record.fieldCount === this.columns.width;
    if (isSound && !this.needsLineAt(offset)) {
      this.endSection();
      if (!this.options.findsPaddedNotes || hasSeveralValues(record)) return false;
    }
    if (offset <= this.columns.dataStart) return false;
    // What follows a run of blank lines was looked at from its first.
    const continuesGap = record.kind !== 'fields' && offset === this.gapEnd;
    if (!continuesGap && (!this.footer || offset < this.footer.start)) {
      if (this.continuesRun(record)) return false;
      // A full line with a misplaced quote is no header of a table, and no note unless it reads as a sentence.
      const isFull =
        !isStrict && record.fieldCount >= this.columns.width && record.bytes[record.fieldStart(1)] !== 0x20;
      if (!this.section && (isFull || this.isLoneFault(record, isStrict)))
        return this.claimForSection(record, isStrict);
      const table = isSound || this.isInFurtherTable(record) ? undefined : this.findTableAt(record);
      if (!table && !this.needsLineAt(offset) && offset >= this.noFooterBefore)
        this.lookForFooter(record, isLast, isComplete);
      if (scanner.sawEnd && !isComplete) return false;
      if (table) [this.section, this.noFooterBefore] = [table, 0];
    }
    if (record.kind !== 'fields' && (isComplete || !scanner.sawEnd)) this.gapEnd = record.nextOffset;
    if (this.footer && offset >= this.footer.start) {
      const { isPadded, start: footerStart, lineCount } = this.footer;
      record.footerLineCount = lineCount;
      return mark(record, isStrict, isPadded ? 'padded-footer' : 'footer', offset > footerStart);
    }
    return this.claimForSection(record, isStrict);
  }

  /** Whether a record of the wrong width starts or continues a run of records of that width. */
  runAt(record: RawRecord, isComplete: boolean): 'starts' | 'continues' | undefined {
    if (this.continuesRun(record)) return 'continues';
    if (record.offset === this.loneFaultAt) return undefined;
    const { scanner, fieldCount } = record;
    const surplus = fieldCount - this.columns.width;
    const onlyTrails = (each: RawRecord): boolean => surplus > 0 && each.trailingEmptyFields(surplus) === surplus;
    let [count, allTrail] = [0, true];
    if (record.offset < this.columns.dataStart) return undefined;
    for (const line of linesFrom(record, this.isSkipped)) {
      if (!line.isStrict || line.isBlank || line.record.fieldCount !== fieldCount) break;
      allTrail &&= onlyTrails(line.record);
      if (++count === SHORTEST_RUN) break;
    }
    if (scanner.sawEnd && !isComplete) return undefined;
    this.section = count === SHORTEST_RUN && !allTrail ? { kind: 'width-change', width: fieldCount } : undefined;
    return this.section && 'starts';
  }

  /** The usual case, tested quickly: a sound record comes next, so this line starts no footer, table or run. */
  private isLoneFault(record: RawRecord, isStrict: boolean): boolean {
    const { scanner, start } = record;
    const next = (this.scratch ??= new RawRecord(scanner));
    const nextStart = isStrict ? record.next : scanner.nextLine(start);
    const isLone =
      hasSeveralValues(record) &&
      !this.isSkipped(nextStart) &&
      readStrictly(next, nextStart) &&
      next.fieldCount === this.columns.width &&
      hasSeveralValues(next) &&
      !isOneSentence(next) &&
      !scanner.sawEnd;
    if (isLone) this.loneFaultAt = record.offset;
    return isLone;
  }

  private continuesRun({ kind, fieldCount }: RawRecord): boolean {
    return this.section?.kind === 'width-change' && kind === 'fields' && fieldCount === this.section.width;
  }

  private isInFurtherTable({ offset, kind, fieldCount }: RawRecord): boolean {
    const { section } = this;
    if (section?.kind !== 'extra-table') return false;
    return offset <= section.headerStart || (kind === 'fields' && fieldCount === section.width);
  }

  private findTableAt(record: RawRecord): FurtherTable | undefined {
    return findFurtherTable(linesFrom(record, this.isSkipped), this.columns, this.options.skipBlankLines);
  }

  /** Each line is looked at twice at most, however many lines are faulty. */
  private lookForFooter(record: RawRecord, isLast: boolean, isComplete: boolean): void {
    const { scanner, origin, start } = record;
    const lines: Line[] = [];
    let blockedTo: number | undefined;
    for (const line of linesFrom(record, this.isSkipped)) {
      if (isPlainlyRecord(line, this.columns.width)) blockedTo = line.record.next;
      else if (line.record.next - start > 2 * LONGEST_FOOTER) blockedTo = line.record.next - LONGEST_FOOTER;
      else if (lines.length > 2 * MOST_FOOTER_LINES) blockedTo = lines[MOST_FOOTER_LINES].record.start;
      if (blockedTo !== undefined) break;
      lines.push(line);
    }
    if (scanner.sawEnd && !isComplete) return;
    this.noFooterBefore = origin + (blockedTo ?? scanner.end);
    if (blockedTo !== undefined || !isLast || lines.every(({ filledCount }) => filledCount === 0)) return;
    const { columns, options } = this;
    if (hasOtherDelimiters(searchLine(scanner, start, columns))) {
      this.noFooterBefore = 0;
      return;
    }
    // A footer holds no table. The search is made again below each further table.
    if (lines.some((_, index) => index > 0 && findFurtherTable(lines.slice(index), columns, options.skipBlankLines)))
      return;
    const footer = findFooter(lines, columns.source.notesBelow(record.offset), columns.width, options.skipBlankLines);
    if (footer && (!footer.isPadded || options.findsPaddedNotes)) this.footer = footer;
  }

  private claimForSection(record: RawRecord, isStrict: boolean): boolean {
    const { section } = this;
    const { offset } = record;
    if (section?.kind === 'extra-table') {
      const isIn = offset <= section.headerStart || section.width !== this.columns.width;
      if (isIn) return mark(record, isStrict, 'extra-table', offset !== section.textStart);
    }
    const isInPage = section?.kind === 'error-page';
    if (!isInPage && !startsErrorPage(record)) return false;
    if (isStrict && record.fieldCount === this.columns.width) return false;
    this.section = { kind: 'error-page', start: isInPage ? section.start : offset };
    return mark(record, isStrict, 'error-page', offset > this.section.start);
  }
}

function startsErrorPage({ scanner, start }: RawRecord): boolean {
  const first = scanner.byteAt(start);
  if (first !== 0x3c && first !== 0x7b) return false;
  return ERROR_PAGE.test(decodeUtf8(scanner.bytes, start, Math.min(scanner.lineEnd(start), start + 80)));
}

function mark(record: RawRecord, isStrict: boolean, kind: ViolationKind, continues: boolean): true {
  if (!isStrict) recover(record, record.start);
  record.addViolation(kind, record.start, record.end, -1, continues);
  return true;
}
