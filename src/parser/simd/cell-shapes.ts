import type { RunFields } from '../record';

/**
 * How a plain cell is written. All but `Unknown` have no space at either end, and no `+` or `@`. They are ASCII, except
 * that text may have single characters from U+00C0 to U+07FF, as `Malmö` does. No value rule suspects those.
 */
export const enum CellShape {
  Unknown = 0,
  Empty = 1,
  /** Up to 40 bytes that start with a letter and hold no digit. Not a short word that starts with N, as `NA` does. */
  Words = 2,
  /** An existing date from 1000-01-01 to 2999-12-31. */
  IsoDate = 3,
  /** A minus and digits. */
  Negative = 4,
  /** Digits on both sides of one mark, and perhaps a minus. */
  Point = 8,
  Comma = 9,
  /** As in `1.234`, the mark could divide thousands. */
  PointOrThousands = 10,
  CommaOrThousands = 11,
  /** Add the number of digits, up to 15. */
  Digits = 32,
  /** The same, where the first is 0. */
  ZeroAndDigits = 48,
  /** More than 40 bytes that start with a letter. Add the number of words, up to 63. */
  LongText = 64,
  Count = 128,
}

/** The shapes of a run's cells. The kernel finds them once for each run. */
export class CellShapes {
  private serial = -1;
  private shapes = new Uint8Array(0);

  /** The shape of field `f` of record `r` is at `r * run.fieldCount + f`. */
  of(run: RunFields): Uint8Array {
    if (run.serial === this.serial) return this.shapes;
    const { kernel } = run;
    const count = run.count * run.fieldCount;
    if (this.shapes.length < count) this.shapes = new Uint8Array(2 * count);
    kernel.exports.findShapes();
    this.shapes.set(kernel.cellResults.subarray(0, count));
    this.serial = run.serial;
    return this.shapes;
  }
}
