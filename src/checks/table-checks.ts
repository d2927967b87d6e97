// The constraints of an SQL table that need the language of checks.

import { quoted } from '../common/visible-text';
import { countedAs } from '../rules/report';
import type { FastPath, Level, Listener, Rule, RuleContext } from '../rules/rule';
import type { Schema } from '../schema/checks/compile';
import type { SqlCheckModel } from '../schema/sql-model';
import { Cells } from './cells';
import { FileCheck } from './file-check';
import { type CheckOptions, titleOf } from './options';
import type { ParsedCheck } from './parse-check';
import { readCheck } from './read-check';
import { subjectOf } from './wording';

/**
 * Puts the default in the place of each column that the file lacks. If a default is not known, it returns the name of
 * that column, or nothing if the file has no bearing on the check.
 */
function withDefaults(
  check: ParsedCheck,
  { fields }: Schema,
  names: readonly string[],
): ParsedCheck | string | undefined {
  const columns = check.nodes.filter((node) => node.kind === 'column');
  const absent = [...new Set(columns)].filter(({ name }) => !names.includes(name)).sort((a, b) => b.start - a.start);
  let { source } = check;
  for (const { name, start, end } of absent) {
    const field = fields.find((each) => each.name === name);
    const { kind, expression } = field?.sql?.absentValue ?? {};
    // A column that the file must have has a finding at the header.
    if (kind === 'null' && field?.isRequired) return undefined;
    if (expression === undefined) return columns.some((each) => names.includes(each.name)) ? name : undefined;
    source = source.slice(0, start) + expression + source.slice(end);
  }
  return absent.length === 0 ? check : readCheck(source);
}

function listenerFor(check: ParsedCheck, options: CheckOptions, context: RuleContext, ruleName: string): Listener {
  const { table, settings } = context;
  const { schema } = settings;
  if (!schema || table.fileType || table.betterDelimiter) return {};
  let cells: Cells;
  let run: FileCheck | undefined;
  let passOver: FastPath['passOver'] | undefined;
  return {
    start() {
      if (table.header && table.header.valueCount !== table.layout.width) return;
      cells = new Cells(context, true);
      const ready = withDefaults(check, schema, cells.names);
      if (typeof ready === 'object') {
        run = new FileCheck({ ...ready, isOfFile: false, options, lookups: new Map() }, context, cells);
        passOver = FileCheck.passOverFor([run], cells);
      } else if (ready !== undefined)
        context.warnUnchecked({
          message: `${subjectOf(options)} is not checked, because the file lacks the column ${quoted(ready)} and its default is not known.`,
          help: 'The database will still enforce it.',
        });
    },
    values(record) {
      if (!run) return;
      cells.moveTo(record);
      run.test(record);
    },
    fastPath: { passOver: (records, from) => passOver?.(records, from) ?? records.count },
    end: () => run?.finish(ruleName),
  };
}

/** A rule for each constraint. It reports as the rule for keys or for constraints, and has that rule's level. */
export function rulesOfTable(
  checks: readonly SqlCheckModel[],
  hosts: { key: Rule; constraint: Rule },
  levels: ReadonlyMap<string, Level>,
): Rule[] {
  const rules = new Map<string, Rule>();
  for (const { expression, name: given, isKey } of checks) {
    const host = isKey ? hosts.key : hosts.constraint;
    const severity = levels.get(host.name);
    const isTaken = rules.has(countedAs({ rule: host.name, check: given }));
    const options = { check: expression, name: isTaken ? undefined : given };
    const reportsAs = { rule: host.name, check: titleOf(options) };
    const [name, parsed] = [countedAs(reportsAs), readCheck(expression)];
    if (severity)
      rules.set(name, {
        ...host,
        name,
        reportsAs,
        severity,
        create: (context) => listenerFor(parsed, options, context, name),
      });
  }
  return [...rules.values()];
}
