// A program written against release 1.0.0. It is only type-checked, and must go on compiling: do not adapt it.
import * as library from 'csv-lint';
import type {
  Converter,
  Dialect,
  FieldInfo,
  Finding,
  FixOptions,
  FixResult,
  HeaderConverter,
  InferredField,
  InferredSchema,
  Input,
  LintOptions,
  LintReport,
  Parsed,
  ParseOptions,
  RuleInfo,
  Source,
  StringifyOptions,
  WritableRecord,
  WriteConverter,
} from 'csv-lint';
import * as node from 'csv-lint/node';
import type { FileRecords, FileReport, FixFileResult } from 'csv-lint/node';

type Level = 'off' | 'warn' | 'error';
type Safety = 'safe' | 'unsafe';

/** A value of the released shape fits the current type, and a value of the current type reads as the released shape. */
type BothWays<Current extends Released, Released> = [Released] extends [Current] ? true : false;
/** `BothWays` alone would not notice that an optional key is gone. */
type Kept<Current extends Released, Released> = keyof Released extends keyof Current
  ? BothWays<Current, Released>
  : false;

interface ReleasedSyntax {
  delimiter?: string;
  quote?: string | null;
  escape?: string;
  recordSeparator?: string;
  lineEnding?: 'crlf' | 'lf';
  comment?: string;
}
interface ReleasedLintOptions extends ReleasedSyntax {
  encoding?: string;
  header?: boolean;
  skipLines?: number;
  skipBlankLines?: boolean;
  skipPattern?: string | RegExp;
  maxRecordSize?: number;
  schema?: object;
  maxFindings?: number;
  fileName?: string;
  rules?: Record<string, Level>;
}
interface ReleasedDialect {
  delimiter: string;
  quote: string | null;
  lineEnding: string;
  encoding: string;
  bom: boolean;
  header: boolean;
}
interface ReleasedFinding {
  rule: string;
  specRule: number | null;
  severity: 'error' | 'warning';
  message: string;
  help: string;
  fix: Safety | null;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  record: number | null;
  field: number | null;
}
interface ReleasedReport {
  valid: boolean;
  errorCount: number;
  warningCount: number;
  omittedCount: number;
  recordCount: number;
  fieldCount: number;
  dialect: ReleasedDialect;
  findings: ReleasedFinding[];
}
type ReleasedFileReport = ReleasedReport & { path: string; failure?: string };
interface ReleasedField {
  name: string;
  type: string;
  format?: string;
  decimalChar?: string;
  missingValues?: string[];
  description?: string;
}
interface ReleasedFieldInfo {
  index: number;
  line: number;
  header: string | undefined;
}
type Columns = boolean | readonly string[];

export const kept: true[] = [] as (
  | Kept<LintOptions, ReleasedLintOptions>
  | Kept<FixOptions, ReleasedLintOptions & { unsafe?: boolean }>
  | Kept<
      ParseOptions,
      ReleasedLintOptions & {
        lenient?: boolean;
        columns?: Columns;
        trim?: boolean;
        nullValue?: unknown;
        emptyValue?: unknown;
        raw?: boolean;
        onFinding?: (finding: ReleasedFinding) => void;
      }
    >
  | Kept<
      StringifyOptions,
      ReleasedSyntax & {
        columns?: Columns;
        header?: boolean;
        quoteAll?: boolean;
        escapeFormulas?: boolean;
        bom?: boolean;
      }
    >
  | Kept<Dialect, ReleasedDialect>
  | Kept<Finding, ReleasedFinding>
  | Kept<LintReport, ReleasedReport>
  | Kept<FileReport, ReleasedFileReport>
  | Kept<FixResult<string>, { output: string; fixedCount: number; report: ReleasedReport; withheld?: string }>
  | Kept<FixFileResult, { fixedCount: number; report: ReleasedFileReport; withheld?: string }>
  | Kept<InferredField, ReleasedField>
  | Kept<InferredSchema, { $schema: string; fields: ReleasedField[] }>
  | Kept<FieldInfo, ReleasedFieldInfo>
  | Kept<RuleInfo, { name: string; specRule: number | null; severity: Level; summary: string; fix: Safety | null }>
  | BothWays<Converter, (text: string, field: ReleasedFieldInfo) => unknown>
  | BothWays<HeaderConverter, (name: string, field: ReleasedFieldInfo) => string>
  | BothWays<WriteConverter, (value: unknown, field: ReleasedFieldInfo) => unknown>
  | BothWays<WritableRecord, readonly unknown[] | object>
  | BothWays<Input, string | Uint8Array | ArrayBuffer>
)[];

