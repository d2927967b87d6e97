import { dayOfIsoDate } from '../../values/calendar';
import { KeySet } from '../checks/key-set';
import type { InferredConstraints, InferredField } from '../inferred-schema';

/** Fewer records show nothing clearly. */
const LEAST_RECORDS = 20;
/** More values than this are an open list, such as of countries or of names. */
const MOST_CHOICES = 12;
/** Where some values are rare, there are likely to be others that were not seen. */
const LEAST_USES_OF_CHOICE = 5;
/** If chance would have given this many duplicates, then having none is no accident. */
const LEAST_EXPECTED_DUPLICATES = 5;

const IDENTIFIER_NAME = /^(id|uuid|guid|key)$/i;
const ENDS_AS_IDENTIFIER = /(^|[\W_])(id|uuid|guid|key|code|sku|isbn|slug)$/i;
/** `AAPL` or `b-200`, but not a word, a name or a measurement. */
const CODE = /^(?=.*\d)[\w./:-]+$|^[A-Z_./:-]+$/;
const INTEGER = /^(0|-?[1-9]\d*)$/;

interface Choice {
  count: number;
  firstRecord: number;
}

/** The constraints that a column's values so far have met. */
export class ConstraintEvidence {
  hasEnclosedEmpty = false;
  private count = 0;
  private hasMissing = false;
  /** Dropped when there are too many. */
  private choices: Map<string, Choice> | undefined = new Map();
  /** Dropped at the first value that repeats, or that no identifier would have. */
  private seen: KeySet | undefined = new KeySet();
  private areAllCodes = true;
  /** The range of the values as integers or days. NaN if they are neither. */
  private least = Infinity;
  private most = -Infinity;

  constructor(private readonly isFirstColumn: boolean) {}

  add(text: string, looksMissing: boolean, isEnclosed: boolean): void {
    this.hasEnclosedEmpty ||= text === '' && isEnclosed;
    this.count++;
    this.hasMissing ||= looksMissing;
    if (this.choices && text !== '') this.addChoice(this.choices, text);
    if (this.seen && (looksMissing || /\s|^-0$/.test(text) || this.seen.add(text, 1) > 0)) this.seen = undefined;
    if (!this.seen) return;
    this.areAllCodes &&= CODE.test(text);
    const value = dayOfIsoDate(text) ?? (INTEGER.test(text) ? Number(text) : NaN);
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
  }

  /** Undefined if there are none. */
  constraintsFor(field: InferredField): InferredConstraints | undefined {
    if (this.count < LEAST_RECORDS) return undefined;
    const choices = field.type === 'string' && !field.format && !field.description ? this.closedList() : undefined;
    const constraints = {
      ...(!this.hasMissing && { required: true }),
      ...(this.seen && this.isIdentifier(field) && { unique: true }),
      ...(choices && { enum: choices }),
    };
    return Object.keys(constraints).length > 0 ? constraints : undefined;
  }

  private addChoice(choices: Map<string, Choice>, text: string): void {
    const choice = choices.get(text) ?? { count: 0, firstRecord: this.count };
    choice.count++;
    if (choices.set(text, choice).size > MOST_CHOICES) this.choices = undefined;
  }

  /** Distinct prices, names or times are distinct only by chance. */
  private isIdentifier({ name, type, format }: InferredField): boolean {
    const expectedDuplicates = this.count ** 2 / (2 * (this.most - this.least + 1));
    if (format === 'uuid' ? this.isFirstColumn : expectedDuplicates >= LEAST_EXPECTED_DUPLICATES) return true;
    if (type !== 'string' && type !== 'integer') return false;
    if (IDENTIFIER_NAME.test(name)) return true;
    // In a later column, `customer_id` is more likely to refer to another table.
    const isNamedSo = ENDS_AS_IDENTIFIER.test(name.replace(/(?<=[a-z])(?=[A-Z])/g, '_'));
    return this.isFirstColumn && (isNamedSo || (type === 'string' && this.areAllCodes));
  }

  private closedList(): string[] | undefined {
    const choices = [...(this.choices ?? [])];
    const values = choices.map(([value]) => value);
    // Values that keep appearing down the file, as months or batches do, will go on appearing.
    const isClosed = choices.every(
      ([value, { count, firstRecord }]) =>
        count >= LEAST_USES_OF_CHOICE && firstRecord <= this.count / 2 && !/\d{4}/.test(value),
    );
    const hasVariants = new Set(values.map((value) => value.trim().toLowerCase())).size < values.length;
    const isMostlyFilled = 2 * choices.reduce((sum, [, { count }]) => sum + count, 0) >= this.count;
    return values.length > 1 && isClosed && isMostlyFilled && !hasVariants ? values.sort() : undefined;
  }
}
