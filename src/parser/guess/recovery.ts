import { isDigit } from '../../common/bytes';
import type { Columns } from './columns';
import { FieldReader, type FieldReading } from './field-readings';
import { addEnclosedField, readFields } from '../fields';
import { LineEvidence } from './line-evidence';
import { findLostOpeningQuote } from './lost-opening-quote';
import { scoreReadings } from './score-readings';
import { WEIGHTS } from './weights';
import type { RawRecord } from '../record';

/** More than one fault costs and less than two. */
const WRONG_WIDTH = 15;
const PAIR_BLAMED_TWICE = 6;
/** Bounds on the search, so that its work is a fixed multiple of the record's length. */
const MOST_WEIGHED_FIELDS = 8;
const MOST_STEPS = 64;
/** The readings whose cells are scored: at most this many, and none that costs much more than the cheapest. */
const MOST_FINALISTS = 6;
const FINALIST_MARGIN = 16;
/** A long line gets few steps, since each may read all of it. */
const FEWEST_STEPS = 6;
const BYTES_TO_SPEND = 256 * 1024;

/** The readings that were chosen, by the start of their field. Other fields take their cheapest. */
type Choices = ReadonlyMap<number, FieldReading>;

interface QuotedField {
  start: number;
  index: number;
  reading: FieldReading;
}

interface Attempt {
  choices: Choices;
  /** The fields that hold a quote. The record itself holds the fields of the latest attempt. */
  fields: QuotedField[];
  fieldCount: number;
  end: number;
  cost: number;
  /** The part of `cost` that is for its quote faults alone. */
  faultCost: number;
}

/**
 * Reads a record that the spec cannot read. Rough costs guide a search for the readings with the fewest faults and the
 * expected width. If it finds several, the fit of their cells decides.
 */
class Recovery {
  private readonly lines: LineEvidence;
  private readonly fieldReader: FieldReader;
  private readonly readings = new Map<number, FieldReading[]>();
  private readonly attempts: Attempt[] = [];
  /** Each attempt, and each listing of a field's readings, is a step. */
  private steps = 0;

  constructor(
    private readonly record: RawRecord,
    private readonly start: number,
    private readonly width: number,
    private readonly columns: Columns | undefined,
  ) {
    this.lines = new LineEvidence(record.scanner, start, width);
    this.fieldReader = new FieldReader(record.scanner, this.lines);
  }

  run(): void {
    let best = this.attemptStretched(new Map());
    const isPlausible =
      best.cost < WRONG_WIDTH || best.fields.every(({ reading }) => reading.fault !== 'unclosed-quote');
    const isOnOneLine = best.fieldCount === this.width && best.end <= this.lines.firstLineEnd;
    // The width says nothing about where an unclosed last field ends.
    const mayGoOn = best.fields.some(
      ({ index, reading }) => index === this.width - 1 && reading.fault === 'unclosed-quote',
    );
    const isSettled = this.width === 0 || (isPlausible && isOnOneLine && !mayGoOn);
    // Each doubtful field in turn tries its other readings, and keeps the one that makes the record cheapest.
    for (let i = 0; !isSettled && i < best.fields.length && this.canGoOn(best); i++) {
      const { start, index, reading } = best.fields[i];
      if (!this.isDoubtful(best.fields, i)) continue;
      const earlier = [...best.choices].filter(([at]) => at < start);
      for (const other of this.readingsAt(start, index)) {
        if (other === reading || !this.canGoOn(best)) continue;
        const attempt = this.attemptStretched(new Map([...earlier, [start, other]]));
        if (attempt.cost < best.cost) best = attempt;
      }
    }
    const choice = isSettled ? undefined : this.chooseByFit(best);
    best = choice?.best ?? best;
    if (best !== this.attempts.at(-1) || choice) best = this.attempt(best.choices);
    this.report(best);
    this.record.hasRivalReading = choice?.isClear === false || best.fields.some((field) => this.mayBeQuotation(field));
  }

