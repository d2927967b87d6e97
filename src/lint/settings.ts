import { canonicalEncoding } from '../input/encodings';
import type { Check } from '../options/checks';
import { readLibraryOptions } from '../options/read-options';
import { LINE_ENDINGS, normalizeSyntax } from '../options/syntax';
import { type GivenOptions, LINT_OPTIONS } from '../options/table';
import { LIBRARY_TERMS } from '../options/terms';
import { check } from '../rules/content/check';
import { PRESETS } from '../rules/presets';
import { REGISTRY } from '../rules/registry';
import type { Level, Rule } from '../rules/rule';
import { schemaConstraint } from '../rules/schema/schema-constraint';
import { schemaUnique } from '../rules/schema/schema-unique';
import { valueTests } from '../schema/checks/value-tests';
import type { Schema } from '../schema/checks/compile';
import type { DialectModel } from '../schema/model';
import type { CheckerSettings } from './checker';
import { namedRules, resolveLevels } from './levels';
import { withChecks } from './load-checks';
import { lookupReader } from './lookup-reader';

const DEFAULT_MAX_RECORD_SIZE = 64 * 1024 * 1024;
const DEFAULT_MAX_FINDINGS = 100;

/** Options that have been checked, with their defaults filled in. */
export interface Settings extends CheckerSettings {
  withConstraints: boolean;
}

function matcherOf(patterns: GivenOptions['skipPattern'] = []): Settings['matchesSkipPattern'] {
  if (Array.isArray(patterns) && patterns.length === 0) return undefined;
  const { linearTest } = require('../common/linear-regexp') as typeof import('../common/linear-regexp');
  const tests = [patterns].flat().map(linearTest);
  return (line) => tests.some((test) => test(line));
}

function compileSchema({ schema, fileName }: GivenOptions): Schema | undefined {
  if (schema === undefined) return undefined;
  const { readSchema } = require('../schema/read-schema') as typeof import('../schema/read-schema');
  return readSchema(typeof schema === 'string' ? { sql: schema } : schema, fileName);
}

function underDialect(stated: GivenOptions, { options, headerRowCount }: DialectModel): GivenOptions {
  const defined = Object.entries(stated).filter(([, value]) => value !== undefined);
  return { ...options, header: headerRowCount > 0, ...Object.fromEntries(defined) };
}

/** The last row of a header is read as the header. */
function rowsAboveTable({ skipRows, headerRowCount }: DialectModel): Settings['skippedRows'] {
  const last = skipRows + Math.max(0, headerRowCount - 1);
  return last > 0 ? { has: (row) => row <= last, last } : undefined;
}

function rulesWith(plugins: GivenOptions['plugins'] = []): readonly Rule[] {
  if (plugins.length === 0) return REGISTRY;
  const { ruleOf } = require('../plugins/adapter') as typeof import('../plugins/adapter');
  return [...REGISTRY, ...plugins.map(ruleOf)];
}

function rulesOf(checks: GivenOptions['checks'] = [], level: Level = 'off'): Rule[] {
  if (checks.length === 0) return [];
  return withChecks(({ rulesOfChecks }) =>
    rulesOfChecks(checks, level, (content, fileName) =>
      lookupReader(content, resolveSettings({ fileName, header: true, maxFindings: 1 })),
    ),
  );
}

/** The constraints of an SQL table that need the language of checks. */
function rulesOfSchema(schema: Schema | undefined, levels: ReadonlyMap<string, Level>): Rule[] {
  const { checks = [] } = schema?.model.sql ?? {};
  const hosts = { key: schemaUnique, constraint: schemaConstraint };
  return checks.length === 0 ? [] : withChecks(({ rulesOfTable }) => rulesOfTable(checks, hosts, levels));
}

/** The settings that hold the schema itself. */
export function withSchema(schema: Schema): Pick<Settings, 'schema' | 'valueTests'> {
  return { schema, valueTests: (names, width) => valueTests(schema, names, width) };
}

/** `extraChecks` are those of the options that the calling function adds. */
export function resolveSettings(given: GivenOptions, extraChecks: Record<string, Check> = {}): Settings {
  const stated = readLibraryOptions(LINT_OPTIONS, given, extraChecks);
  const compiled = compileSchema(stated);
  const dialect = compiled?.model.dialect;
  const options = dialect ? underDialect(stated, dialect) : stated;
  const preset = PRESETS[options.preset ?? 'recommended'];
  const syntax = normalizeSyntax({ ...options, delimiter: options.delimiter ?? preset.delimiter });
  const rules = rulesWith(options.plugins);
  const levels = resolveLevels(rules, preset, options.rules ?? {}, options.lineEnding !== undefined);
  const checks = [...rulesOfSchema(compiled, levels), ...rulesOf(options.checks, levels.get(check.name))];
  for (const { name, severity } of checks) levels.set(name, severity);
  const schema = compiled && { ...compiled, reading: { isHeaderLoose: options.looseHeader } };
  return {
    delimiter: syntax.delimiter,
    quote: syntax.quote,
    escape: syntax.escape,
    recordSeparator: syntax.recordSeparator,
    encoding: options.encoding && canonicalEncoding(options.encoding),
    header: options.header ?? (options.schema || checks.length > 0 ? true : undefined),
    skipLines: options.skipLines ?? 0,
    skippedRows: dialect && options.skipLines === undefined ? rowsAboveTable(dialect) : undefined,
    skipFooter: options.skipFooter ?? 0,
    findTable: options.findTable ?? false,
    findsPaddedNotes: levels.has('padded-footer') || (options.findTable ?? false),
    skipBlankLines: options.skipBlankLines ?? false,
    comments: [options.comment ?? []].flat(),
    matchesSkipPattern: matcherOf(options.skipPattern),
    maxRecordSize: options.maxRecordSize ?? DEFAULT_MAX_RECORD_SIZE,
    fileName: options.fileName,
    for: options.for?.length ? [...new Set(options.for)] : undefined,
    rules: [...rules, ...checks],
    levels,
    namedRules: namedRules(options.rules ?? {}),
    checksFileType: levels.has('not-csv'),
    checksDelimiter: levels.has('wrong-delimiter'),
    wantedEnding: levels.has('line-ending')
      ? (syntax.recordSeparator ?? LINE_ENDINGS[options.lineEnding ?? 'crlf'])
      : undefined,
    maxFindings: (options.maxFindings ?? DEFAULT_MAX_FINDINGS) || Infinity,
    terms: LIBRARY_TERMS,
    ...(schema && withSchema(schema)),
    checksValues: !!schema || checks.length > 0,
    withConstraints: options.withConstraints ?? false,
    declaredWidth:
      options.header === false || ['exact', 'equal'].includes(schema?.fieldsMatch ?? '')
        ? schema?.fields.length
        : undefined,
    expectsOneColumn: schema?.fields.length === 1 && ['exact', 'equal', 'superset'].includes(schema.fieldsMatch),
  };
}
