import { quoted } from '../../../common/visible-text';
import { withSeparators } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import type { ColumnModel } from '../../../schema/model';
import { isMissingWord } from '../../../values/missing';
import type { Load, Misreading, Occurrences } from '../load';
import { type ColumnType, type Guessing, STOP } from '../reader';
import {
  CODE_WITH_E,
  COLUMN_CONVERSIONS,
  type Conversion,
  LETTER,
  LONG_NUMBER,
  SHORT_DATE,
  SPREADSHEET_CONVERSIONS,
} from './conversions';

/** Numbers, amounts, dates, times and truth values. Among these, a word for missing means that. */
const MEASURE = /^([-+$€£( ]*\.?\d[\d.,:/ TZ+-]*(e[-+]?\d+)?[%) ]*|-?inf|true|false)$/i;
const LONGEST_JUDGED_VALUE = 200;

type Values = Occurrences & { example: string };

/** A spreadsheet keeps 15 digits of a whole number, and turns the others into zeros. */
const inSpreadsheet = (number: string): string => number.replace(/(?<=\d{15})\d/g, '0');

/** A value as the tests of types get it. A very long one is cut and counts as text, so that no test takes long. */
export function judgedValue(record: RawRecord, field: number): string {
  const value = record.value(field);
  return value.length > LONGEST_JUDGED_VALUE ? `${value.slice(0, LONGEST_JUDGED_VALUE)}…` : value;
}

export function narrowed(types: ColumnType[], value: string): ColumnType[] {
  return types.every(({ fits }) => fits(value)) ? types : types.filter(({ fits }) => fits(value));
}

/** Follows the values of one column as a program converts them. */
export class Column {
  /** The program's types that fit the values of its sample so far, and those that fit all values. */
  private fitting: ColumnType[];
  private fittingAll: ColumnType[];
  /** The type that the program has chosen for the values after its sample, or `text`. */
  private chosen: ColumnType | 'text' | undefined;
  private isSampleEmpty = true;
  private hasGap = false;
  private hasValue = false;
  private hasText = false;
  private hasPoint = false;
  private readonly truths = new Set<boolean>();
  /** The different first and last parts of its short dates. */
  private readonly dateParts = [new Set<string>(), new Set<string>()];
  private readonly convertible = new Map<Conversion, Values>();
  private readonly missingWords = new Map<string, Values>();
  private readonly guessing: Guessing | undefined;
  private readonly conversions: Conversion[];

  constructor(
    private readonly load: Load,
    private readonly field: number,
    private readonly declared: ColumnModel | undefined,
  ) {
    const { guessing } = load.reader;
    this.guessing = typeof guessing === 'object' ? guessing : undefined;
    this.fitting = this.fittingAll = this.guessing?.types ?? [];
    // If a schema makes it a number or a truth value, then converting it is what was meant.
    const isMeant = ['number', 'integer', 'boolean'].includes(declared?.type.name ?? '');
    const all = guessing === 'each-value' ? SPREADSHEET_CONVERSIONS : guessing ? COLUMN_CONVERSIONS : [];
    this.conversions = all.filter((each) => !isMeant || each === LONG_NUMBER);
  }

  /** Nothing but a word for missing can matter any more, until the program guesses anew. */
  get isText(): boolean {
    return this.hasText && !this.mayConvert;
  }

  private get mayConvert(): boolean {
    const { chosen, fitting, fittingAll } = this;
    if (chosen) return chosen !== 'text' || fittingAll.length > 0;
    return fitting.length > 0 || this.load.reader.guessing === 'each-value';
  }

  /** Returns whether a further value of the same form would change nothing. */
  read(record: RawRecord): boolean {
    const { load, guessing, chosen, field } = this;
    const value = judgedValue(record, field);
    const isEnclosed = record.isEnclosed(field);
    if (load.reader.isMissingWord?.(value, isEnclosed)) {
      this.hasGap = true;
      this.count(this.missingWords, value, record, value);
      return false;
    }
    if (guessing?.isEmpty?.(value, isEnclosed, !chosen) ?? value === '') {
      this.hasGap = true;
      return !guessing?.isEmpty || guessing.isEmpty(value, !isEnclosed, !chosen);
    }
    if (value.trim() !== '' && !isMissingWord(value)) {
      this.hasValue = true;
      this.hasText ||= !MEASURE.test(value);
      this.hasPoint ||= value.includes('.');
    }
    this.isSampleEmpty = false;
    this.fittingAll = narrowed(this.fittingAll, value);
    if (!chosen) this.fitting = narrowed(this.fitting, value);
    if (!this.mayConvert) return true;
    if (this.fitting[0]?.kind === 'boolean') this.truths.add(/^[ty]/i.test(value));
    const conversion = this.conversions.find(({ pattern }) => pattern.test(value));
    if (conversion === SHORT_DATE) this.dateParts.forEach((parts, at) => parts.add(value.split(/\D/)[2 * at]));
    if (conversion && !this.isExact(conversion, value)) this.count(this.convertible, conversion, record, value);
    if (typeof chosen !== 'object' || chosen.fits(value)) return !conversion;
    if (!chosen.takes?.test(value)) this.noteMisfit(chosen, record, value);
    return false;
  }

