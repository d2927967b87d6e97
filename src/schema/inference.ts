import type { RawRecord } from '../parser/record';
import { isData, type Table } from '../table/table';
import type { Delivery, TableConsumer } from '../table/table-reader';
import { hasSoundValues } from '../table/table-violations';
import { USUAL_MISSING_VALUES } from './checks/cell-checks';
import { compileType } from './checks/types';
import { COMMON_FORMATS } from './checks/types/temporal';
import type { InferredField, InferredSchema } from './inferred-schema';
import { PLAIN_BOOLEAN, PLAIN_NUMBER, type TypeModel } from './model';

type Guess = Pick<InferredField, 'type' | 'format' | 'decimalChar'>;

interface Candidate {
  guess: Guess;
  fits(text: string): boolean;
}

/** `007` and `+4930123` are codes, which lose characters as numbers. `12e3` and `INF` may well be codes too. */
const NUMBER_SPELLING = /^-?(0|[1-9]\d*)(?:$|[.,]\d+([eE][+-]?\d+)?$|[eE][+-]\d+$)|^-?\.\d+$/;

/** The properties of a Table Schema field for a candidate type, without those that have their default. */
function guessOf(model: TypeModel): Guess {
  return {
    type: model.name,
    ...('format' in model && model.format !== 'default' && { format: model.format }),
    ...('decimalChar' in model && model.decimalChar !== '.' && { decimalChar: model.decimalChar }),
  };
}

function candidate(model: TypeModel, looksRight: RegExp = /./): Candidate {
  const type = compileType(model);
  return { guess: guessOf(model), fits: (text) => looksRight.test(text) && type.cast(text) !== undefined };
}

/** The narrowest first. */
const CANDIDATES: Candidate[] = [
  candidate({ ...PLAIN_NUMBER, name: 'integer' }, NUMBER_SPELLING),
  candidate(PLAIN_NUMBER, NUMBER_SPELLING),
  candidate({ ...PLAIN_NUMBER, decimalChar: ',' }, NUMBER_SPELLING),
  candidate(PLAIN_BOOLEAN, /^\D/),
  ...(['date', 'datetime', 'time'] as const).flatMap((name) =>
    ['default', ...COMMON_FORMATS[name]].map((format) => candidate({ name, format })),
  ),
  ...(['yearmonth', 'duration', 'object', 'array'] as const).map((name) => candidate({ name })),
  ...(['uuid', 'email'] as const).map((format) => candidate({ name: 'string', format })),
  candidate({ name: 'string', format: 'uri' }, /^https?:\/\//),
];

/** The types that all of a column's values so far have had. */
class ColumnEvidence {
  private candidates = CANDIDATES;
  private readonly missing = new Set<string>();
  private hasValues = false;
  /** Some comma is not followed by three digits, so the commas do not group thousands. */
  private hasDecimalComma = false;

  get isSettled(): boolean {
    return this.candidates.length === 0;
  }

  add(text: string): void {
    if (text === '') return;
    if (USUAL_MISSING_VALUES.test(text)) return void this.missing.add(text);
    this.hasValues = true;
    this.hasDecimalComma ||= /,(?!\d{3}$)/.test(text);
    if (!this.candidates.every(({ fits }) => fits(text)))
      this.candidates = this.candidates.filter(({ fits }) => fits(text));
  }

  describe(name: string): InferredField {
    const [guess, ...others] = this.hasValues ? this.candidates.map((each) => each.guess) : [];
    if (!guess) return { name, type: 'string' };
    const monthFirst = guess.format?.startsWith('%d') && others.find(({ format }) => format?.startsWith('%m'));
    if (monthFirst) {
      const description = `Ambiguous: this fits both day-first "${guess.format}" and month-first "${monthFirst.format}". Set "type": "${guess.type}" and the right "format".`;
      return { name, type: 'string', description };
    }
    if (guess.decimalChar && !this.hasDecimalComma) {
      return {
        name,
        type: 'string',
        description:
          'Ambiguous: the comma may be a decimal mark or group thousands. Set "type": "number" with "decimalChar" or "groupChar".',
      };
    }
    return { name, ...guess, ...(this.missing.size > 0 && { missingValues: ['', ...this.missing] }) };
  }
}

/** Works out a schema under which the table that it is shown passes. */
export class Inference implements TableConsumer {
  private table!: Table;
  private names: string[] = [];
  private columns: ColumnEvidence[] = [];

  get schema(): InferredSchema {
    return {
      $schema: 'https://datapackage.org/profiles/2.0/tableschema.json',
      fields: this.names.map((name, index) => this.columns[index].describe(name)),
    };
  }

  start(table: Table): Delivery {
    this.table = table;
    this.columns = Array.from({ length: table.layout.width }, () => new ColumnEvidence());
    return 'all-records';
  }

  columnsKnown(first: RawRecord, columnCount: number): void {
    const { hasHeader, layout } = this.table;
    this.names = Array.from({ length: hasHeader ? columnCount : layout.width }, (_, index) =>
      hasHeader && index < first.fieldCount ? first.value(index) : `field${index + 1}`,
    );
  }

  record(record: RawRecord): void {
    if (!isData(record, this.table) || record.fieldCount !== this.columns.length || !hasSoundValues(record)) return;
    this.columns.forEach((column, index) => {
      if (!column.isSettled) column.add(record.value(index));
    });
  }
}
