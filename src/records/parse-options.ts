import { listed } from '../common/wording';
import { aBoolean, aFunction, anything, type Check, expecting, shown } from '../options/checks';
import type { LintOptions, AsArgument } from '../options/table';
import type { Finding } from '../lint/report';
import {
  type Converter,
  type ConverterName,
  CONVERTERS,
  flatten,
  HEADER_CONVERTERS,
  type HeaderConverter,
  type HeaderConverterName,
  type Nested,
} from './converters';
import type { SchemaRow } from './row-types';

export interface ParseOptions extends LintOptions {
  /** Returns every record as it was read, titles and blank lines too, and does not throw for faults. */
  lenient?: boolean;
  /** Returns objects. `true` takes the names from the first record; with a list, that record is data unless `header` is true. */
  columns?: boolean | readonly string[];
  /** Is called with each finding, warnings included, and the index in the result of the row that it is about, if any. */
  onFinding?: (finding: Finding, index?: number) => void;
  /** Gives each value the type that `schema` gives its column, and null for a missing one. No digit is lost. */
  cast?: boolean;
  /** Strips white space from values that are not enclosed, before a schema or a check sees them. */
  trim?: boolean;
  /** The value of an empty field without quotes. */
  nullValue?: unknown;
  /** The value of the field `""`. */
  emptyValue?: unknown;
  /** Applied to each value in order, until one returns something other than a string. */
  converters?: Nested<ConverterName | Converter>;
  headerConverters?: Nested<HeaderConverterName | HeaderConverter>;
  /** Returns `{ record, raw }`, where `raw` is the record's strings before any conversion. */
  raw?: boolean;
}

type Given<Options, Name extends keyof ParseOptions> = Name extends keyof Options
  ? Exclude<Options[Name], undefined>
  : never;

type Value<Options> = [Given<Options, 'converters'>] extends [never] ? string | Replacement<Options> : unknown;

type Shape<Columns, Cell> = Columns extends true
  ? Record<string, Cell>
  : Columns extends readonly (infer Name extends string)[]
    ? Record<Name, Cell>
    : Cell[];

type WithRaw<Raw, Row> = Raw extends true ? { record: Row; raw: string[] } : Row;

type Setting<Options, Name extends keyof ParseOptions> = Name extends keyof Options ? Options[Name] : false;

type Replacement<Options> = Given<Options, 'nullValue'> | Given<Options, 'emptyValue'>;

type SchemaRowOf<Options> = SchemaRow<
  Setting<Options, 'schema'>,
  true extends Setting<Options, 'lenient'> ? true : false
>;

type WithReplacement<Row, Other> = [Other] extends [never] ? Row : { [Name in keyof Row]: Row[Name] | Other };

/** A list of names is matched with the fields only if the file has no header, and each name is that of a field. */
type CastShape<Options, Columns, Row> = [Given<Options, 'converters'>] extends [never]
  ? Columns extends true
    ? Row
    : [Columns, Setting<Options, 'header'>] extends [readonly (infer Name extends keyof Row)[], false | undefined]
      ? Pick<Row, Name>
      : Shape<Columns, unknown>
  : Shape<Columns, unknown>;

type RowOf<Options, Cast> = Cast extends true
  ? CastShape<Options, Setting<Options, 'columns'>, WithReplacement<SchemaRowOf<Options>, Replacement<Options>>>
  : Shape<Setting<Options, 'columns'>, Value<Options>>;

/** An optional `cast` does not count, so that options of the wide type `ParseOptions` keep their row type. */
type CastSetting<Options> = Options extends { cast: infer Cast } ? Cast : false;

/** One result of the reading functions: its shape follows the options. */
export type Parsed<Options extends AsArgument<ParseOptions>> = WithRaw<
  Setting<Options, 'raw'>,
  RowOf<Options, CastSetting<Options>>
>;

export function aConverterList(names: readonly string[]): Check {
  return (list) => {
    const bad = flatten(list).findIndex((item) => typeof item !== 'function' && !names.includes(item as string));
    return bad < 0
      ? undefined
      : `each must be ${listed(['a function', ...names], 'or')}, not ${shown(flatten(list)[bad])}.`;
  };
}

export const aColumnList: Check = expecting(
  'true, false or a list of different names',
  (value) =>
    typeof value === 'boolean' ||
    (Array.isArray(value) &&
      value.length > 0 &&
      value.every((name) => typeof name === 'string') &&
      new Set(value).size === value.length),
);

export const PARSE_CHECKS: Record<Exclude<keyof ParseOptions, keyof LintOptions>, Check> = {
  lenient: aBoolean,
  columns: aColumnList,
  onFinding: aFunction,
  cast: aBoolean,
  trim: aBoolean,
  nullValue: anything,
  emptyValue: anything,
  converters: aConverterList(Object.keys(CONVERTERS)),
  headerConverters: aConverterList(Object.keys(HEADER_CONVERTERS)),
  raw: aBoolean,
};
