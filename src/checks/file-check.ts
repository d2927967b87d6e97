import { counted, type Wording } from '../common/wording';
import type { Expression } from '../expression/tree';
import type { RawRecord } from '../parser/record';
import type { Report } from '../rules/report';
import type { FastPath, RuleContext } from '../rules/rule';
import { type Cells, WrongType } from './cells';
import { DateReadings, type Reading } from './date-readings';
import { Evaluation, type Failure } from './evaluation';
import type { Lookup, LookupNode } from './lookup';
import { columnsNamed, problemWith } from './names';
import type { CheckOptions } from './options';
import { namesColumn, type ParsedCheck } from './parse-check';
import { describeFailure } from './wording';

/** A check with its lookups read. It serves every file of a run. */
export interface ReadyCheck extends ParsedCheck {
  options: CheckOptions;
  lookups: Map<LookupNode, Lookup>;
}

/** Why the check cannot run on a file with these columns, if it cannot. The message follows "because". */
export function obstacleTo({ nodes, takesColumn }: ParsedCheck, names: readonly string[]): Wording | undefined {
  const [problem] = nodes.flatMap((node) => (node.kind === 'column' && problemWith(node, names)) || []);
  if (problem || !takesColumn || names.some(takesColumn)) return problem;
  return { message: 'no column has a name that COLUMNS matches.', help: 'Correct the pattern, or the header.' };
}

/** Runs a check on the records of one file, and reports. A check with `COLUMNS` has one of these for each column. */
export class FileCheck {
  private readonly readings: DateReadings;
  /** The first column that the check names. */
  private readonly field: number;
  /** `COLUMNS` stands for a last column without a name, where an empty field may be just a trailing delimiter. */
  private readonly mayBeSurplus: boolean;
  private line = 0;
  private hasReported = false;

  constructor(
    private readonly check: ReadyCheck,
    private readonly context: RuleContext,
    private readonly cells: Cells,
    /** The index of the column that `COLUMNS` stands for. */
    private readonly chosen: number = -1,
  ) {
    const indexOf = (node: Expression): number =>
      node.kind === 'column' ? columnsNamed(node, cells.names)[0] : chosen;
    const indexes = check.nodes.filter(namesColumn).map(indexOf);
    this.field = indexes[0] ?? 0;
    this.mayBeSurplus = chosen > 0 && context.table.hasHeader && cells.names.slice(chosen).join('') === '';
    this.readings = new DateReadings(
      cells,
      indexes,
      (orderOf) =>
        new Evaluation(check, {
          column(node) {
            const index = indexOf(node);
            return { read: cells.readerOf(index, orderOf(index)), isInteger: cells.isInteger(index) };
          },
          lookup(node) {
            const lookup = check.lookups.get(node) as Lookup;
            return (value) => lookup.has(value);
          },
          chosenName: cells.names[chosen],
        }),
    );
  }

  test(record: RawRecord): void {
    const { readings, context } = this;
    if (this.mayBeSurplus && this.cells.textAt(this.chosen) === '') return;
    const known = readings.observe();
    if (known) {
      let failure: Failure | undefined;
      for (const reading of readings.all) {
        const own = this.failureIn(reading);
        if (reading === known) failure = own;
      }
      if (failure) context.report(record, record.fieldSpan(this.field), this.reportOf(failure));
    } else this.testUndecided(record);
    this.line = record.line;
    context.whenKept(this.keep);
  }

  /** The `passOver` of a fast path, for checks that share their cells. It stops at the first record that fails one. */
  static passOverFor(checks: readonly FileCheck[], cells: Cells): FastPath['passOver'] {
    const evaluations = checks.map(({ readings }) => readings.all[0].evaluation);
    // With rejects, what is remembered of a record must wait for the other rules.
    const needsEachRecord = checks.some(
      ({ readings, mayBeSurplus, context }, at) =>
        readings.all.length > 1 || mayBeSurplus || (context.settings.hasRejects && evaluations[at].remembers),
    );
    if (needsEachRecord) return (_, from) => from;
    return (run, from) => {
      for (let index = from; index < run.count; index++) {
        cells.moveTo(run.record(index));
        for (let at = 0; at < evaluations.length; at++) if (evaluations[at].test()) return index;
        for (let at = 0; at < evaluations.length; at++) evaluations[at].keep(cells.line);
      }
      return run.count;
    };
  }

  /** Hears of a record whose fields cannot be taken for its values. */
  skip(): void {
    for (const { evaluation } of this.readings.all) evaluation.skip();
  }

  finish(ruleName: string): void {
    const { check, context } = this;
    const { evaluation } = this.readings.settle();
    const failure = evaluation.finish();
    if (!failure) return;
    const { skippedCount } = evaluation;
    const note = skippedCount > 0 ? `, and ${counted(skippedCount, 'record')} could not be read` : '';
    const wording = describeFailure(check.options, { ...failure, facts: () => failure.facts() + note });
    // A value that could not be added up has its own finding, and may be all that is wrong.
    if (this.hasReported && !context.settings.hasRejects) context.warnUnchecked(wording, ruleName);
    else context.reportAt('file', { describe: () => wording, subject: this.cells.names[this.chosen] });
  }

  private readonly keep = (): void => {
    for (const { evaluation } of this.readings.all) evaluation.keep(this.line);
  };

  private failureIn({ evaluation }: Reading): Failure | undefined {
    const failure = evaluation.test();
    // The value has an error already.
    return failure?.cause instanceof WrongType && this.context.levelOf('schema-type') === 'error' ? undefined : failure;
  }

  /** A failure is reported at once only if every reading of the dates has one. */
  private testUndecided(record: RawRecord): void {
    const { readings, context } = this;
    const failures = readings.all.map((reading) => this.failureIn(reading));
    const span = record.fieldSpan(this.field);
    if (failures[0] && failures.every(Boolean)) return context.report(record, span, this.reportOf(failures[0]));
    const place = failures.some(Boolean) && context.keep(record, span);
    failures.forEach((failure, at) => {
      if (!failure || !place) return;
      const report = this.reportOf(failure);
      const description = report.describe('');
      readings.all[at].postponed.push(() => context.reportAt(place, { ...report, describe: () => description }));
    });
  }

  private reportOf(failure: Failure): Report {
    const { check, cells, chosen } = this;
    this.hasReported = true;
    return {
      describe: () => describeFailure(check.options, failure, cells),
      // The order of the records decides which of two equal keys is reported, so a baseline knows the key instead.
      subject: failure.key === undefined ? undefined : JSON.stringify([cells.names[chosen], failure.key]),
    };
  }
}
