import { quoted } from '../../../common/visible-text';
import { delimiterName } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import { COMMON_DELIMITERS } from '../../../parser/syntax';
import { cellsOf, isTyped } from '../../../values/cells';
import type { Listener } from '../../rule';
import type { Cause, Load, Occurrences } from '../load';
import { effectOfWidth, STOP } from '../reader';
import { searchFor, watchFields, watchFirstRecords } from './watch';

/** Whether a program stops under the wrong delimiter is judged from this many records. */
const SPLIT_RECORDS = 200;

/** Programs trim, rename or number other names, each in its own way. */
function plainNames(header: RawRecord): string[] | undefined {
  const names = header.values();
  const arePlain = names.every((name) => name !== '' && name === name.trim() && !/["\p{C}]/u.test(name));
  return arePlain && new Set(names.map((name) => name.toLowerCase())).size === names.length ? names : undefined;
}

/** Years, and numbers that count the columns, name columns so often that the program gets the benefit of the doubt. */
function mayBeNames(first: RawRecord): boolean {
  const typed = cellsOf(first).filter(isTyped);
  const counts = typed.length > 2 && typed.every((cell, index) => Number(cell) === index + Number(typed[0] === '1'));
  return counts || typed.every((cell) => /^(19|20)\d\d$/.test(cell));
}

function delimiter(load: Load): Listener[] {
  const { reader, facts } = load;
  const { table, settings } = load.context;
  const { delimiter } = table.syntax;
  const taken = reader.delimiterOf?.(facts, table.layout.sepLineEnd > 0 ? delimiter : undefined) ?? ',';
  if (delimiter === taken || (reader.guessesDialect && COMMON_DELIMITERS.includes(delimiter))) return [];
  let first: Occurrences | undefined;
  let width = 0;
  let isSplit = false;
  let stops = false;

  function split(record: RawRecord): void {
    const count = record.text().split(taken).length;
    first ??= load.first(record);
    isSplit ||= count > 1;
    width ||= reader.hasOwnTable ? facts.width : count;
    if (record.number === 1) return;
    stops ||= effectOfWidth(reader, record.number - 1, count - width) === STOP;
    if (record.number === 2 && !stops) width = Math.max(width, count);
  }

  function end(): void {
    if (facts.width === 1 && !isSplit) return;
    const misreading = {
      cause: 'delimiter',
      effect: stops ? STOP : isSplit ? 'split the records in the wrong places' : 'read each record as one value',
      reason: `the delimiter is ${delimiterName(delimiter)}, not ${delimiterName(taken)}`,
      needs: { delimiter },
      isStated: settings.delimiter !== undefined,
    };
    load.add(misreading, first);
  }

  return [{ ...watchFirstRecords(SPLIT_RECORDS, split), end }];
}

/** A quote or an escape other than the usual one matters from the first field that has one of those characters. */
function quoting(load: Load): Listener[] {
  const { table, settings } = load.context;
  const { reader } = load;
  const { delimiter, quote, escape } = table.syntax;
  const listeners: Listener[] = [];
  if (quote !== '"') {
    const reason = quote === null ? 'quotes are text in this file' : `this file encloses values in ${quote}`;
    const isStated = settings.quote !== undefined;
    const visit = (record: RawRecord, field: number): void => {
      const value = record.value(field);
      if ((!record.isEnclosed(field) && !value.startsWith('"')) || (reader.guessesDialect && quote === "'"))
        return reader.spellings.quote && load.need({ quote });
      const stops = effectOfWidth(reader, record.number - 1, value.split(delimiter).length - 1) === STOP;
      const misreading = { effect: stops ? STOP : 'misread this value', reason, unit: 'values', isStated };
      const otherwise = load.adviseExport({ quote });
      load.note(
        { cause: `quote ${stops}`, ...misreading, needs: { quote }, otherwise },
        record,
        record.fieldSpan(field),
      );
    };
    for (const character of `"${quote ?? ''}`) listeners.push(watchFields(searchFor(character), visit));
  }
  if (escape !== undefined) {
    const reason = `this file escapes with ${quoted(escape)}`;
    const misreading = { cause: 'escape', effect: 'misread this value', reason, needs: { escape }, isStated: true };
    listeners.push(
      watchFields(searchFor(escape), (record, field) => load.note(misreading, record, record.fieldSpan(field))),
    );
  }
  return listeners;
}

function header(load: Load): Listener {
  const { reader, facts } = load;
  const { table, settings } = load.context;
  return {
    start() {
      const first = table.first as RawRecord;
      facts.hasHeader ||= settings.header === undefined && mayBeNames(first);
      if (facts.hasHeader) facts.names = plainNames(first);
      if (facts.hasHeader || reader.showsAllLines) return;
      const effect = 'lose this record';
      const reason = 'it takes the first record for a header';
      const isStated = settings.header !== undefined;
      if (!reader.guessesDialect)
        load.note({ cause: 'header', effect, reason, needs: { header: false }, isStated }, first);
      const bom = table.encoding.hasBom && first.offset === 0 && reader.characters?.bom;
      if (bom) load.note({ cause: 'bom', effect: bom }, first, first.fieldSpan(0));
    },
  };
}

/** Where the delimiter, the quote, the escape or the header is not what the usual call says. */
export const dialect: Cause = (load) => [header(load), ...delimiter(load), ...quoting(load)];
