import { advice } from '../../../common/advice';
import { counted } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import type { Span, Violation } from '../../../parser/violation';
import { isNotData } from '../../../table/table-violations';
import { followsBackslash } from '../../helpers/cause-hints';
import type { Cause } from '../load';
import { KEEPS_QUOTES } from '../programs/effects';
import { type Effect, effectOfWidth, type Reader, STOP } from '../reader';
import { PASS_ALL } from './watch';

const CORRECT_IT = 'No call reads the true table from this. Correct the record first.';

/** What a program does with a line whose width has the effect `ofWidth`. If it goes on as usual, that is `otherwise`. */
function effectOnLine(reader: Reader, ofWidth: Effect | undefined, otherwise: Effect): Effect {
  return ofWidth === STOP || (ofWidth && reader.guessesDialect) ? ofWidth : otherwise;
}

/** What a program does at a fault of quoting, and the words for that fault. */
function quoteFault(reader: Reader, record: RawRecord, { kind, start, field }: Violation): [Effect?, string?] {
  const { faults } = reader;
  switch (kind) {
    case 'bare-quote': {
      const isOdd = record.text().split('"').length % 2 === 0;
      return [isOdd ? faults.oddQuotes : faults.evenQuotes, 'a field that is not enclosed holds a quote'];
    }
    case 'unescaped-quote':
      return [faults.unescapedQuote, 'a quote inside the field is not doubled'];
    case 'unclosed-quote':
      return [faults.unclosedQuote, 'a quote is never closed'];
    case 'space-around-quotes': {
      const isBefore = start < record.openingQuote(field);
      const hasSpaceAfter = record.contentEnd(field) + 1 < record.fieldEnd(field);
      // Where the space makes the quotes text, each delimiter between them ends a field.
      const surplus = record.value(field).split(record.scanner.syntax.delimiter).length - 1;
      if (isBefore && surplus > 0 && faults.spaceBeforeQuote === KEEPS_QUOTES) {
        const stops = faults.long(record.number - 1, surplus) === STOP;
        return [stops ? STOP : 'split this value', 'the space before the quote makes it text'];
      }
      const effect = (isBefore && faults.spaceBeforeQuote) || (hasSpaceAfter ? faults.spaceAfterQuote : undefined);
      return [effect, 'a space stands outside the quotes'];
    }
    case 'split-record':
      return [
        effectOnLine(reader, faults.short?.(record.number), 'read this record as several rows'),
        'a line break is not enclosed',
      ];
    case 'swallowed-records':
      return ['read several records as one value', 'a stray quote is closed only in a later line'];
    default:
      return [];
  }
}

/** What the program does with records that are not valid. */
export const faults: Cause = (load) => {
  const { faults, skipsLine } = load.reader;
  const { table } = load.context;
  const { width } = table.layout;

  function note(cause: string, effect: Effect | undefined, reason: string, record: RawRecord, span?: Span): void {
    if (effect) load.note({ cause, effect, reason, unit: 'records', otherwise: CORRECT_IT }, record, span);
  }

  /** MySQL and Spark write a quote in a value as \", and read it back rightly. DuckDB guesses that escape. */
  function noteEscapedQuote(record: RawRecord, span: Span): void {
    if (load.reader.characters?.unescape || load.reader.guessesDialect) return load.need({ escape: '\\' });
    const misreading = {
      cause: 'escaped-quote',
      effect: 'misread this value',
      reason: 'it does not take a backslash for an escape',
      unit: 'records',
      otherwise: advice`If backslashes are escapes in this file, say so with ${{ escape: '\\' }} to get a call.`,
    };
    load.note(misreading, record, span);
  }

  function checkWidth(record: RawRecord, headerWidth: number): void {
    const surplus = record.fieldCount - headerWidth;
    const row = record.number - Number(load.facts.hasHeader);
    const reason = `the record has ${counted(record.fieldCount, 'field')}, and the first has ${headerWidth}`;
    if (surplus < 0) return note('short-record', faults.short?.(row), reason, record);
    const span = { start: record.fieldEnd(headerWidth - 1), end: record.end, field: -1 };
    if (record.trailingEmptyFields(surplus) < surplus)
      return note('long-record', faults.long(row, surplus), reason, record, span);
    const isUsual = surplus === table.usualSurplus;
    if (faults.ignoresTrailing === 'any' || (faults.ignoresTrailing && isUsual)) return;
    const needs = isUsual && surplus === 1 ? ({ dropsTrailingDelimiter: true } as const) : undefined;
    const common = { effect: faults.long(row, surplus), reason: 'the record ends in a delimiter', unit: 'records' };
    load.note(
      { cause: `trailing-delimiter ${isUsual}`, ...common, needs, otherwise: isUsual ? undefined : CORRECT_IT },
      record,
      span,
    );
  }

  function record(record: RawRecord): void {
    for (const violation of record.violations) {
      if (violation.kind === 'unescaped-quote' && followsBackslash({ ...violation, record, table }))
        return noteEscapedQuote(record, violation);
      const [effect, reason = ''] = quoteFault(load.reader, record, violation);
      if (effect) return note(violation.kind, effect, reason, record, violation);
    }
    const headerWidth = table.first?.fieldCount ?? width;
    if (record.violations.some(({ kind }) => isNotData(kind))) {
      if (load.reader.showsAllLines) return;
      const effect = effectOfWidth(load.reader, record.number - 1, record.fieldCount - headerWidth);
      const otherwise = 'No call reads the true table from this. Remove or skip the line first.';
      const common = { effect: effectOnLine(load.reader, effect, 'read this line as a row'), unit: 'lines', otherwise };
      load.note({ cause: 'not-data', reason: 'it does not know that the line is no data', ...common }, record);
    } else if (record.fieldCount !== headerWidth) checkWidth(record, headerWidth);
    else if (width === 1 && skipsLine?.(record.text(), 1)) {
      const common = { effect: 'drop this row', reason: 'it skips blank lines', unit: 'rows' };
      load.note({ cause: 'empty-row', ...common, needs: { keepsBlankLines: true } }, record);
    }
  }

  // A clean record is at fault too if the first record has another width, or if it may be a blank line.
  const needsAll = (fieldCount: number): boolean =>
    fieldCount !== table.first?.fieldCount || (width === 1 && !!skipsLine);
  return [
    { record, fastPath: { ...PASS_ALL, passOver: (run, from) => (needsAll(run.fieldCount) ? from : run.count) } },
  ];
};
