import { encodeUtf8 } from '../../common/utf8';
import { ANY_COLUMN } from '../../columns/column-profile';
import { mixed, shapeOf } from '../../columns/value-shape';
import type { RawRecord } from '../record';
import type { Columns } from './columns';
import { type Cell, cellOf } from './table-profile';
import { WEIGHTS } from './weights';

/** How well a value fits one column. */
export interface Score {
  fit: number;
  isMisfit: boolean;
  /** Equal for equal values, so that two readings with the same result count as one. 0 for no value. */
  identity: number;
}

const DECIMAL = /^[^\d,]{0,3}\d+(?:[. ]\d{3})*,\d+[^\d,.]{0,3}$|^-?\d+,\d+e[-+]?\d+$/i;
const THOUSANDS = /^[^\d,]{0,3}[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?[^\d,]{0,3}$/;
const LONGEST_NUMBER = 40;
const LONGEST_GLUED = 48;

/** Scores the fields of one record, as they stand or cut in other ways, against any column. */
export class CellScores {
  private readonly cells: (Cell | undefined)[] = [];

  constructor(
    private readonly record: RawRecord,
    private readonly columns: Columns,
  ) {}

  isEmpty(field: number): boolean {
    return this.record.fieldStart(field) === this.record.fieldEnd(field);
  }

  /** The field as the value of a column. */
  inColumn(field: number, column: number): Score {
    return this.score(column, this.cell(field), () => this.record.value(field));
  }

  /** The field as a value that belongs to no column. */
  outsideColumns(field: number): number {
    return ANY_COLUMN.fit(this.cell(field).shape);
  }

  /** The line as no record at all. A heading within a table looks like the values of its first column. */
  asText(): number {
    const { fieldCount } = this.record;
    let fit = 0;
    for (let field = 0; field < fieldCount; field++) fit += this.outsideColumns(field);
    return fieldCount === 1 ? Math.max(fit, this.inColumn(0, 0).fit) : fit;
  }

  /** The sum for a record of the table's width. */
  ofWholeRecord(): number {
    let fit = 0;
    for (let field = 0; field < this.record.fieldCount; field++) fit += this.inColumn(field, field).fit;
    return fit;
  }

  /** The fields from `first` to `last` as one value that lost its quotes. */
  merged(first: number, last: number, column: number): Score {
    const score = this.ofRange(this.record.fieldStart(first), this.record.fieldEnd(last), column, true);
    if (this.columns.sampled(column).hasEnclosedValue) score.fit += WEIGHTS.enclosedColumn;
    return score;
  }

  /** The same fields as one number, judged as if it were written like the others. */
  asNumber(first: number, last: number, column: number, fault: 'decimal' | 'thousands'): Score | undefined {
    const { record } = this;
    const [start, end] = [record.fieldStart(first), record.fieldEnd(last)];
    const text = end - start <= LONGEST_NUMBER ? record.text(start, end) : '';
    if (!(fault === 'decimal' ? DECIMAL : THOUSANDS).test(text)) return undefined;
    const plain = fault === 'decimal' ? text.replace(/[. ](?=\d)/g, '').replace(',', '.') : text.replaceAll(',', '');
    const bytes = encodeUtf8(plain);
    const score = this.score(
      column,
      { shape: shapeOf(bytes, 0, bytes.length), isEnclosed: false, needsQuotes: true },
      () => plain,
    );
    return { ...score, identity: shapeOf(record.bytes, start, end).exact };
  }

  /** Each way to cut a field into the values of two columns, best first. `at` is where the second starts. */
  cuts(field: number, column: number, nextColumn: number, allowsEmpty: boolean = false): (Score & { at: number })[] {
    const { record } = this;
    const [start, end] = [record.fieldStart(field), record.fieldEnd(field)];
    const cuts: (Score & { at: number })[] = [];
    if (record.openingQuote(field) >= 0) return cuts;
    // In a long field only the ends are tried, which finds a short value glued to a long one.
    for (let at = start + Number(!allowsEmpty); at < end + Number(allowsEmpty); at++) {
      if (Math.min(at - start, end - at) > LONGEST_GLUED / 2 || (record.bytes[at] & 0xc0) === 0x80) continue;
      const [left, right] = [this.ofRange(start, at, column, false), this.ofRange(at, end, nextColumn, false)];
      cuts.push({
        at,
        fit: left.fit + right.fit,
        isMisfit: left.isMisfit || right.isMisfit,
        identity: mixed(left.identity, right.identity),
      });
    }
    return cuts.sort((a, b) => b.fit - a.fit);
  }

  /** Any range of the record's bytes as the value of a column. */
  ofRange(start: number, end: number, column: number, needsQuotes: boolean): Score {
    const { record } = this;
    const cell = { shape: shapeOf(record.bytes, start, end), isEnclosed: false, needsQuotes };
    return this.score(column, cell, () => record.text(start, end));
  }

  private cell(field: number): Cell {
    return (this.cells[field] ??= cellOf(this.record, field));
  }

  private score(column: number, cell: Cell, textOf: () => string): Score {
    const fit = this.columns.fit(column, cell, textOf);
    return {
      fit,
      isMisfit: fit < ANY_COLUMN.fit(cell.shape) - WEIGHTS.misfit,
      identity: cell.shape.runs.length && cell.shape.exact,
    };
  }
}