  /** The program has read its sample. */
  endSample(): void {
    const type = this.guessedType();
    if (!this.guessing?.repeats) return void (this.chosen = type ?? 'text');
    this.reportConversions(type);
    this.convertible.clear();
    this.fitting = this.guessing.types;
    this.isSampleEmpty = true;
    this.hasGap = false;
  }

  end(): void {
    const { load, field, chosen } = this;
    this.reportConversions(chosen === 'text' ? undefined : (chosen ?? this.guessedType()));
    // Once the program guesses from all rows, the column may get a type that changes other values.
    const [type] = this.fittingAll;
    if (chosen && type && this.hasRisk(type)) load.riskyColumns.push(field);
    for (const [word, values] of this.missingWords) {
      if (this.declared?.missingValues.includes(word) ?? (this.hasValue && !this.hasText))
        load.facts.missingWords.add(word);
      else {
        const otherwise = 'No call reads this. Enclose the value in quotes, or change it.';
        const misreading = {
          effect: `read ${quoted(word)}`,
          result: 'a missing value',
          needs: { keptWords: [{ field, word }] },
        };
        this.add({ cause: `missing ${word}`, ...misreading, otherwise }, values);
      }
    }
  }

  /** The type that the program chooses from its sample. Call it for the columns from left to right. */
  private guessedType(): ColumnType | undefined {
    const [type] = this.isSampleEmpty ? [] : this.fitting;
    if (!type?.isSole) return type;
    const sole = this.load.soleTypes.get(type.name) ?? type;
    this.load.soleTypes.set(type.name, sole);
    return this.fitting.find((each) => each === sole || !each.isSole);
  }

  /** Whether a long number survives as a float. */
  private isExact(conversion: Conversion, value: string): boolean {
    if (conversion !== LONG_NUMBER) return false;
    if (!this.guessing) return inSpreadsheet(value) === value;
    return !this.guessing.shownDigits && Number.isSafeInteger(Number(value));
  }

  private count<Key>(groups: Map<Key, Values>, key: Key, record: RawRecord, example: string): void {
    const known = groups.get(key);
    if (known) known.count++;
    else groups.set(key, { ...this.load.first(record, record.fieldSpan(this.field)), example });
  }

  private add(misreading: Misreading, values: Values): void {
    this.load.add({ field: this.field, unit: 'values', ...misreading }, values);
  }

  private noteMisfit(type: ColumnType, record: RawRecord, value: string): void {
    const { load, field } = this;
    const isCut = !!type.cuts?.test(value);
    const rows = withSeparators(this.guessing?.sampleRows?.(load.facts.width) ?? 0);
    const guess = `the type ${type.name}, which it guesses from the first ${rows} rows`;
    const misreading = {
      cause: isCut ? 'late-cut' : 'late-type',
      effect: isCut ? `lose the last part of ${quoted(value)}` : STOP,
      reason: isCut ? `it reads it with ${guess}` : `${quoted(value)} does not fit ${guess}`,
      needs: { guessesFromAllRows: true } as const,
    };
    load.note({ ...misreading, field, unit: 'values' }, record, record.fieldSpan(field));
  }

  private changes(conversion: Conversion, type: ColumnType | undefined): boolean {
    if (conversion === CODE_WITH_E && this.hasPoint) return false;
    if (conversion === LETTER && this.truths.size > 1) return false;
    // A table has fewer different years than days.
    if (conversion === SHORT_DATE && this.dateParts[0].size <= this.dateParts[1].size) return false;
    if (!this.guessing) return true;
    return !!type && conversion.under.includes(type.hasNoMissing && this.hasGap ? 'float' : type.kind);
  }

  private hasRisk(type: ColumnType): boolean {
    return [...this.convertible.keys()].some((conversion) => this.changes(conversion, type));
  }

  private resultOf(conversion: Conversion, value: string): string {
    const { guessing } = this;
    return !guessing && conversion === LONG_NUMBER
      ? inSpreadsheet(value)
      : conversion.result(value, guessing?.shownDigits);
  }

  private reportConversions(type: ColumnType | undefined): void {
    for (const [conversion, values] of this.convertible) {
      if (!this.changes(conversion, type)) continue;
      const example = quoted(values.example);
      const misreading =
        type?.kind === 'overflow'
          ? { effect: STOP, reason: 'the column has a number that is too long for it' }
          : { effect: `read ${example}`, result: this.resultOf(conversion, values.example) };
      this.add({ cause: conversion.name, ...misreading, needs: { textColumns: [this.field] } }, values);
    }
  }
}
