import type { BrokenConstraint } from '../../common/broken-constraint';
import { quoted } from '../../common/visible-text';
import { type SchemaWording, withSeparators, type Wording } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import { CellScreen, type CellTest } from '../../parser/simd/cell-screen';
import type { CleanRun } from '../../parser/simd/clean-run';
import type { Syntax } from '../../parser/syntax';
import type { RowCheck, RowFault, SchemaHelp } from '../front-end';
import type { Column, SchemaColumns } from './columns';
import type { Field } from './compile';
import { type ColumnDateOrder, DATE_ORDERS } from './date-order';
import { labelOf, subjectOf } from './labels';
import { testFor } from './value-tests';

function typeHelp({ type }: Field, text: string, help: SchemaHelp): string {
  if (text !== text.trim() && type.cast(text.trim()) !== undefined) return 'Remove the spaces around it.';
  return help.wrongType(text, type);
}

/** Adds what every finding about a cell has. An example that the field itself refuses would mislead, so it is left out. */
function aboutCell({ field }: Column, constraint: BrokenConstraint, { message, help }: Wording): SchemaWording {
  const { example, name } = field;
  const showsExample = example !== undefined && testFor(field)(example);
  return {
    message: showsExample ? `${message} A valid value is ${quoted(example)}.` : message,
    help,
    constraint,
    schemaField: name,
  };
}

/** Undefined if the value meets its constraints. */
function constraintProblem(column: Column, value: string, text: string): (() => Wording) | undefined {
  const broken = column.field.constraints.find(({ isMet }) => !isMet(value));
  if (!broken) return undefined;
  return () => {
    const { fault, help } = broken.explain(value, text);
    return aboutCell(column, broken.asData, { message: `${subjectOf(column, text)} ${fault}.`, help });
  };
}

function describeWrongOrder(column: Column, text: string, { order = 'day-first', evidence }: ColumnDateOrder): Wording {
  const [own, other] = order === 'day-first' ? ['month', 'day'] : ['day', 'month'];
  const shown = evidence[order];
  const example = shown ? `${quoted(shown.firstText)} on line ${withSeparators(shown.firstLine)}` : 'the column';
  return aboutCell(
    column,
    { name: 'dateOrder', limit: order },
    {
      message: `${subjectOf(column, text)} has the ${own} first, but ${example} has the ${other} first.`,
      help: 'Write all dates of a column in one order.',
    },
  );
}

export type CellProblem = 'required' | 'type' | 'constraint' | 'conversion';

export interface CellReporter {
  report(problem: CellProblem, record: RawRecord, index: number, describe: () => Wording): void;
  /** Keeps a broken constraint that only later records can confirm, and returns the function that reports it. */
  postpone(record: RawRecord, index: number, describe: () => Wording): () => void;
}

/** Checks each cell against its field. A cell has one problem at most: the first thing that is wrong with it. */
export class CellChecks {
  private readonly columns: readonly Column[];
  private readonly screen: CellScreen;
  /** For a schema that judges whole records. */
  private readonly faultsInRow: ReturnType<RowCheck['forColumns']> | undefined;
  /** A record whose cells pass the kernel's tests is valid. */
  private readonly trustsScreen: boolean;

  constructor(
    private readonly schemaColumns: SchemaColumns,
    private readonly syntax: Syntax,
    private readonly reporter: CellReporter,
  ) {
    const columns = (this.columns = schemaColumns.columns);
    this.screen = new CellScreen(
      columns.map(({ index }) => index),
      (column) => this.testOf(columns[column].field),
    );
    const { rowCheck, model } = schemaColumns.schema;
    this.faultsInRow = schemaColumns.isUsable ? rowCheck?.forColumns(schemaColumns.propertyNames()) : undefined;
    this.trustsScreen = model.rowSchema?.isSaidByColumns ?? true;
  }

  /** The index of the first record from `from` that needs `check`. */
  passOver(run: CleanRun, from: number): number {
    return this.trustsScreen ? this.screen.nextFailed(run, from) : from;
  }

