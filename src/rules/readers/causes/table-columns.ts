import { quoted } from '../../../common/visible-text';
import { counted } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import { schemaColumns } from '../../schema/with-schema';
import type { Cause } from '../load';
import { effectOfWidth, STOP } from '../reader';
import { watchFirstRecords } from './watch';

/** A database fills the columns of its table by position, and does not look at the header's names. */
export const tableColumns: Cause = (load) => {
  const { reader, context } = load;
  const { schema } = context.settings;
  const table = schema?.model.sql;
  if (!schema || !table || !reader.spellings.columnList) return [];
  const { fields } = schema;

  function compare(first: RawRecord): void {
    const { columns, isUsable } = context.shared(schemaColumns);
    const { width } = context.table.layout;
    if (!isUsable) return;
    const columnList = columns.map(({ field }) => ({ text: field.name, isQuoted: field.sql?.isQuoted ?? true }));
    const common = {
      needs: columns.length === width ? { columnList } : undefined,
      otherwise: "No call reads this. Give the file only the table's columns, under their names.",
    };
    const moved = columns.find(({ field, index }) => field !== fields[index]);
    if (effectOfWidth(reader, 1, width - fields.length) === STOP) {
      const reason = `the table has ${counted(fields.length, 'column')} to fill and the file has ${width}`;
      load.note({ cause: 'table-width', effect: STOP, reason, ...common }, first);
    } else if (moved && moved.index < fields.length) {
      const effect = `put the column ${quoted(moved.field.name)} into the table's column ${quoted(fields[moved.index].name)}`;
      const misreading = { cause: 'table-order', effect, reason: 'it goes by position and not by name', ...common };
      load.note(misreading, first, first.fieldSpan(moved.index));
    } else if (common.needs && (width < fields.length || table?.generatedNames.length)) load.need(common.needs);
  }
  return [watchFirstRecords(1, compare)];
};
