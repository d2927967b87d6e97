import { TOTAL_LABEL, TOTAL_START } from '../dialect/notes';
import { share } from '../dialect/trial';
import { shownLineOf } from '../lint/left-out-lines';
import type { ShownLine } from '../lint/report';
import type { RawRecord } from '../parser/record';
import { isData, type Table } from '../table/table';
import { cellsOf, isFilled, isTyped } from '../values/cells';
import { isMissingWord } from '../values/missing';

/** A record that was exported, but may not be data. */
export interface DoubtfulRecord extends ShownLine {
  /** `total` includes a balance, `header` a row of units, and `note` a title. */
  looksLike: 'total' | 'header' | 'note';
}

/** Each kind of doubtful record in words. */
export const LOOKS: Record<DoubtfulRecord['looksLike'], string> = {
  total: 'a total or a balance',
  header: 'a second header or a row of units',
  note: 'a title or a note',
};

interface Row extends ShownLine {
  cells: string[];
  followsBlankLine: boolean;
}

/** Only this many records at the start and at the end of the table are looked at. */
export const FIRST_RECORDS = 100;
export const LAST_RECORDS = 5;
const MOST_LISTED = 10;
/** A column holds numbers or dates if this share of its values do. */
const MOSTLY = 0.6;
/** If a larger share of the records have only one value, one more such record is not remarkable. */
const RARELY = 0.5;
/**
 * This many words in columns of numbers or dates make a row of names anywhere. One is enough below the header or a
 * blank line.
 */
const LEAST_NAMES = 2;

const isWord = (cell: string): boolean =>
  /^\P{N}*[\p{L}\p{Sc}%°]/u.test(cell) && !isTyped(cell) && !isMissingWord(cell);
const isUnderline = (cell: string): boolean => /^\s*[-=]+\s*$/.test(cell);
const hasOneValue = ({ cells }: Row): boolean => cells.length > 2 && cells.filter(isFilled).length === 1;

function rowOf(record: RawRecord, followsBlankLine: boolean): Row {
  return { ...shownLineOf(record), cells: cellsOf(record), followsBlankLine };
}

/** Finds the totals, further headers and notes among the first and the last records of an export. */
export class DoubtfulRecords {
  private readonly titles: ShownLine[] = [];
  private readonly first: Row[] = [];
  /** Most of these are soon replaced by later records, so their values are not decoded yet. */
  private readonly last: { record: RawRecord; followsBlankLine: boolean }[] = [];

  /** It may keep the record, which must be detached. */
  add(record: RawRecord, table: Table, followsBlankLine: boolean): void {
    const { first, last } = this;
    if (record.offset < table.paddedTitleEnd) {
      if (cellsOf(record).some(isFilled)) this.titles.push(shownLineOf(record));
    } else if (isData(record, table)) {
      if (first.length < FIRST_RECORDS) first.push(rowOf(record, followsBlankLine));
      else if (last.push({ record, followsBlankLine }) > LAST_RECORDS) last.shift();
    }
  }

  list(): DoubtfulRecord[] {
    const rows = [...this.first, ...this.last.map(({ record, followsBlankLine }) => rowOf(record, followsBlankLine))];
    const columns = (rows[0]?.cells ?? []).map((_, column) => rows.map(({ cells }) => cells[column] ?? ''));
    const isTypedColumn = columns.map((cells) => share(cells.filter(isFilled), isTyped) >= MOSTLY);
    // A further table of text can outnumber the records above it, so those records are also judged alone.
    const firstWordIndex = columns.map((cells) => cells.findIndex((cell) => isFilled(cell) && !isTyped(cell)));
    const isTypedAbove = (column: number, index: number): boolean =>
      firstWordIndex[column] === index && columns[column].slice(0, index).some(isTyped);
    const isSparse = share(rows, hasOneValue) > RARELY;
    const lastFullIndex = rows.findLastIndex(({ cells }) => cells.filter(isFilled).length > 1);

    function judge(row: Row, index: number): DoubtfulRecord['looksLike'] | undefined {
      const { cells } = row;
      const hasTypedValue = cells.some(isTyped);
      const wordCount = cells.filter(
        (cell, column) => (isTypedColumn[column] || isTypedAbove(column, index)) && isWord(cell),
      ).length;
      const isAtEdge = index === 0 || index >= lastFullIndex - 1;
      const startsAsTotal = (cell: string, column: number): boolean =>
        TOTAL_START.test(cell) && columns[column].some((other) => !TOTAL_START.test(other));
      if (hasTypedValue && cells.some((cell) => TOTAL_LABEL.test(cell))) return 'total';
      if (hasTypedValue && isAtEdge && cells.some(startsAsTotal)) return 'total';
      // A header of two lines names its first column in the upper line only.
      const isOnlyOneWithoutKey = !isFilled(cells[0]) && rows.length > 2 && columns[0].slice(1).every(isFilled);
      if (index === 0 && cells.some(isFilled) && (isOnlyOneWithoutKey || cells.every(isUnderline))) return 'header';
      if (index > lastFullIndex && !hasTypedValue) return hasOneValue(row) && !isSparse ? 'note' : undefined;
      if (!hasTypedValue)
        return wordCount >= (index === 0 || row.followsBlankLine ? 1 : LEAST_NAMES) ? 'header' : undefined;
      // A total in any language ends the table, and has a word or nothing where the other records have their key.
      const others = columns[0].slice(0, index);
      const lacksKey = isFilled(cells[0]) ? isWord(cells[0]) && others.every(isTyped) : others.every(isFilled);
      return index >= Math.max(lastFullIndex, 2) && lacksKey ? 'total' : undefined;
    }

    const found = [
      ...this.titles.map(({ line, text }): DoubtfulRecord => ({ line, text, looksLike: 'note' })),
      ...rows.flatMap((row, index): DoubtfulRecord[] => {
        const looksLike = judge(row, index);
        return looksLike ? [{ line: row.line, text: row.text, looksLike }] : [];
      }),
    ];
    return found.filter((_, index) => index < MOST_LISTED / 2 || index >= found.length - MOST_LISTED / 2);
  }
}
