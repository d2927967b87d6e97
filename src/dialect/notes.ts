import type { NoteJudge } from '../parser/guess/columns';
import { isOneSentence } from '../parser/guess/footer';
import type { RawRecord } from '../parser/record';
import { COMMON_DELIMITERS } from '../parser/syntax';
import { cellsOf, isFilled, isTyped } from '../values/cells';
import { share } from './trial';

/**
 * The evidence that a line is a title or a note, and not a record. A sign in its wording counts only if the values of
 * its column do not have that sign too.
 */
export const NOTE = {
  /** It is labelled as a note, a footnote or a total, explains a symbol, or is markup. */
  label: 6,
  /** It starts with a word or a mark that notes often start with. Some names do too, such as `Total Energies`. */
  opening: 2.5,
  /** It has a colon after a word, or is several words and a full stop. */
  punctuation: 2.5,
  /** It has five words or more. */
  manyWords: 1,
  /** It is longer than a name or a heading usually is. */
  longText: 2,
  /** It has a word in a column of numbers or dates. */
  wrongKind: 4,
  /** An empty line sets it apart. */
  gap: 1.5,
  /** It has the table's width, so it is a valid record. */
  padded: -2,
  /** It is a valid record with no empty line above it, in a table that is mostly text, where values can be sentences. */
  amongText: -2.5,
  /** Its label is one word with nothing after it, which may be a value too, as the film `Legend` is. */
  bareLabel: -4.5,
  /** It has several values, as a short record does. */
  severalValues: -3,
};

/** A line with this score cannot be data. */
const CLEAR_SCORE = 3;
/** A sign is usual in a column if this share of its values have it. */
const USUAL_SHARE = 0.1;
const FULL_WIDTH_COMMA = '，';
const HALF = 0.5;
const MOSTLY = 0.8;

const TOTAL_WORDS =
  '(grand |sub-?|sous-)?totals?|totaal|totale|totalt|sum|suma|summa|somme|(gesamt|zwischen|end)?summe|(ins)?gesamt|razem|' +
  'yhteensä|celkem|összesen|toplam|합계|итого|всего|[合小総总][計计]|((opening|closing|beginning|ending|starting|final) )?balance|' +
  '(anfangs|end|schluss|alter |neuer )?(saldo|kontostand)|solde';
const NOTE_WORDS = `${TOTAL_WORDS}|count|end|eof|sources?|(foot)?notes?|symbols?|legend|explanations?( of symbols)?|disclaimer|copyright|quelle|fuente|fonte|bron|出典|資料|注`;

/** A value that says only that its record is a total or a balance. */
export const TOTAL_LABEL = new RegExp(`^[\\s*]*(${TOTAL_WORDS})[\\s*]*([:：(]|$)`, 'iu');

/** A value that starts as a total, a balance or an average does, such as `Balance brought forward`. */
export const TOTAL_START = new RegExp(`^\\P{L}*(${TOTAL_WORDS}|mean|average)(?!\\p{L})`, 'iu');

const BARE_LABEL = new RegExp(`^(?!.* )(${NOTE_WORDS})$`, 'iu');
/** One word with a digit in it, such as `A1004`. It may be a key among keys that are numbers. */
const CODE = /^\s*[\p{L}_-]*\d[\w./-]*\s*$/u;

const WORDING = {
  label: new RegExp(
    `^\\s*(# |//|<[!?/]?[a-z]+[\\s>/]|[-=*_\`]{3}|©|\\S{1,3}\\s: |\\d\\d?\\) |\\(?\\d+ (rows?|records?)\\b|[\\s*]*(${NOTE_WORDS})[\\s*]*([:：]|$))`,
    'iu',
  ),
  opening: new RegExp(
    `^\\s*([#*※†\\\\]|\\(?\\d\\d?[.)] \\D|\\P{L}*(${NOTE_WORDS}|table \\d+|report|generated|exported|printed|downloaded)(?!\\p{L}))`,
    'iu',
  ),
  punctuation: /\p{L}\s?(:(\s|$)|：)|。|\S \S+ .*[\p{L})"]\.\s*$/u,
  manyWords: /(\p{L}\S*\s+\P{L}*){4}\p{L}/u,
  longText: /^[^]{60}/,
};
type WordingSign = keyof typeof WORDING;

/**
 * Whether the line is a record that was written with another delimiter. A sign that has a space after it is taken for
 * punctuation, unless it is not a comma and gives the table's width.
 */
export function usesOtherDelimiter(record: RawRecord, width: number): boolean {
  const text = cellsOf(record).join(' ').trim();
  return [...COMMON_DELIMITERS, FULL_WIDTH_COMMA].some((other) => {
    const parts = text.split(other);
    // A record in quotes has the file's own delimiter. Both that and the full-width comma are common in notes.
    if (other === record.scanner.syntax.delimiter)
      return width > 2 && parts.length === width && !text.includes(`${other} `);
    if (other === FULL_WIDTH_COMMA) return parts.length === width && parts.some(isTyped);
    const splitCount = parts.filter((part, index) => index === 0 || other === '\t' || !part.startsWith(' ')).length;
    const hasWidth = other !== ',' && width > 2 && parts.length === width && parts.some(isTyped);
    return hasWidth || (splitCount > 1 && splitCount >= Math.min(3, width));
  });
}

