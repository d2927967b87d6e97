import { needsQuotes, touches } from '../../../parser/needs-quotes';
import type { RawRecord } from '../../../parser/record';
import type { Table } from '../../../table/table';
import { newValue, replace, unsafe } from '../../helpers/edits';
import type { Fix } from '../../rule';
import type { KeptCell } from './column';

/** Gives a kept cell another value. There is no fix for a value that would need escapes. */
export function replaceKept({ syntax, layout }: Table, cell: KeptCell, value: string): Fix | undefined {
  const { field, start, end, recordNumber } = cell;
  if (cell.isCut || touches(value, syntax.quote) || touches(value, syntax.escape)) return undefined;
  const place = { field, fieldCount: layout.width, isFirstRecord: recordNumber === 1 };
  const quote = cell.isEnclosed || needsQuotes(value, syntax, place) ? syntax.quote : '';
  if (quote !== '' && !quote) return undefined;
  return unsafe(() => ({ edits: [{ start, end, text: quote + value + quote }], valueChanges: newValue(field, value) }));
}

/** Changes a value of the record at hand. `change` must leave its quotes and escapes alone. */
export function changeValue(record: RawRecord, field: number, change: (text: string) => string): Fix {
  return unsafe(() => {
    const [start, end] = [record.contentStart(field), record.contentEnd(field)];
    return {
      edits: [replace(record, start, end, change(record.text(start, end)))],
      valueChanges: newValue(field, change(record.value(field))),
    };
  });
}
