import { advice } from '../../common/advice';
import { quoted } from '../../common/visible-text';
import { counted, delimiterName, type Wording, withSeparators } from '../../common/wording';
import type { Step } from '../../parser/guess/align';
import type { RawRecord } from '../../parser/record';
import type { Span } from '../../parser/violation';
import { columnNameOf, type Table } from '../../table/table';
import { enclose, insert, remove, unsafe } from './edits';
import type { Change, Edit, Fix, ValueChange } from '../report';
import type { Fault } from '../rule';

// The place, the wording and the fix of each fault that makes a record too wide or too narrow.

const lastFieldOf = ({ field, fieldCount }: Step): number => field + fieldCount - 1;

/** The text of the fields that a step takes. */
const textOf = (record: RawRecord, step: Step): string =>
  record.text(record.fieldStart(step.field), record.fieldEnd(lastFieldOf(step)));

function spanOf(record: RawRecord, step: Step): Span {
  const { fault, field, column, cutAt = record.end } = step;
  const { length } = record.scanner.delimiter;
  if (fault === 'omitted' || fault === 'glued') return { start: cutAt, end: cutAt, field: column };
  if (fault === 'missing') return { start: record.fieldStart(field), end: record.fieldStart(field), field: column };
  if (fault === 'trailing') return { start: record.fieldEnd(field - 1), end: record.end, field: column };
  if (fault === 'extra')
    return {
      start: field > 0 ? record.fieldEnd(field - 1) : record.start,
      end: record.fieldEnd(lastFieldOf(step)),
      field,
    };
  return { start: record.fieldEnd(field), end: record.fieldEnd(field) + length, field: column };
}

function columnLabel(table: Table, column: number): string {
  const name = columnNameOf(table, column);
  return `column ${name === undefined ? column + 1 : quoted(name)}`;
}

/** The count, and the first value that would stand in the wrong column if the record were read as it is. */
function evidence(record: RawRecord, table: Table, { field, fieldCount, column, fault }: Step): string {
  const { width } = table.layout;
  const count = `The record has ${counted(record.fieldCount, 'field')}, not ${withSeparators(width)}`;
  const moved =
    fault === 'missing' ? field : fault === 'glued' || fault === 'doubled' || fieldCount > 1 ? field + 1 : field;
  const place = column + moved - field;
  if (moved >= record.fieldCount || place >= width) return `${count}.`;
  return `${count}, and ${quoted(record.value(moved))} would be in ${columnLabel(table, place)}.`;
}

export function describeStep(record: RawRecord, table: Table, step: Step): Wording {
  const name = delimiterName(table.syntax.delimiter);
  const column = columnLabel(table, step.column);
  const value = (): string => quoted(textOf(record, step));
  const enclosing =
    table.syntax.quote === null
      ? `Remove the ${name}, or write the file with quotes.`
      : 'Enclose the value in double quotes.';
  const wordings: Record<Step['fault'], () => [message: string, help: string]> = {
    split: () => [`The ${name} in ${value()} splits the value of ${column}.`, enclosing],
    decimal: () => [
      `The decimal comma in ${value()} splits the number in ${column}.`,
      'Use a point, or enclose the number in double quotes.',
    ],
    thousands: () => [
      `The thousands comma in ${value()} splits the number in ${column}.`,
      'Remove the comma, or enclose the number in double quotes.',
    ],
    doubled: () => [`This ${name} is one too many: it adds an empty field before ${column}.`, 'Remove it.'],
    trailing: () => [`A ${name} follows the last field.`, 'Remove it.'],
    extra: () => [`The value ${value()} belongs to no column.`, 'Remove it, or give the table a column for it.'],
    missing: () => [`The field of ${column} is missing here.`, `Add it; an empty one still needs its ${name}.`],
    omitted: () => [
      `This record ends before ${column}.`,
      `Add the ${counted(step.columnCount, 'missing field')}; an empty one still needs its ${name}.`,
    ],
    glued: () => [
      `${value()} is the values of ${column} and ${columnLabel(table, step.column + 1)}, with no ${name} between them.`,
      `Add the ${name}.`,
    ],
    joined: () => ['A second record starts here, on the same line.', 'Add the line break.'],
  };
  const [message, help] = wordings[step.fault]();
  return { message, help: `${evidence(record, table, step)} ${help}` };
}

function changeOf(record: RawRecord, step: Step): [Edit[], string[]] | undefined {
  const { fault, field, columnCount, cutAt = 0 } = step;
  const { delimiter, quote } = record.scanner.syntax;
  switch (fault) {
    case 'split':
    case 'decimal':
    case 'thousands': {
      const values = [
        record
          .values()
          .slice(field, field + step.fieldCount)
          .join(delimiter),
      ];
      return quote === null
        ? undefined
        : [enclose(record, record.fieldStart(field), record.fieldEnd(lastFieldOf(step))), values];
    }
    case 'doubled':
      return [[remove(record.fieldStart(field), record.fieldStart(field + 1))], []];
    case 'trailing':
      return [[remove(record.fieldEnd(field - 1), record.end)], []];
    case 'missing':
      return [[insert(record.fieldStart(field), delimiter)], ['']];
    case 'omitted':
      return [[insert(record.end, delimiter.repeat(columnCount))], Array<string>(columnCount).fill('')];
    case 'glued':
      return [
        [insert(cutAt, delimiter)],
        [record.text(record.fieldStart(field), cutAt), record.text(cutAt, record.fieldEnd(field))],
      ];
    default:
      return undefined;
  }
}

/** The change that undoes all the faults of a reading, if each of them has one. */
export function changeForSteps(record: RawRecord, steps: readonly Step[]): Change | undefined {
  const edits: Edit[] = [];
  const valueChanges: ValueChange[] = [];
  for (const step of steps) {
    const change = changeOf(record, step);
    if (!change) return undefined;
    edits.push(...change[0]);
    valueChanges.push({ field: step.field, count: step.fieldCount, values: change[1] });
  }
  return { edits, valueChanges };
}

/** The place, wording and fix of the reading of a record that clearly leads, if one does. */
export function readingOf({
  record,
  table,
  continues,
}: Fault): { span: Span; describe(): Wording; fix?: Fix } | undefined {
  const alignment = record.isGuess || record.hasRivalReading ? undefined : record.alignment();
  if (!alignment?.isClear) return undefined;
  const { steps } = alignment;
  const change = changeForSteps(record, steps);
  const more = steps.length > 1 ? ` The record has ${counted(steps.length - 1, 'more such fault')}.` : '';
  return {
    span: { ...spanOf(record, steps[0]), continues },
    describe() {
      const { message, help } = describeStep(record, table, steps[0]);
      return { message, help: advice`${help}${more}` };
    },
    fix: change && unsafe(() => change),
  };
}

export function expectedWidth({ header, layout: { width } }: Table): string {
  return `${header?.fieldCount === width ? 'the header has' : 'the others have'} ${withSeparators(width)}`;
}