  /** `""so""` is also `"so"` with its quotes undoubled, unless it needs enclosing or its column is never enclosed soundly. */
  private mayBeQuotation({ index, reading: { isEnclosedTwice, open, close } }: QuotedField): boolean {
    const { scanner, bytes } = this.record;
    if (!isEnclosedTwice || index >= this.width || scanner.hasToken(bytes, open + scanner.quote.length, close))
      return false;
    return this.columns?.sampled(index).hasEnclosedValue ?? false;
  }

  private chooseByFit(cheapest: Attempt): { best: Attempt; isClear: boolean } | undefined {
    const { columns, record, width } = this;
    if (!columns || this.attempts.length < 2) return undefined;
    const worth = ({ cost, faultCost, fieldCount }: Attempt): number =>
      fieldCount === width ? Math.min(cost, faultCost) : cost;
    const signatureOf = ({ fields }: Attempt): string =>
      String(fields.map(({ reading: { open, close, end } }) => [open, close, end]));
    const ranked = [
      cheapest,
      ...this.attempts
        .filter((attempt) => worth(attempt) <= Math.max(cheapest.cost, cheapest.faultCost) + FINALIST_MARGIN)
        .sort((a, b) => worth(a) - worth(b)),
    ];
    const signatures = ranked.map(signatureOf);
    const finalists = ranked
      .filter((_, index) => signatures.indexOf(signatures[index]) === index)
      .slice(0, MOST_FINALISTS);
    if (finalists.length < 2) return undefined;
    const records = finalists.map(({ choices }) => (this.attempt(choices), record.copy()));
    const scores = scoreReadings(records, columns)?.map(
      (score, index) => score - WEIGHTS.quoteFault * finalists[index].faultCost,
    );
    if (!scores) return undefined;
    const winner = scores.indexOf(Math.max(...scores));
    const values = String(records[winner].values().map((value) => value.length));
    const isRival = (score: number, index: number): boolean =>
      scores[winner] - score < WEIGHTS.clearLead &&
      String(records[index].values().map((value) => value.length)) !== values;
    return { best: finalists[winner], isClear: !scores.some(isRival) };
  }

  private canGoOn({ end }: Attempt): boolean {
    const length = Math.max(end, this.lines.firstLineEnd) - this.start;
    return this.steps < Math.min(MOST_STEPS, FEWEST_STEPS + BYTES_TO_SPEND / length);
  }

  private isDoubtful(fields: QuotedField[], i: number): boolean {
    const { start, reading } = fields[i];
    const { scanner } = this.record;
    if (!scanner.isQuote(scanner.skipSpaces(start))) return false;
    return (
      reading.fault !== undefined ||
      this.readings.has(start) ||
      fields[i + 1]?.reading.fault === 'bare-quote' ||
      scanner.couldOpenField(reading.close)
    );
  }

  private readingsAt(start: number, index: number): FieldReading[] {
    let readings = this.readings.get(start);
    if (!readings) {
      readings = this.fieldReader.all(start, this.record.scanner.skipSpaces(start), this.width - index - 1);
      this.readings.set(start, readings);
      this.steps++;
    }
    return readings;
  }

  /** An attempt in which an unclosed field takes in the surplus fields after it, if that mends the width. */
  private attemptStretched(choices: Choices): Attempt {
    const attempt = this.attempt(choices);
    const surplus = attempt.fieldCount - this.width;
    if (this.width === 0 || surplus <= 0) return attempt;
    const unclosed = attempt.fields.find(({ reading }) => reading.fault === 'unclosed-quote');
    const stretched = unclosed && this.fieldReader.stretch(unclosed.reading, surplus);
    return stretched ? this.attempt(new Map([...choices, [unclosed.start, stretched]])) : attempt;
  }

