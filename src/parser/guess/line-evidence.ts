import { isDigit } from '../../common/bytes';
import { readOneLine } from '../fields';
import { RawRecord } from '../record';
import type { Scanner } from '../scanner';

interface LaterLine {
  start: number;
  end: number;
  /** Alone, it has the right number of fields. */
  hasWidth: boolean;
  hasQuoteFault: boolean;
  /** The cost of taking every line up to this one into the record. */
  cost: number;
}

const MOST_LINES = 200;
const HOPELESS_COST = 30;
/** Less than a wrong width costs, so that no reading is chosen just for the debris that it sweeps up. */
const MOST_CREDIT = 12;

/**
 * What it costs to take the lines after a record's first into that record. A line that is a good record alone
 * speaks against; one that would only be another error speaks for. Lines are read only when needed.
 */
export class LineEvidence {
  readonly firstLineEnd: number;
  private readonly lines: LaterLine[] = [];
  private total = 0;
  private scratch: RawRecord | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly recordStart: number,
    private readonly width: number,
  ) {
    this.firstLineEnd = scanner.lineEnd(recordStart);
  }

  /** The `index`th line after the first, unless it is past the end or not worth considering. */
  line(index: number): LaterLine | undefined {
    while (this.lines.length <= index) {
      const previousEnd = this.lines.at(-1)?.end ?? this.firstLineEnd;
      const start = previousEnd + this.scanner.breakLength(previousEnd);
      if (this.lines.length === MOST_LINES || this.total > HOPELESS_COST || this.scanner.atEnd(start)) return undefined;
      const line = readOneLine((this.scratch ??= new RawRecord(this.scanner)), start);
      this.total += this.weigh(line, start);
      // Past the cap, a little credit still favours the reading that explains more.
      const cost = Math.max(this.total, -MOST_CREDIT + this.total / 1000);
      const hasWidth = line.fieldCount === this.width;
      this.lines.push({ start, end: line.end, hasWidth, hasQuoteFault: line.hasQuoteFault, cost });
    }
    return this.lines[index];
  }

  /** The later line that holds `at`, or the last one worth considering. */
  lineAt(at: number): LaterLine | undefined {
    if (at <= this.firstLineEnd) return undefined;
    let index = 0;
    while ((this.line(index)?.end ?? at) < at) index++;
    return this.lines[Math.min(index, this.lines.length - 1)];
  }

  /** The cost of a field that runs from `start` to `end`. */
  cost(start: number, end: number): number {
    return (this.lineAt(end)?.cost ?? 0) - (this.lineAt(start)?.cost ?? 0);
  }

  private weigh({ fieldCount, hasQuoteFault }: RawRecord, start: number): number {
    if (this.width === 0) return 1;
    // The wider the table, the less likely it is that a line of prose has just as many delimiters.
    if (fieldCount === this.width)
      return this.width > 3 ? (hasQuoteFault ? 2 : 20) : hasQuoteFault ? -2 : this.width > 2 ? 8 : 4;
    const { bytes } = this.scanner;
    const startsAlike = isDigit(bytes[start]) && isDigit(bytes[this.recordStart]);
    const isNearMiss = Math.abs(fieldCount - this.width) === 1 && (fieldCount > 1 || startsAlike);
    if (isNearMiss) return hasQuoteFault ? -8 : 2;
    return -10;
  }
}
