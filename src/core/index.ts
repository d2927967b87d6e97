// The entry point `csv-lint/core`. Its build replaces the large extras with the modules in `stand-ins/`.

export type { BrokenConstraint } from '../common/broken-constraint';
export { OptionError } from '../common/option-error';
export { type FaultyRow, parseAndLint, type ParseAndLintOptions, type ParsedAndLinted } from '../export/parse-and-lint';
export { fix, type FixOptions, type FixResult } from '../fix/fix';
export type { Input, Source } from '../input/source';
export { detectDialect } from '../lint/detect-dialect';
export { lint, lintStream } from '../lint/lint';
export type { Dialect, Finding, LintReport } from '../lint/report';
export type { LintOptions, RuleLevels } from '../options/table';
export type { Line, PluginContext, PluginListener, PluginRule, Problem, Row } from '../plugins/contract';
export type { Converter, FieldInfo, HeaderConverter } from '../records/converters';
export { CsvError } from '../records/csv-error';
export { parse, parseStream } from '../records/parse';
export type { Parsed, ParseOptions } from '../records/parse-options';
export type { SchemaRow } from '../records/row-types';
export {
  stringify,
  type StringifyOptions,
  stringifyStream,
  type WritableRecord,
  type WriteConverter,
} from '../records/stringify';
export type { RuleName } from '../rules/registry';
