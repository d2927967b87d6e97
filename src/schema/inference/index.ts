import type { RawRecord } from '../../parser/record';
import { CellScreen } from '../../parser/simd/cell-screen';
import type { CleanRun } from '../../parser/simd/clean-run';
import { isData, type Table } from '../../table/table';
import type { Delivery, TableConsumer } from '../../table/table-reader';
import { hasSoundValues } from '../../table/table-violations';
import { isMissingWord } from '../../values/missing';
import type { InferredField, InferredSchema } from '../inferred-schema';
import { ConstraintEvidence } from './constraint-evidence';
import { TypeEvidence } from './type-evidence';

/** Works out a schema under which the table that it is shown passes. */
export class Inference implements TableConsumer {
  private table!: Table;
  private screen!: CellScreen;
  private types: TypeEvidence[] = [];
  /** Empty unless constraints are wanted. */
  private constraints: ConstraintEvidence[] = [];

  constructor(private readonly withConstraints: boolean) {}

  get schema(): InferredSchema {
    return {
      $schema: 'https://datapackage.org/profiles/2.0/tableschema.json',
      fields: this.names().map((name, index) => this.describe(name, index)),
    };
  }

  start(table: Table): Delivery {
    this.table = table;
    this.types = Array.from({ length: table.layout.width }, () => new TypeEvidence());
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
      if (!isKnown) type.add(text, looksMissing);
      this.constraints[index]?.add(text, looksMissing);
    });
  }

  run(run: CleanRun): void {
    const next = (from: number): number => (this.withConstraints ? from : this.screen.nextFailed(run, from));
    for (let index = next(0); index < run.count; index = next(index + 1)) this.record(run.record(index));
  }

  private names(): string[] {
    const { first, header, layout, columnCount = 0 } = this.table;
    return Array.from({ length: header ? columnCount : first ? layout.width : 0 }, (_, index) =>
      header && index < header.fieldCount ? header.value(index) : `field${index + 1}`,
    );
  }

  private describe(name: string, index: number): InferredField {
    const field = this.types[index].describe(name, this.table.syntax.delimiter);
    const constraints = this.constraints[index]?.constraintsFor(field);
    return constraints ? { ...field, constraints } : field;
  }
}
