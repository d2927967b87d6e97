import { RULES_BY_NAME } from '../rules/registry';
import type { Rule } from '../rules/rule';
import type { Schema } from '../schema/descriptor';
import type { PackageContext } from '../schema/key-checks';
import type { ProblemSink } from '../schema/problems';
import { TableChecker } from '../schema/table-checker';
import type { Findings, Place } from './findings';
import type { Excerpt } from './report';
import type { Settings } from './settings';

const BOOKMARKS_WITH_EXCERPTS = 10_000;

/** Places kept as bare numbers, since a table may refer forward in every one of millions of records. */
class Bookmarks {
  private readonly numbers: number[] = [];
  private readonly excerpts: (Excerpt | undefined)[] = [];

  get keepsExcerpts(): boolean {
    return this.excerpts.length < BOOKMARKS_WITH_EXCERPTS;
  }

  add({ position: { line, column, endLine, endColumn, record, field }, excerpt }: Place): number {
    if (this.keepsExcerpts) this.excerpts.push(excerpt);
    return this.numbers.push(line, column, endLine, endColumn, record ?? 0, field ?? 0) / 6 - 1;
  }

  get(ticket: number): Place {
    const [line, column, endLine, endColumn, record, field] = this.numbers.slice(6 * ticket, 6 * ticket + 6);
    return { position: { line, column, endLine, endColumn, record, field }, excerpt: this.excerpts[ticket] };
  }
}

/** A checker for the schema whose problems become findings of the schema rules. */
export function connectSchema(
  schema: Schema,
  { levels }: Settings,
  findings: Findings,
  context?: PackageContext,
): TableChecker {
  const bookmarks = new Bookmarks();
  function ifOn(name: string, action: (rule: Rule) => void): void {
    const rule = RULES_BY_NAME.get(name);
    if (rule && levels.has(name)) action(rule);
  }
  const sink: ProblemSink = {
    isOn: (name) => levels.has(name),
    report: (name, record, span, describe) =>
      ifOn(name, (rule) => findings.add(rule, () => findings.place(record, span), describe)),
    notice: (name, wording) => ifOn(name, (rule) => findings.addNotice(rule, wording)),
    bookmark: (record, span) => bookmarks.add(findings.place(record, span, bookmarks.keepsExcerpts)),
    reportAt: (name, ticket, describe) =>
      ifOn(name, (rule) => findings.add(rule, () => bookmarks.get(ticket), describe)),
  };
  return new TableChecker(schema, sink, context);
}