  check(record: RawRecord): void {
    const { columns, screen } = this;
    if (this.trustsScreen && screen.hasWhollyPassed(record)) return;
    if (this.faultsInRow)
      return this.checkRow(
        record,
        this.faultsInRow((index) => this.schemaColumns.textOf(record, index)),
      );
    for (let i = 0; i < columns.length; i++) if (!screen.hasPassed(record, i)) this.checkCell(record, columns[i]);
  }

  /** Reports what was postponed. */
  end(): void {
    for (const { dateOrder } of this.columns) dateOrder?.settle();
  }

  private testOf(field: Field): CellTest | undefined {
    const { quote, delimiter } = this.syntax;
    // The kernel would not recognise a missing value that holds one of these.
    const hasToken = (text: string): boolean => text.includes(delimiter) || (quote !== null && text.includes(quote));
    if (this.schemaColumns.stripsSpace || field.missingValues.some(hasToken)) return undefined;
    return (require('./cell-test') as typeof import('./cell-test')).cellTestOf(field);
  }

  private checkRow(record: RawRecord, faults: readonly RowFault[]): void {
    const labelOfName = (name: string): string => {
      const [column] = this.schemaColumns.named([name]) ?? [];
      return column ? labelOf(column) : quoted(name);
    };
    for (const { problem, index, describe } of faults) {
      this.reporter.report(problem, record, index, () => {
        const column = this.columns.find((each) => each.index === index);
        const wording = describe(labelOfName);
        // An example of one column does not help with a rule about several.
        if (!column || !wording.constraint || problem === 'constraint')
          return { ...wording, schemaField: column?.field.name };
        return aboutCell(column, wording.constraint, wording);
      });
    }
  }

  private checkCell(record: RawRecord, column: Column): void {
    const { reporter } = this;
    const { field, index, dateOrder } = column;
    const text = this.schemaColumns.textOf(record, index);
    if (this.schemaColumns.isMissing(record, column, text)) {
      if (!field.isRequired) return;
      return reporter.report('required', record, index, () =>
        aboutCell(
          column,
          { name: 'required', limit: true },
          {
            message: `Column ${labelOf(column)} requires a value, but ${text === '' ? 'this field is empty' : `${quoted(text)} stands for none`}.`,
            help: 'Fill it in, or remove the record.',
          },
        ),
      );
    }
    const value = field.type.cast(text);
    if (value === undefined) {
      return reporter.report('type', record, index, () =>
        aboutCell(
          column,
          { name: 'type', limit: field.typeName },
          {
            message: `${subjectOf(column, text)} is not ${field.type.expected}.`,
            help: typeHelp(field, text, this.schemaColumns.schema.help),
          },
        ),
      );
    }
    if (dateOrder) return this.checkDate(record, column, dateOrder, text);
    const problem = constraintProblem(column, value, text);
    if (problem) return reporter.report('constraint', record, index, problem);
    const conversion = field.type.conversionOf?.(text);
    if (conversion && !(conversion.doubt && this.schemaColumns.schema.reading?.isConverted))
      reporter.report('conversion', record, index, () => ({
        message: `${subjectOf(column, text)} ${conversion.fault}.`,
        help: conversion.help,
      }));
  }

  /** For a date that is valid in at least one order. */
  private checkDate(record: RawRecord, column: Column, dates: ColumnDateOrder, text: string): void {
    const { reporter } = this;
    const { index } = column;
    dates.observe(text, record.line);
    const values = (dates.order ? [dates.order] : DATE_ORDERS).map((order) => dates.cast(text, order));
    if (values[0] === undefined)
      return reporter.report('type', record, index, () => describeWrongOrder(column, text, dates));
    const problems = values.map((value = '') => constraintProblem(column, value, text));
    const broken = problems.findIndex(Boolean);
    const problem = problems[broken];
    if (!problem) return;
    if (problems.every(Boolean)) reporter.report('constraint', record, index, problem);
    else dates.postpone(DATE_ORDERS[broken], reporter.postpone(record, index, problem));
  }
}
