import { linearTest } from '../common/linear-regexp';
import { OptionError } from '../common/option-error';
import type { DetectionOptions } from '../dialect/detect';
import { canonicalEncoding } from '../input/encodings';
import { PRESETS } from '../rules/presets';
import { REGISTRY } from '../rules/registry';
import type { Level, Rule } from '../rules/rule';
import type { Schema } from '../schema/descriptor';
import { resolveLevels } from './levels';
import { type Check, checkOptions } from './option-checks';
import { LINT_CHECKS, type LintOptions, type SyntaxOptions } from './options';

export const LINE_ENDINGS = { crlf: '\r\n', lf: '\n' } as const;

const DEFAULT_MAX_RECORD_SIZE = 64 * 1024 * 1024;
const DEFAULT_MAX_FINDINGS = 100;

type Scope = NonNullable<Rule['check']>['on'];

/** Options that have been checked, with their defaults filled in. */
export interface Settings extends DetectionOptions {
  encoding?: string;
  /** The level of each rule that is on. */
  levels: ReadonlyMap<string, Level>;
  /** The rules that are on and have a check of their own, by what it runs on. */
  checks: Record<Scope, Rule[]>;
  /** The ending that records must have, if `line-ending` is on. */
  wantedEnding?: string;
  maxFindings: number;
  schema?: Schema;
}

/** A config may spell the tab as the flag does. */
export function spelledOut(delimiter: string | undefined): string | undefined {
  return delimiter === 'tab' || delimiter === '\\t' ? '\t' : delimiter;
}

export function isLineBreak(text: string | undefined): boolean {
  return text === '\r\n' || text === '\n' || text === '\r';
}

/** No token may hold another, or the same bytes would have two meanings. */
export function checkTokensDiffer({ delimiter, quote = '"', escape, recordSeparator }: SyntaxOptions): void {
  const tokens = Object.entries({ quote, delimiter, recordSeparator, escape: escape === quote ? undefined : escape });
  for (const [index, [name, token]] of tokens.entries()) {
    const clash =
      token && tokens.slice(0, index).find(([, other]) => other && (token.includes(other) || other.includes(token)));
    if (clash)
      throw new OptionError(
        name,
        `must not overlap the ${clash[0] === 'recordSeparator' ? 'record separator' : clash[0]}.`,
      );
  }
}

function matcherOf(patterns: LintOptions['skipPattern'] = []): Settings['matchesSkipPattern'] {
  const tests = [patterns].flat().map(linearTest);
  return tests.length === 0 ? undefined : (line) => tests.some((test) => test(line));
}

function compileSchema(descriptor: object): Schema {
  return (require('../schema/descriptor') as typeof import('../schema/descriptor')).readSchema(descriptor);
}

/** `extraChecks` are those of the options that the calling function adds. */
export function resolveSettings(options: LintOptions, extraChecks: Record<string, Check> = {}): Settings {
  checkOptions(options, { ...LINT_CHECKS, ...extraChecks });
  const preset = PRESETS[options.preset ?? 'recommended'];
  const delimiter = spelledOut(options.delimiter) ?? preset.delimiter;
  // Readers must take all three line breaks alike (spec rule 13), so naming one changes nothing.
  const recordSeparator = isLineBreak(options.recordSeparator) ? undefined : options.recordSeparator;
  checkTokensDiffer({ ...options, delimiter, recordSeparator });

  const levels = resolveLevels(preset, options.rules ?? {}, options.lineEnding !== undefined);
  const checksOn = (scope: Scope): Rule[] =>
    REGISTRY.filter((rule) => rule.check?.on === scope && levels.has(rule.name));
  const schema = options.schema && compileSchema(options.schema);
  return {
    delimiter,
    quote: options.quote,
    // A quote that escapes itself is the spec's own doubling.
    escape: options.escape === (options.quote ?? '"') ? undefined : options.escape,
    recordSeparator,
    encoding: options.encoding && canonicalEncoding(options.encoding),
    header: options.header ?? (options.schema ? true : undefined),
    skipLines: options.skipLines ?? 0,
    skipBlankLines: options.skipBlankLines ?? false,
    comments: [options.comment ?? []].flat(),
    matchesSkipPattern: matcherOf(options.skipPattern),
    maxRecordSize: options.maxRecordSize ?? DEFAULT_MAX_RECORD_SIZE,
    fileName: options.fileName,
    levels,
    checks: {
      'first-line': checksOn('first-line'),
      header: checksOn('header'),
      'doubtful-lines': checksOn('doubtful-lines'),
      'every-record': checksOn('every-record'),
    },
    wantedEnding: levels.has('line-ending')
      ? (recordSeparator ?? LINE_ENDINGS[options.lineEnding ?? 'crlf'])
      : undefined,
    maxFindings: (options.maxFindings ?? DEFAULT_MAX_FINDINGS) || Infinity,
    schema,
    expectsOneColumn: schema?.fields.length === 1 && ['exact', 'equal', 'superset'].includes(schema.fieldsMatch),
  };
}
