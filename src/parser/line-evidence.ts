import { isDigit } from '../common/bytes';
import type { Scanner } from './scanner';

export interface LineSurvey {
  fieldCount: number;
  hasQuoteFault: boolean;
  end: number;
}

/** Reads one physical line as if it were a whole record. */
export function surveyLine(scanner: Scanner, start: number): LineSurvey {
  const end = scanner.lineEnd(start);
  let hasQuoteFault = false;
  for (let at = start, fieldCount = 1; ; at += scanner.delimiter.length, fieldCount++) {
    const fieldStart = at;
    at = scanner.nextToken(at);
    if (scanner.isQuote(at)) {
      const opens = scanner.skipSpaces(fieldStart) === at;
      const close = opens ? scanner.nextLoneQuote(at + scanner.quote.length, end) : -1;
      const fieldEnd = close < 0 ? -1 : scanner.endAfterQuote(close);
      hasQuoteFault ||= fieldEnd < 0;
      at = fieldEnd < 0 ? scanner.plainFieldEnd(at) : fieldEnd;
    }
    if (at >= end) return { fieldCount, hasQuoteFault, end };
  }
}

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
 * speaks against; one that would only be another error speaks for. Lines are surveyed as they are asked about.
 */
export class LineEvidence {
  readonly firstLineEnd: number;
  private readonly lines: LaterLine[] = [];
  private total = 0;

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
      const survey = surveyLine(this.scanner, start);
      this.total += this.weigh(survey, start);
      // Past the cap, a little credit still favours the reading that explains more.
      const cost = Math.max(this.total, -MOST_CREDIT + this.total / 1000);
      const hasWidth = survey.fieldCount === this.width;
      this.lines.push({ start, end: survey.end, hasWidth, hasQuoteFault: survey.hasQuoteFault, cost });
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

  private weigh({ fieldCount, hasQuoteFault }: LineSurvey, start: number): number {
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