  private attempt(choices: Choices): Attempt {
    const { record, fieldReader } = this;
    const fields: QuotedField[] = [];
    let cost = 0;
    let lineCost = 0;
    let weighed = 0;
    const mostWeighed = this.lines.firstLineEnd - this.start > BYTES_TO_SPEND ? 2 : MOST_WEIGHED_FIELDS;
    this.steps++;
    readFields(record, this.start, (_, start, quote) => {
      const index = record.fieldCount;
      const reading =
        choices.get(start) ??
        fieldReader.obvious(start, quote) ??
        this.enclosedOnLaterLine(quote) ??
        (quote === start ? fieldReader.plainlyUnclosed(quote) : undefined) ??
        (weighed++ < mostWeighed ? this.readingsAt(start, index)[0] : fieldReader.readToNextDelimiter(quote));
      // Calling a quote unclosed, and then the next quote a stray, is blaming one pair twice.
      if (reading.faultAt === fields.at(-1)?.reading.stretchLimit) cost += PAIR_BLAMED_TWICE;
      fields.push({ start, index, reading });
      cost += reading.cost;
      lineCost += reading.lineCost ?? 0;
      if (reading.open < 0 || reading.isEnclosedTwice) record.addField(reading.end, reading);
      else addEnclosedField(record, start, reading.end, reading);
      return reading.end;
    });
    const faultCost = cost - lineCost;
    const miss = Math.abs(record.fieldCount - this.width);
    if (miss > 0) cost += WRONG_WIDTH + Math.min(miss, 10) / 100;
    const attempt = { choices, fields, fieldCount: record.fieldCount, end: record.end, cost, faultCost };
    this.attempts.push(attempt);
    return attempt;
  }

  /** A field after a line break that opens and closes with nothing doubtful in between needs no weighing. */
  private enclosedOnLaterLine(open: number): FieldReading | undefined {
    const { scanner } = this.record;
    if (open <= this.lines.firstLineEnd) return undefined;
    let close = scanner.nextToken(open + scanner.quote.length);
    while (scanner.isDelimiter(close)) close = scanner.nextToken(close + scanner.delimiter.length);
    const end = scanner.isQuote(close) ? scanner.endAfterQuote(close) : -1;
    return end < 0 ? undefined : { open, close, end, faultAt: -1, cost: 0 };
  }

  private report({ fields, fieldCount }: Attempt): void {
    const { record } = this;
    const faulty = fields.filter(({ reading }) => reading.fault);
    // A fault that spoils the width also spoils the reading of all that follows it in the record.
    const isOneCause = (this.width > 0 && fieldCount !== this.width) || this.isQuotationCutByDelimiter(faulty);
    faulty.forEach(({ index, reading: { fault, faultAt } }, order) => {
      if (fault)
        record.addViolation(fault, faultAt, faultAt + record.scanner.quote.length, index, isOneCause && order > 0);
    });
    record.isGuess = faulty.some(({ reading }) => isOneCause || reading.fault !== 'bare-quote');
  }

  /** `size"small, red"`: the first fault opens a stretch of text that is well enclosed, and holds all the others. */
  private isQuotationCutByDelimiter(faulty: QuotedField[]): boolean {
    if (faulty.length < 2 || faulty[0].reading.fault !== 'bare-quote') return false;
    const { scanner } = this.record;
    const { faultAt } = faulty[0].reading;
    const afterQuote = faultAt + scanner.quote.length;
    const isInchMark =
      isDigit(scanner.bytes[faultAt - 1]) &&
      (scanner.endsField(afterQuote) || scanner.skipSpaces(afterQuote) > afterQuote);
    const close = scanner.nextLoneQuote(afterQuote, this.record.end);
    return !isInchMark && close >= faulty[faulty.length - 1].reading.faultAt && scanner.endAfterQuote(close) >= 0;
  }
}

/** Reads the record at `start` leniently, and records its quote faults. */
export function recover(record: RawRecord, start: number, width: number, columns?: Columns): void {
  new Recovery(record, start, width, columns).run();
  if (columns) findLostOpeningQuote(record, columns);
}
