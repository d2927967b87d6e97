import { quoted } from '../../common/visible-text';
import type { Wording } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import type { Column, SchemaColumns } from './columns';
import type { Field } from './compile';
import { QuickCheck } from './quick-check';

const QUOTE = 0x22;

/** Compiling is slow, so the result is cached. */
const quickChecks = new WeakMap<Field, QuickCheck>();

interface CheckedColumn extends Column {
  quick: QuickCheck;
}

export const USUAL_MISSING_VALUES: RegExp = /^(NA|N\/A|n\/a|NULL|null|None|\\N|-)$/;

function typeHelp({ type }: Field, text: string): string {
  if (text !== text.trim() && type.cast(text.trim()) !== undefined) return 'Remove the spaces around it.';
  if (text.trim() === '' || USUAL_MISSING_VALUES.test(text))
    return `If ${quoted(text)} means no value, add it to "missingValues".`;
  // No hint is worth running patterns over a huge cell.
  return (text.length < 100 ? type.hint?.(text) : undefined) ?? "Correct the value, or the field's type in the schema.";
}

export type CellProblem = 'required' | 'type' | 'constraint';

type ProblemListener = (record: RawRecord, index: number, describe: () => Wording) => void;

/** Checks each cell against its field. A cell has one problem at most: the first thing that is wrong with it. */
export class CellChecks {
  readonly listeners: Partial<Record<CellProblem, ProblemListener>> = {};
  private readonly columns: CheckedColumn[];
  private checkedNumber = 0;

  constructor(private readonly schemaColumns: SchemaColumns) {
    this.columns = schemaColumns.columns.map(({ field, index }) => {
      const quick = quickChecks.get(field) ?? new QuickCheck(field);
      quickChecks.set(field, quick);
      return { field, index, quick };
    });
  }

  /** Several rules call this for a record, and only the first call does the work. */
  check(record: RawRecord): void {
    if (record.number === this.checkedNumber) return;
    this.checkedNumber = record.number;
    const { bytes, ends, endsAt, scanner } = record;
    const { columns } = this;
    const isQuick = record.isSkimmed && scanner.syntax.quote === '"' && !this.schemaColumns.skipsInitialSpace;
    for (let i = 0; i < columns.length; i++) {
      const { index, quick } = columns[i];
      if (isQuick) {
        const start = index === 0 ? record.start : ends[endsAt + index - 1] + 1;
        const inset = bytes[start] === QUOTE ? 1 : 0;
        if (quick.clears(bytes, start + inset, ends[endsAt + index] - inset)) continue;
      }
      this.checkCell(record, columns[i]);
    }
  }

  private checkCell(record: RawRecord, { field, index }: Column): void {
    const { listeners } = this;
    const text = this.schemaColumns.textOf(record, index);
    const subject = (): string => `${quoted(text)} in column ${quoted(field.name)}`;
    if (field.missingValues.includes(text)) {
      if (!field.isRequired) return;
      return listeners.required?.(record, index, () => ({
        message: `Column ${quoted(field.name)} requires a value, but ${text === '' ? 'this field is empty' : `${quoted(text)} stands for none`}.`,
        help: 'Fill it in, or remove the record.',
      }));
    }
    const value = field.type.cast(text);
    if (value === undefined) {
      return listeners.type?.(record, index, () => ({
        message: `${subject()} is not ${field.type.expected}.`,
        help: typeHelp(field, text),
      }));
    }
    const broken = field.constraints.find(({ isMet }) => !isMet(value));
    if (!broken) return;
    listeners.constraint?.(record, index, () => {
      const { fault, help } = broken.explain(value, text);
      return { message: `${subject()} ${fault}.`, help };
    });
  }
}
