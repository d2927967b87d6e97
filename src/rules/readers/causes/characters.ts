import { quoted } from '../../../common/visible-text';
import type { RawRecord } from '../../../parser/record';
import type { Listener } from '../../rule';
import type { Cause, Load, Misreading } from '../load';
import { STOP } from '../reader';
import { PASS_ALL, searchFor, searchWhile, watchFields, watchLineBreaks } from './watch';

const CHANGE_IT = 'No call reads this. Change the value.';

/** What a program does with a fault of quoting is a cause of its own. */
function hasStrayQuote(record: RawRecord, field: number): boolean {
  return record.violations.some((violation) => violation.kind === 'unescaped-quote' && violation.field === field);
}

function note(load: Load, record: RawRecord, field: number, misreading: Misreading): void {
  load.note({ field, unit: 'values', ...misreading }, record, record.fieldSpan(field));
}

function backslashes(load: Load): Listener[] {
  const { table } = load.context;
  const { unescape, endMarker } = load.reader.characters ?? {};
  if ((!unescape && !endMarker) || table.syntax.escape) return [];

  function visit(record: RawRecord, field: number): void {
    if (hasStrayQuote(record, field)) return;
    const value = record.value(field);
    const isEnclosed = record.isEnclosed(field);
    const isInside = isEnclosed && /\n\\\.\r?\n/.test(value);
    if (endMarker && isInside) {
      const reason = 'a line that is only \\. ends its data';
      note(load, record, field, { cause: 'end-marker-in-value', effect: STOP, reason, otherwise: CHANGE_IT });
    } else if (endMarker && record.end - record.start === 2 && value === '\\.' && record.ending !== '') {
      const reason = 'a line that is only \\. ends its data';
      load.note({ cause: 'end-marker', effect: endMarker, reason, otherwise: 'Enclose the value in quotes.' }, record);
    }
    const read = unescape?.(value, isEnclosed) ?? value;
    const escapesEnd =
      !!unescape &&
      (isEnclosed || (read !== value && record.fieldEnd(field) < record.next)) &&
      /(^|[^\\])(\\\\)*\\$/.test(value);
    if (
      load.reader.isMissingWord?.(value, isEnclosed) ||
      (!escapesEnd && [value, value.replace(/\\$/, '')].includes(read))
    )
      return;
    // Of the header, only its end matters.
    if (!load.isData(record) && !(escapesEnd && field === record.fieldCount - 1)) return load.need({ escape: '"' });
    const effect = `read ${escapesEnd ? 'past the end of ' : ''}${quoted(value)}`;
    const result = escapesEnd ? undefined : quoted(read);
    const reason = 'it takes a backslash for an escape';
    note(load, record, field, { cause: 'backslash', effect, result, reason, needs: { escape: '"' } });
  }

  return [watchFields(searchFor('\\'), visit)];
}

function quotes(load: Load): Listener {
  const { facts, context } = load;
  const { doubledQuote } = load.reader.characters ?? {};
  const search = searchFor('"');

  function visit(record: RawRecord, field: number): void {
    if (!record.isEnclosed(field)) return;
    facts.hasQuotes = true;
    const end = record.contentEnd(field);
    if (!doubledQuote || context.table.syntax.escape || search(record.bytes, record.contentStart(field), end) === end)
      return;
    if (hasStrayQuote(record, field)) return;
    const isSplit = record.value(field).includes(facts.delimiter);
    if (!isSplit && !load.isData(record)) return load.need({ escape: '"' });
    const effect = isSplit ? 'garble or split this value' : doubledQuote;
    const reason = 'it expects a backslash before a quote, and not a second quote';
    note(load, record, field, { cause: 'doubled-quote', effect, reason, needs: { escape: '"' } });
  }

  // Only a program with words for missing asks whether there are quotes, and one quote answers that.
  const isWanted = (): boolean =>
    !!doubledQuote || (!facts.hasQuotes && !load.reader.guessing && !!load.reader.isMissingWord);
  return watchFields(searchWhile(isWanted, '"'), visit);
}

function lineBreaks(load: Load): Listener {
  const { facts, reader } = load;
  const { lineBreak, lineBreakInHeader, returnInValue, recodesReturns } = reader.characters ?? {};

  function visit(record: RawRecord, field: number): void {
    if (!record.isEnclosed(field)) return;
    const value = record.value(field);
    const isName = !load.isData(record);
    facts.hasBreakInFirst ||= record.number === 1;
    facts.hasReturnInValue ||= value.includes('\r');
    if (lineBreak) {
      const reason = 'it ends a record at every line break, even inside quotes';
      note(load, record, field, { cause: 'line-break', effect: lineBreak, reason, needs: { lineBreaks: true } });
    }
    if (returnInValue && !isName && value.includes('\r')) {
      const reason = 'it changes line breaks inside quotes too';
      note(load, record, field, { cause: 'return', effect: returnInValue, reason, otherwise: CHANGE_IT });
    }
    // A program that guesses the ending takes the first line break for it, wherever that stands.
    const misleads = reader.guessesDialect && record.number === 1 && /\r\n?|\n/.exec(value)?.[0] !== record.ending;
    if (misleads && record.ending !== '') {
      const reason = 'the first line break of the file is not the ending of its records';
      load.note(
        { cause: 'mixed-endings', effect: STOP, reason, needs: { mixedEndings: true } },
        record,
        record.fieldSpan(field),
      );
    }
    if (lineBreakInHeader && isName && value.includes(record.ending || '\n')) {
      const skipLines = record.line - 2 + record.text().split(record.ending || '\n').length;
      const misreading = {
        effect: lineBreakInHeader,
        reason: 'it skips one line for the header',
        needs: { skipLines },
      };
      load.note({ cause: 'header-lines', ...misreading }, record, record.fieldSpan(field));
    }
  }

  const listener = watchLineBreaks(visit);
  // For other programs only the first record matters, which is never among the clean ones.
  return lineBreak || returnInValue || recodesReturns ? listener : { ...listener, fastPath: PASS_ALL };
}

function nulCharacters(load: Load): Listener[] {
  const effect = load.reader.characters?.nul;
  if (!effect) return [];
  const misreading = { cause: 'nul', effect, reason: 'the value holds a NUL character', otherwise: CHANGE_IT };
  const { record } = watchFields(searchFor('\0'), (record, field) => note(load, record, field, misreading));
  // A record with a control character is never among the clean ones.
  return [{ record, fastPath: PASS_ALL }];
}

/** Characters that are plain text in a valid file, and that the program gives a meaning. */
export const characters: Cause = (load) => [
  ...backslashes(load),
  quotes(load),
  lineBreaks(load),
  ...nulCharacters(load),
];
