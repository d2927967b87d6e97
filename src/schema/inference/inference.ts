import type { RawRecord } from '../../parser/record';
import { CellScreen, type CellTest } from '../../parser/simd/cell-screen';
import type { CleanRun } from '../../parser/simd/clean-run';
import { isData, type Table } from '../../table/table';
import type { Delivery, TableConsumer } from '../../table/table-reader';
import { hasSoundValues } from '../../table/table-violations';
import { isMissingWord } from '../../values/missing';
import { ConstraintEvidence } from './constraint-evidence';

/** What the values of one column have shown of its type. */
export interface Evidence {
  /** No further value can change the type. */
  readonly isSettled: boolean;
  add(text: string, looksMissing: boolean, isEnclosed: boolean, line: number): void;
  /** The values that `add` would learn nothing from, now or later. */
  testForKnown(): CellTest | undefined;
}

/** A schema as a file holds it, and what a person must decide about some of its columns. */
export interface WrittenSchema {
  text: string;
  notes: [column: string, note: string][];
}

/** Works out a schema under which the table that it is shown passes. A subclass writes it in one language. */
export abstract class Inference<Types extends Evidence = Evidence> implements TableConsumer {
  protected table!: Table;
  protected types: Types[] = [];
  /** Empty unless constraints are wanted. */
  protected constraints: ConstraintEvidence[] = [];
  private screen!: CellScreen;

  constructor(private readonly withConstraints: boolean) {}

  abstract written(fileName: string): WrittenSchema;

  protected abstract startColumn(): Types;

  start(table: Table): Delivery {
    this.table = table;
    this.types = Array.from({ length: table.layout.width }, () => this.startColumn());
    if (this.withConstraints) this.constraints = this.types.map((_, index) => new ConstraintEvidence(index === 0));
    this.screen = new CellScreen([...this.types.keys()], (index) => this.types[index].testForKnown());
    return 'all-records';
  }

  record(record: RawRecord): void {
    if (!isData(record, this.table) || record.valueCount !== this.types.length || !hasSoundValues(record)) return;
    this.types.forEach((type, index) => {
      const isKnown = type.isSettled || this.screen.hasPassed(record, index);
      if (isKnown && !this.withConstraints) return;
      const text = record.value(index);
      const looksMissing = text === '' || isMissingWord(text);
      if (!isKnown) type.add(text, looksMissing, record.isEnclosed(index), record.line);
      this.constraints[index]?.add(text, looksMissing, record.isEnclosed(index));
    });
  }

  run(run: CleanRun): void {
    const next = (from: number): number => (this.withConstraints ? from : this.screen.nextFailed(run, from));
    for (let index = next(0); index < run.count; index = next(index + 1)) this.record(run.record(index));
  }

  protected names(): string[] {
    const { first, header, layout, columnCount = 0 } = this.table;
    return Array.from({ length: header ? columnCount : first ? layout.width : 0 }, (_, index) =>
      header && index < header.fieldCount ? header.value(index) : `field${index + 1}`,
    );
  }
}
