import { lastIndexAtMost } from '../../common/search';
import { onOneLine } from '../wording/places';
import type { GridRow } from '../worker/grid-rows';

const NARROWEST = 56;
const WIDEST = 340;
const UNMEASURED = 120;
const PADDING = 22;

/** Where the grid's columns lie, in pixels from the left of the first. */
export class GridColumns {
  private readonly pen = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  private widths: number[] = [];
  /** One for each column, and one for the end of the last. */
  private lefts: number[] = [0];

  forget(): void {
    this.widths = [];
  }

  /** Widens each column to fit its longest text in these rows, and the first record, which may be the bold header. */
  fit(rows: GridRow[], font: string): void {
    const records = rows.filter(({ kind }) => kind === 'record');
    const longest: string[] = [];
    for (const { cells } of records)
      for (const [field, text] of cells.entries())
        if (text.length >= (longest[field] ?? '').length) longest[field] = text;
    this.pen.font = `600 ${font}`;
    for (const [field, text] of [...longest.entries(), ...(records.at(0)?.cells.entries() ?? [])]) {
      const width = Math.min(WIDEST, Math.ceil(this.pen.measureText(onOneLine(text)).width) + PADDING);
      this.widths[field] = Math.max(this.widths[field] ?? NARROWEST, width);
    }
  }

  /** `least` gives the columns whose heading is not in the file the room for it. */
  layOut(count: number, least: (field: number) => number): void {
    this.lefts = [0];
    for (let field = 0; field < count; field++)
      this.lefts.push(this.lefts[field] + Math.max(this.widths[field] ?? UNMEASURED, least(field)));
  }

  get totalWidth(): number {
    return this.lefts[this.lefts.length - 1];
  }

  leftOf(field: number): number {
    return this.lefts[Math.min(field, this.lefts.length - 1)];
  }

  widthOf(field: number): number {
    return this.leftOf(field + 1) - this.leftOf(field);
  }

  /** The fields that show between two positions. */
  between(left: number, right: number): number[] {
    const at = (position: number): number => lastIndexAtMost(this.lefts, position, (each) => each);
    const [first, last] = [Math.max(0, at(left)), Math.min(at(right), this.lefts.length - 2)];
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  }
}
