import { didYouMean } from '../common/nearest';
import { quoted, visible } from '../common/visible-text';
import type { RawRecord } from '../parser/record';
import { replaceValue } from '../rules/helpers/edits';
import type { Report } from '../rules/report';
import type { Listener, Rule, RuleContext } from '../rules/rule';
import { schemaColumns } from '../rules/schema/with-schema';
import type { PluginContext, PluginListener, PluginRule, Problem, Row } from './contract';
import { fieldOf, PluginLine, PluginRow } from './rows';

const EVENTS: (keyof PluginListener)[] = ['header', 'row', 'line', 'end'];

/** A plugin's rule threw, or broke the contract. */
class RuleError extends Error {
  override readonly name = 'RuleError';

  constructor(rule: string, line: number | undefined, cause: unknown) {
    const reason = visible(cause instanceof Error ? cause.message : String(cause)).replace(/(?<![.?])$/, '.');
    super(`The rule ${rule} failed${line ? ` on line ${line}` : ''}: ${reason}`, { cause });
  }
}

function reportOf(problem: Problem | undefined, summary: string, field: number = -1): Report {
  const { message, help = summary, replaceWith } = problem ?? {};
  if (typeof message !== 'string') throw new TypeError('a problem must be an object with a message');
  if (replaceWith !== undefined && (typeof replaceWith !== 'string' || field < 0))
    throw new TypeError('replaceWith must be a string, and needs a column');
  const wording = { message: visible(message), help: visible(String(help)) };
  return {
    describe: () => wording,
    fix: replaceWith === undefined ? undefined : replaceValue(field, () => replaceWith),
  };
}

/** A rule whose only event is misspelt would pass every file. */
function checkEvents(listener: PluginListener): PluginListener {
  const [unknown] = Object.keys(listener);
  if (unknown === undefined || EVENTS.some((event) => event in listener)) return listener;
  throw new TypeError(`there is no event ${quoted(unknown)}. The events are ${EVENTS.join(', ')}`);
}

function listenerOf({ name, summary, create }: PluginRule, context: RuleContext): Listener {
  const { table, settings } = context;
  const columns = new Map<string, number>();
  /**
   * The reports of the current call to the plugin. They are passed on after that call, so that the plugin cannot
   * catch what they throw.
   */
  let reports: (() => void)[] | undefined;

  function call<Result>(line: number | undefined, action: () => Result): Result {
    const made: (() => void)[] = (reports = []);
    let result: Result;
    try {
      result = action();
      if (result instanceof Promise) {
        result.catch(() => undefined);
        throw new TypeError('its functions must not be asynchronous');
      }
    } catch (error) {
      throw new RuleError(name, line, error);
    } finally {
      reports = undefined;
    }
    for (const report of made) report();
    return result;
  }

  function add(report: () => void): void {
    if (!reports) throw new RuleError(name, undefined, 'it reported after its function had returned');
    reports.push(report);
  }

  const own: PluginContext = {
    fileName: settings.fileName,
    report(place, column, problem) {
      const record = PluginLine.recordOf(place);
      if (!record) throw new TypeError('report takes a row or a line that the rule was given');
      const field = column === null ? -1 : fieldOf(column, record, columns);
      if (field === undefined)
        throw new RangeError(`there is no column ${quoted(`${column}`)}.${didYouMean(`${column}`, columns.keys())}`);
      const report = reportOf(problem, summary, field);
      if (field >= 0 && problem.replaceWith === record.value(field)) report.fix = undefined;
      add(() => context.report(record, record.fieldSpan(field), report));
    },
    reportFile(problem) {
      const report = reportOf(problem, summary);
      // A baseline must tell the rule's problems apart, but a count in the message changes with each new row.
      report.subject = problem.message.replace(/[-+]?\d[\d.,]*/g, '');
      add(() => context.reportAt('file', report));
    },
  };
  const listener = call(undefined, () => checkEvents(create(own) ?? {}));
  const rowOf = (record: RawRecord): Row => new PluginRow(record, columns);
  return {
    start() {
      const names =
        settings.packageContext?.columnNames ??
        table.header?.values() ??
        settings.schema?.fields.map((field) => field.name) ??
        [];
      // Of two columns with one name, the first is meant.
      for (let field = names.length - 1; field >= 0; field--) columns.set(names[field], field);
      if (settings.schema?.reading?.isHeaderLoose)
        for (const { field, index } of context.shared(schemaColumns).columns) columns.set(field.name, index);
    },
    header: listener.header && ((header) => call(header.line, () => listener.header?.(rowOf(header)))),
    values: listener.row && ((record) => call(record.line, () => listener.row?.(rowOf(record)))),
    line: listener.line && ((line) => call(line.line, () => listener.line?.(new PluginLine(line)))),
    end({ wasStopped }) {
      // A conclusion about all rows would be wrong if some were not read.
      if (!wasStopped && !table.betterDelimiter) return call(undefined, () => listener.end?.());
      const cause = table.fileType ? 'not-csv' : table.betterDelimiter ? 'wrong-delimiter' : 'record-too-large';
      const help = `The rule ${cause} shows why.`;
      context.warnUnchecked(
        { message: 'This rule was not checked, because the file was not read as a table.', help },
        cause,
      );
    },
  };
}

/** Turns a plugin's rule into a rule that the checker can run. */
export function ruleOf(plugin: PluginRule): Rule {
  const { name, summary, details = '' } = plugin;
  return {
    name,
    specRule: null,
    severity: 'error',
    isPlugin: true,
    summary: visible(summary),
    details: visible(details),
    create: (context) => listenerOf({ name, summary, create: (own) => plugin.create(own) }, context),
  };
}
