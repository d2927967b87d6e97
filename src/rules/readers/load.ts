import { type Advice, advice, type AdvisedOptions, runExport } from '../../common/advice';
import { withSeparators } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import type { Span } from '../../parser/violation';
import { columnNameOf } from '../../table/table';
import type { KeptPlace, Report } from '../report';
import type { Listener, RuleContext } from '../rule';
import { READER_TITLES, type ReaderName } from './names';
import { type CallParts, type ColumnType, type Effect, type FileFacts, type Needs, type Reader, STOP } from './reader';

/** One cause for which a program stops or reads something else. */
export interface Misreading {
  /** Tells the causes apart. Baselines store it, so it must never change. */
  cause: string;
  /** Set if each column gets a finding of its own. */
  field?: number;
  effect: Effect;
  /** What a value is read as: the words after "as". */
  result?: string;
  /** The words after "because". */
  reason?: string;
  /** What is counted, in the plural. */
  unit?: string;
  /** What would make the call read it. Without this, no call does. */
  needs?: Needs;
  /** The user stated the option, which counts as told to the program too, if the program can be told. */
  isStated?: boolean;
  /** What to do if no call reads it. By default that is an export. */
  otherwise?: Advice;
}

/** The first place of something in the file, and how often it is there. */
export interface Occurrences {
  place: KeptPlace | 'file';
  count: number;
}

/** Compares a file with one side of a program, and tells the load what it finds. */
export type Cause = (load: Load) => Listener[];

const keyOf = ({ cause, field }: Pick<Misreading, 'cause' | 'field'>): string => `${cause} ${field}`;

/** What will happen when one program loads one file, and the call that would load it rightly. */
export class Load {
  readonly facts: FileFacts;
  private readonly found = new Map<string, Misreading & Occurrences>();
  /** What the call needs for reasons that are no finding. */
  private readonly precautions: Needs = {};
  /** The columns that the program would change if it guessed their types from all rows. */
  readonly riskyColumns: number[] = [];
  /** The types that are `isSole` and that a column has got, by their names. */
  readonly soleTypes: Map<string, ColumnType> = new Map();

  constructor(
    readonly name: ReaderName,
    readonly reader: Reader,
    readonly context: RuleContext,
  ) {
    const { table } = context;
    const { fileName = '' } = context.settings;
    this.facts = {
      path: /^(-|<stdin>|)$/.test(fileName) ? 't.csv' : fileName,
      table: context.settings.schema?.model.sql?.name,
      width: table.layout.width,
      delimiter: table.syntax.delimiter,
      hasHeader: table.hasHeader,
      encoding: table.encoding,
      isRecoded: false,
      isLatin1: true,
      endings: [],
      hasQuotes: false,
      hasBreakInFirst: false,
      hasReturnInValue: false,
      hasCommentInValue: false,
      missingWords: new Set(),
    };
  }

  isData(record: RawRecord): boolean {
    return record.number > Number(this.facts.hasHeader);
  }

  /** Keeps the place of a span, or by default of the whole line. */
  first(record: RawRecord, span: Span = { start: record.start, end: record.end, field: -1 }): Occurrences {
    return { place: this.context.keep(record, span) ?? 'file', count: 1 };
  }

  /** Counts one more place of a cause. Only the first call for it decides the place and the words. */
  note(misreading: Misreading, record: RawRecord, span?: Span): void {
    const known = this.found.get(keyOf(misreading));
    if (known) known.count++;
    else this.add(misreading, this.first(record, span));
  }

  add(misreading: Misreading, { place, count }: Occurrences = { place: 'file', count: 1 }): void {
    const known = this.found.get(keyOf(misreading));
    if (known) known.count += count;
    else this.found.set(keyOf(misreading), { ...misreading, place, count });
  }

  need(needs: Needs): void {
    // A file that has shown a backslash to be its escape keeps that escape.
    Object.assign(this.precautions, needs, this.precautions.escape === '\\' && { escape: '\\' });
  }

  canSay(needs: Needs): boolean {
    return this.partsOf(needs) !== undefined;
  }

  /** Call it after the end of the file. */
  findings(thatStop: boolean): { place: KeptPlace | 'file'; report: Report }[] {
    return [...this.found.values()]
      .filter(({ effect }) => (effect === STOP) === thatStop)
      .filter(({ isStated, needs }) => !isStated || !this.partsOf(needs))
      .map((each) => ({ place: each.place, report: this.reportOf(each) }));
  }

  /** The call that reads the true table, or null. Call it after the end of the file. */
  call(): string | null {
    const merged: Needs = {};
    for (const needs of [this.precautions, ...[...this.found.values()].map((each) => each.needs)]) {
      if (!needs) return null;
      const { keptWords, textColumns, ...others } = needs;
      if (others.escape && merged.escape && others.escape !== merged.escape) return null;
      Object.assign(merged, others);
      if (keptWords) (merged.keptWords ??= []).push(...keptWords);
      if (textColumns) (merged.textColumns ??= []).push(...textColumns);
    }
    if (merged.guessesFromAllRows && this.riskyColumns.length > 0)
      merged.textColumns = [...(merged.textColumns ?? []), ...this.riskyColumns];
    merged.textColumns &&= [...new Set(merged.textColumns)].sort((a, b) => a - b);
    const parts = this.partsOf(merged);
    return (parts && this.reader.call(parts, this.facts)) ?? null;
  }

  private partsOf(needs: Needs | undefined): CallParts | undefined {
    if (!needs) return undefined;
    const spellings = this.reader.spellings as Record<string, (value: unknown, file: FileFacts) => string | undefined>;
    const order = Object.keys(spellings);
    const parts = Object.entries(needs)
      .filter(([, value]) => value !== undefined)
      .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
      .map(([need, value]) => [need, spellings[need]?.(value, this.facts)]);
    return parts.every(([, part]) => part !== undefined) ? Object.fromEntries(parts) : undefined;
  }

  private reportOf(misreading: Misreading & Occurrences): Report {
    const { cause, field, effect, result, reason, unit, count } = misreading;
    const columnId = field === undefined ? '' : (columnNameOf(this.context.table, field) ?? field);
    return {
      subject: `${this.name} ${cause} ${columnId}`,
      describe: (column) => {
        const what = `${effect === STOP ? 'stop here' : effect}${field === undefined ? '' : column}${result ? ` as ${result}` : ''}`;
        const total = unit && count > 1 ? ` ${withSeparators(count)} ${unit} are like this.` : '';
        const message = `${READER_TITLES[this.name]} will ${what}${reason ? `, because ${reason}` : ''}.${total}`;
        return { message, help: this.helpFor(misreading), reader: this.name };
      },
    };
  }

  /** The advice for a cause that no call reads and that a copy does not have. */
  adviseExport(options: AdvisedOptions = {}): Advice {
    return advice`No call reads this. ${runExport({ ...options, for: [this.name] })}, and read the copy.`;
  }

  private helpFor({ needs, otherwise }: Misreading): Advice {
    const parts = this.partsOf(needs);
    if (!parts) return otherwise ?? this.adviseExport();
    if (parts.columnList) return `Name the columns in the call: ${parts.columnList}.`;
    const words = Object.values(parts).filter(Boolean).join(' and ').replaceAll('\n', ' and ');
    return this.reader.isManual ? `Import it with Data > From Text/CSV, and ${words}.` : `Read it with ${words}.`;
  }
}