export const finding: Finding = {
  rule: 'a-rule-of-my-own' as string,
  specRule: null,
  severity: 'warning',
  message: '',
  help: '',
  fix: null,
  line: 1,
  column: 1,
  endLine: 1,
  endColumn: 1,
  record: null,
  field: null,
};

export function setOptions(name: string, levels: Record<string, Level>): LintOptions[] {
  const options: LintOptions = { rules: { [name]: 'off', 7: 'warn', 'bare-quote': 'error' } };
  if (options.rules) options.rules[name] = 'warn';
  return [options, { rules: levels }, { preset: 'recommended' }, { preset: 'csv-spec' }, { preset: 'rfc4180' }];
}

export function readOptions(options: LintOptions, name: string): (string | number | undefined)[] {
  const level: Level | undefined = options.rules?.[name];
  const pattern = typeof options.skipPattern === 'string' ? options.skipPattern : options.skipPattern?.source;
  return [level, pattern, options.comment?.trim(), options.maxRecordSize?.toFixed(), options.preset];
}

export async function check(input: Input, text: string, bytes: Uint8Array, options: FixOptions): Promise<unknown[]> {
  const sources: Source[] = [[text], [bytes], library.stringifyStream([]), new Blob([]), new Blob([]).stream()];
  const reports: LintReport[] = [
    library.lint(input),
    library.lint(input, options),
    await library.lintStream(sources[0], options),
  ];
  const dialect: Dialect = library.detectDialect(input, options);
  const schema: InferredSchema = library.inferSchema(input, options);
  const fixedText: string = library.fix(text, { unsafe: true }).output;
  const fixedBytes: Uint8Array = library.fix(bytes, options).output;
  const fixedEither: string | Uint8Array = library.fix(input).output;
  const rules: readonly RuleInfo[] = library.rules;
  return [
    reports,
    dialect,
    library.lint(input, { schema }),
    fixedText,
    fixedBytes,
    fixedEither,
    rules.find(({ name }) => name === text),
  ];
}

export function read(text: string, options: ParseOptions, convert: Converter, rename: HeaderConverter): unknown[] {
  const lists: string[][] = library.parse(text);
  const objects: Record<string, string>[] = library.parse(text, { columns: true });
  const named: { id: string | null }[] = library.parse(text, { columns: ['id'], nullValue: null });
  const withRaw: { record: string[]; raw: string[] }[] = library.parse(text, { raw: true });
  const converted: unknown[][] = library.parse(text, {
    converters: ['integer', 'float', 'numeric', ['date', 'dateTime', 'time'], 'all', convert],
    headerConverters: ['lowercase', 'identifier', rename],
  });
  const streamed: AsyncIterableIterator<Parsed<{ columns: true }>> = library.parseStream([text], { columns: true });
  return [lists, objects, named, withRaw, converted, streamed, library.parse(text, options)];
}

export function write(
  records: WritableRecord[],
  options: StringifyOptions,
  convert: WriteConverter,
): [string, AsyncIterableIterator<string>] {
  return [
    library.stringify(records, { ...options, converters: [convert, [convert]] }),
    library.stringifyStream(records, options),
  ];
}

export async function useFiles(path: string, writing: StringifyOptions): Promise<unknown[]> {
  const options: node.LintOptions = await node.loadConfig(path);
  const comment: string | undefined = (await node.loadConfig(path)).comment;
  const report: FileReport = await node.lintFile(path, options);
  const fixed: FixFileResult = await node.fixFile(path, { ...options, unsafe: true });
  const records: FileRecords<string[]> = node.parseFile(path);
  const all: string[][] = await records;
  for await (const record of records) all.push(record);
  await node.writeFile(path, all, writing);
  return [comment, report, fixed, node.lint(path, options)];
}

export function describe(error: unknown): string[] {
  if (error instanceof library.OptionError) return [error.option, error.reason, error.name, error.message];
  if (error instanceof library.CsvError) return [error.finding.rule, error.name, error.message];
  return [new library.OptionError('option', 'reason').message, new library.CsvError(finding).message];
}