/** Compares lines above or below a table with that table's records. */
export class Notes implements NoteJudge {
  private readonly rows: string[][];
  private readonly usualSigns = new Map<string, boolean>();

  constructor(
    records: readonly RawRecord[],
    private readonly width: number,
  ) {
    this.rows = records.filter(({ fieldCount }) => fieldCount === width).map(cellsOf);
  }

  /** Whether the line, which has some text, cannot be a record or the rest of the record before it. */
  isClearlyNote(record: RawRecord, followsGap: boolean): boolean {
    const { column, text, hasSeveralValues } = this.read(record);
    const scoreIn = (each: number): number =>
      this.scoreOfWording(text, each) + (this.hasWrongKind(text, each) ? NOTE.wrongKind : 0);
    const isPadded = record.fieldCount === this.width;
    const mayContinueValue = !followsGap && !isPadded;
    const score =
      Math.min(scoreIn(column), mayContinueValue ? scoreIn(this.width - 1) : Infinity) +
      (followsGap ? NOTE.gap : 0) +
      (isPadded ? NOTE.padded : 0) +
      (isPadded && !followsGap && this.isMostlyText() ? NOTE.amongText : 0) +
      (hasSeveralValues ? NOTE.severalValues : BARE_LABEL.test(text) ? NOTE.bareLabel : 0);
    return score >= CLEAR_SCORE;
  }

  /** Whether the line's wording alone shows it to be no value of its column, and no name of a column. */
  isWordedAsNote(record: RawRecord): boolean {
    const { column, text } = this.read(record);
    return this.scoreOfWording(text, column) + (record.fieldCount === this.width ? NOTE.padded : 0) >= CLEAR_SCORE;
  }

  /** Whether the line has several values that fit the columns, under this delimiter or another. */
  looksLikeRecord(record: RawRecord): boolean {
    const { column, text, hasSeveralValues } = this.read(record);
    if (WORDING.label.test(text)) return false;
    if (!hasSeveralValues) return usesOtherDelimiter(record, this.width);
    const cells = cellsOf(record);
    const fits = cells.every((cell, field) => !this.hasWrongKind(cell, field));
    return (fits && this.scoreOfWording(text, column) === 0) || usesOtherDelimiter(record, this.width);
  }

  /** Whether the line has no sign of a note, and no punctuation that could be part of a longer note. */
  looksLikeValue(record: RawRecord): boolean {
    const { column, text } = this.read(record);
    const isPlain = !/[,;:]|\.\W*$/.test(text) && this.scoreOfWording(text, column) === 0;
    return isPlain && !this.hasWrongKind(text, column);
  }

  /** The line's first value and its column. A sentence that the delimiter splits at its commas is one value. */
  private read(record: RawRecord): { column: number; text: string; hasSeveralValues: boolean } {
    const cells = cellsOf(record);
    const column = Math.max(0, cells.findIndex(isFilled));
    const values = cells.filter(isFilled);
    const hasSpacedDelimiters = this.isUsual('space', 1, (value) => value.startsWith(' '), MOSTLY);
    if (
      values.length > 1 &&
      isOneSentence(record) &&
      (!hasSpacedDelimiters || this.scoreOfWording(cells[column], column) > 0)
    )
      return { column, text: values.join(record.scanner.syntax.delimiter), hasSeveralValues: false };
    return { column, text: cells[column], hasSeveralValues: values.length > 1 };
  }

  private scoreOfWording(text: string, column: number): number {
    let score = 0;
    for (const [sign, pattern] of Object.entries(WORDING) as [WordingSign, RegExp][]) {
      const hasSign = (value: string): boolean => pattern.test(value);
      // A table's own totals do not make a further total, or a note, any likelier to be data.
      const isOwnSign = (value: string): boolean => hasSign(value) && !TOTAL_LABEL.test(value);
      if (hasSign(text) && !this.isUsual(sign, column, isOwnSign, USUAL_SHARE)) score += NOTE[sign];
    }
    return score;
  }

  private hasWrongKind(text: string, column: number): boolean {
    return /^\P{N}*\p{L}/u.test(text) && !CODE.test(text) && this.isUsual('typed', column, isTyped, MOSTLY);
  }

  private isMostlyText(): boolean {
    const hasDigit = (value: string): boolean => /\d/.test(value);
    const columns = [...(this.rows[0] ?? []).keys()].filter((column) => this.rows.some((row) => isFilled(row[column])));
    return share(columns, (column) => this.isUsual('digit', column, hasDigit, HALF)) < HALF;
  }

  private isUsual(sign: string, column: number, test: (value: string) => boolean, leastShare: number): boolean {
    const key = `${sign} ${column}`;
    const isUsual =
      this.usualSigns.get(key) ?? share(this.rows.map((row) => row[column] ?? '').filter(isFilled), test) >= leastShare;
    this.usualSigns.set(key, isUsual);
    return isUsual;
  }
}
