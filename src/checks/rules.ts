import { visible } from '../common/visible-text';
import { ExpressionError } from '../expression/errors';
import type { Input } from '../input/source';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import { check as checkRule } from '../rules/content/check';
import { warnIfUnchecked } from '../rules/helpers/unchecked';
import { countedAs } from '../rules/report';
import type { FastPath, Level, Listener, Rule, RuleContext } from '../rules/rule';
import { isData } from '../table/table';
import { isNotData } from '../table/table-violations';
import { Cells } from './cells';
import { FileCheck, obstacleTo, type ReadyCheck } from './file-check';
import { Lookup, type LookupNode, type ReadRecords } from './lookup';
import { type CheckOptions, expanded, type GivenCheck, titleOf, withoutReplaced } from './options';
import { lookupsOf, readCheck, showingMistakes } from './read-check';
import { trapIn } from './traps';
import { subjectOf } from './wording';

export type OpenLookup = (content: Input, path: string) => ReadRecords;

/** The files of a run may have different options, and still share a lookup. */
const lookupsByContent = new WeakMap<object, Map<string, Lookup>>();

function lookupFor(node: LookupNode, { check, files = {} }: CheckOptions, open: OpenLookup): Lookup {
  const { path } = node.selection;
  // The page knows a file only by its name.
  const key = [path, path.replace(/^.*[/\\]/s, '')].find((each) => Object.hasOwn(files, each));
  if (key === undefined) throw new ExpressionError(`The lookup file ${visible(path)} was not given.`, node);
  const content = files[key];
  if (typeof content === 'string') return new Lookup(node, open(content, path));
  const known = lookupsByContent.get(content) ?? new Map<string, Lookup>();
  const selection = check.slice(node.selection.selected[0].start, node.end);
  const lookup = known.get(selection) ?? new Lookup(node, open(content, path));
  lookupsByContent.set(content, known.set(selection, lookup));
  return lookup;
}

function listenerFor(check: ReadyCheck, context: RuleContext, ruleName: string): Listener {
  const { table, settings } = context;
  const subject = subjectOf(check.options);
  let cells: Cells;
  let runs: FileCheck[] = [];
  let isBlocked = false;
  let passOverRuns: FastPath['passOver'] | undefined;
  /** The latest record of data has not reached `values`, because its structure is faulty. */
  let isUnread = false;

  function start(): void {
    const { header, layout, fileType, betterDelimiter } = table;
    if (fileType || betterDelimiter || (header && header.valueCount !== layout.width)) return;
    cells = new Cells(context);
    const { takesColumn } = check;
    const obstacle = obstacleTo(check, cells.names);
    isBlocked = obstacle !== undefined;
    if (obstacle) {
      const message = `${subject} cannot run, because ${obstacle.message}`;
      return context.reportAt('file', { describe: () => ({ message, help: obstacle.help }), subject: 'cannot run' });
    }
    const trap = trapIn(check, cells.names);
    if (trap) context.warnUnchecked({ ...trap, message: `${subject} ${trap.message}` });
    const chosen = takesColumn ? cells.names.flatMap((name, index) => (takesColumn(name) ? index : [])) : [undefined];
    runs = chosen.map((index) => new FileCheck(check, context, cells, index));
    passOverRuns = FileCheck.passOverFor(runs, cells);
  }

  function noteUnread(): void {
    // With rejects, a faulty record is no part of the table that is checked.
    if (isUnread && !settings.hasRejects) for (const run of runs) run.skip();
    isUnread = false;
  }

  function passOver(run: CleanRun, from: number): number {
    noteUnread();
    return passOverRuns?.(run, from) ?? run.count;
  }

  return {
    start,
    fastPath: { passOver },
    record(record: RawRecord) {
      noteUnread();
      isUnread = isData(record, table) && !record.violations.some(({ kind }) => isNotData(kind));
    },
    values(record) {
      isUnread = false;
      if (runs.length > 0) cells.moveTo(record);
      for (const run of runs) run.test(record);
    },
    end(stats) {
      // A file without records breaks no check of a record, but may break one such as count(*) > 0.
      if (stats.recordCount === 0 && check.isOfFile) start();
      noteUnread();
      if (!stats.wasStopped) for (const run of runs) run.finish(ruleName);
      warnIfUnchecked(context, stats, subject.replace('The', 'the'));
      if (isBlocked && context.levelOf(ruleName) === 'error')
        context.warnUnchecked(
          { message: `${subject} did not run.`, help: 'A run without the baseline shows why.' },
          ruleName,
        );
    },
  };
}

/** A rule for each check that is on, so that each has its own count, level and baseline entries. */
export function rulesOfChecks(checks: readonly GivenCheck[], usualLevel: Level, open: OpenLookup): Rule[] {
  return withoutReplaced(checks).flatMap((given): Rule | [] => {
    const options = expanded(given);
    const parsed = readCheck(options.check);
    const severity = usualLevel === 'off' ? usualLevel : (options.level ?? usualLevel);
    if (severity === 'off') return [];
    const lookups = showingMistakes(options.check, () =>
      lookupsOf(parsed).map((node) => [node, lookupFor(node, options, open)] as const),
    );
    const check = { ...parsed, options, lookups: new Map(lookups) };
    const reportsAs = { rule: checkRule.name, check: titleOf(options) };
    const name = countedAs(reportsAs);
    return {
      ...checkRule,
      name,
      summary: `${subjectOf(options)} must hold.`,
      reportsAs,
      severity,
      comparesRecords: parsed.unique !== undefined,
      create: (context) => listenerFor(check, context, name),
    };
  });
}
