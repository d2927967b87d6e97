export type { CheckOptions } from './checks/options';
export type { BrokenConstraint } from './common/broken-constraint';
export { OptionError } from './common/option-error';
export type { ExportSummary } from './export/passes';
export { type ExportPart, exportStream } from './export/export-stream';
export { type FaultyRow, parseAndLint, type ParseAndLintOptions, type ParsedAndLinted } from './export/parse-and-lint';
export type { ExportOptions } from './export/settings';
export { fix, type FixOptions, type FixResult } from './fix/fix';
export { type RuleTest, testRule } from './fix/test-rule';
export type { Input, Source } from './input/source';
export { detectDialect } from './lint/detect-dialect';
export { inferSchema } from './lint/infer-schema';
export { lint, lintStream } from './lint/lint';
export type { LintOptions, RuleLevels } from './options/table';
export type { Dialect, Finding, LintReport } from './lint/report';
export type { Line, PluginContext, PluginListener, PluginRule, Problem, Row } from './plugins/contract';
export type { Converter, FieldInfo, HeaderConverter } from './records/converters';
export { CsvError } from './records/csv-error';
export { parse, parseStream } from './records/parse';
export type { Parsed, ParseOptions } from './records/parse-options';
export type { SchemaRow } from './records/row-types';
export {
  stringify,
  type StringifyOptions,
  stringifyStream,
  type WritableRecord,
  type WriteConverter,
} from './records/stringify';
export type { ReaderName } from './rules/readers/names';
export { type RuleInfo, type RuleName, rules } from './rules/registry';
export type { InferredField, InferredSchema } from './schema/inferred-schema';
