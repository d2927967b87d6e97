import { advice, RUN_FIX } from '../../common/advice';
import { counted, delimiterName, type Wording } from '../../common/wording';
import { findSlipInEveryRecord } from '../../parser/guess/every-record';
import type { Slip } from '../../parser/guess/reading';
import type { RawRecord } from '../../parser/record';
import { isData, type Table } from '../../table/table';
import { hasCertainFields, nextWithUncertainFields } from '../helpers/certain-fields';
import { remove, safe } from '../helpers/edits';
import { columnLabel } from '../helpers/slip-wording';
import { defineRule } from '../rule';

function describe(record: RawRecord, table: Table, field: number, rival: Slip | undefined): Wording {
  const name = delimiterName(table.syntax.delimiter);
  const surplus = record.fieldCount - field;
  const what = `${surplus === 1 ? `a ${name}` : counted(surplus, 'delimiter')}, which adds ${surplus === 1 ? 'an empty field' : 'empty fields'}`;
  if (record.fieldCount === table.layout.width)
    return {
      message: `Every record ends with ${what}.`,
      help: advice`${RUN_FIX} to remove them all, or ${table.hasHeader ? 'give the last column a name' : 'declare the last column in a schema'}.`,
    };
  if (rival)
    return {
      message: `This record and those after it have ${counted(surplus, 'field')} too many.`,
      help: `Does a ${name} split the value of ${columnLabel(table, rival.field)} in each of them? Then enclose those values. Otherwise remove the ${name} at the end of each record.`,
    };
  return table.usualSurplus > 0
    ? {
        message: `This record and those after it end with ${what}.`,
        help: advice`${RUN_FIX} to remove them all, or add the name that the header lacks.`,
      }
    : {
        message: `This record ends with ${what}.`,
        help: `Remove it, unless an unquoted ${name} earlier has shifted the values.`,
      };
}

/** Whether one of the record's delimiters could be a comma in a sentence or in a number, and have shifted the values. */
function mayBeShifted(record: RawRecord): boolean {
  const { delimiter } = record.scanner.syntax;
  const text = record.text();
  return text.includes(`${delimiter} `) || (delimiter === ',' && /(^|,)\W?\d{1,3},\d{2,3}(?=[,.])/.test(text));
}

function hasNoOtherCause(record: RawRecord): boolean {
  const { isClear = false, slips = [] } = record.reading() ?? {};
  return isClear && slips.every(({ kind }) => kind === 'trailing' || kind === 'omitted');
}

export const trailingDelimiter = defineRule({
  name: 'trailing-delimiter',
  specRule: 5,
  severity: 'error',
  summary: 'No delimiter may follow the last field.',
  details:
    'It adds an empty field. An empty last value under a named column is no fault. The fix removes the delimiter. ' +
    'It is safe only if every record has the same number of them and a header shows the columns, because an unquoted delimiter earlier in a record looks the same.',
  examples: { bad: 'id,name\n1,ash,\n2,elm,\n', good: 'id,name\n1,ash\n2,elm\n' },
  fix: 'safe',
  create({ table, settings, fixing, report, wantsDetail, wantsEveryReport, limitFixes }) {
    const { usualSurplus } = table;
    const { width } = table.layout;
    const kept = width - (fixing?.trailingColumns ?? 0);
    let longRecords = 0;
    let mayAllBeShifted = true;
    // In a file with a space after each delimiter, the header shows that such a space is no sign of a sentence.
    const rivalSlip = (): Slip | undefined =>
      table.header?.text().includes(`${table.syntax.delimiter} `)
        ? undefined
        : findSlipInEveryRecord(table.columnSource, table.syntax, table.layout);
    let rival: Slip | undefined;

    /** `field` is the first one too many. */
    function reportFrom(
      record: RawRecord,
      field: number,
      continues: boolean,
      mayRemove: boolean | 'unknown' = true,
    ): void {
      const surplus = record.fieldCount - field;
      const isUsual =
        field < width || surplus === usualSurplus || record.fieldCount === table.certainty().usualFieldCount;
      if (!hasCertainFields(record, table) || field < 2) limitFixes('unsafe');
      report(
        record,
        { start: record.fieldEnd(field - 1), end: record.end, field, continues },
        {
          describe: () => describe(record, table, field, rival),
          habit: { name: `${surplus}`, isUsual },
          fix:
            mayRemove === true
              ? safe(() => ({
                  edits: [remove(record.fieldEnd(kept - 1), record.end)],
                  valueChanges: [{ field: kept, count: record.fieldCount - kept, values: [] }],
                }))
              : mayRemove || undefined,
        },
      );
    }
    function reportLongRecord(record: RawRecord): void {
      mayAllBeShifted &&= mayBeShifted(record);
      if (longRecords === 0 && usualSurplus > 0 && (rival = rivalSlip())) limitFixes(null);
      const isUsual = record.surplusCount === usualSurplus;
      // Another number of them may come from a delimiter that was added or lost earlier in the record.
      if (!isUsual) limitFixes('unsafe');
      const mayRemove = isUsual || !isData(record, table) || (wantsDetail() ? hasNoOtherCause(record) : 'unknown');
      reportFrom(record, width, longRecords++ > 0 && usualSurplus > 0, mayRemove);
    }
    /** The table reader gives no violation to a record that ends as the others do. */
    function reportUsual(record: RawRecord): void {
      if (record.surplusCount > 0 && record.surplusCount === usualSurplus) reportLongRecord(record);
    }
    function reportShared(record: RawRecord): void {
      if (record.fieldCount === width) reportFrom(record, kept, record.number > 1);
      else reportUsual(record);
    }

    const violations = { 'trailing-delimiter': reportLongRecord };
    // That the header and every record end in a delimiter is known only at the end, so the fix uses the first reading.
    if (fixing?.trailingColumns) return { violations, record: reportShared };
    return {
      violations,
      record: usualSurplus > 0 ? reportUsual : undefined,
      // These records only continue the finding. The last is heard, since it is the likeliest to have a safe fix.
      fastPath: {
        passOver(run, from) {
          if (run.fieldCount === width) return run.count;
          if (wantsEveryReport() || mayAllBeShifted || from >= run.count - 1) return from;
          const next = nextWithUncertainFields(run, from, run.count - 1, table);
          longRecords += next - from;
          return next;
        },
      },
      end({ trailingColumns, recordCount }) {
        if (table.first && trailingColumns > 0) reportFrom(table.first, width - trailingColumns, false);
        if (trailingColumns === 0 && longRecords === 0) return;
        const isHabit =
          trailingColumns > 0
            ? longRecords === 0
            : longRecords > 1 && longRecords === recordCount - 1 && !mayAllBeShifted;
        if (!isHabit || !table.certainty().header || width < (settings.declaredWidth ?? 0)) limitFixes('unsafe');
      },
    };
  },
});
