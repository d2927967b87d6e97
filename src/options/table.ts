import type { GivenCheck } from '../checks/options';
import type { PluginRule } from '../plugins/contract';
import { type PresetName, PRESETS } from '../rules/presets';
import { READER_TITLES, type ReaderName } from '../rules/readers/names';
import type { RuleName } from '../rules/registry';
import type { Level } from '../rules/rule';
import { CHECK_LIST } from './check-list';
import type { OptionTable } from './option';
import { PLUGINS } from './plugins';
import { RULE_LEVELS } from './rule-levels';
import { SYNTAX_OPTIONS, type SyntaxOptions } from './syntax-table';
import { BOOLEAN, COUNT, ENCODING, listOf, oneOf, oneOrMany, PATTERN, SCHEMA, sizeUpTo, TEXT } from './values';

// An option is declared as a key in an interface, and a row in the table below it. The compiler keeps the two in
// step. The flags, the checks, the config's keys and JSON Schema, and the page's form are all made from the rows.

// With an index signature in their place, a computed key such as `{ [name]: 'off' }` would not compile.
type SpecNumber = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14;

/** Levels by rule name, or by the number of a rule of the spec. An editor marks a name that does not exist. */
export type RuleLevels = { [Key in RuleName | SpecNumber]?: Level };

/** It is kept apart from `RuleLevels`, because an object with a computed key does not match a pattern of keys. */
type LevelsWithPlugins = RuleLevels & { [Key in `${string}/${string}`]?: Level };

/** Options as the functions take them: `comment` and `skipPattern` may be lists, `schema` may be SQL, and rule names are checked. */
export type AsArgument<Options> = {
  [Name in keyof Options]: Name extends 'comment' | 'skipPattern'
    ? Options[Name] | readonly NonNullable<Options[Name]>[]
    : Name extends 'schema'
      ? Options[Name] | string
      : Name extends 'rules'
        ? RuleLevels | LevelsWithPlugins | undefined
        : Options[Name];
};

export interface LintOptions extends SyntaxOptions {
  /** Lines that match are not records. */
  skipPattern?: string | RegExp;
  /** How many lines at the top are not part of the table. */
  skipLines?: number;
  /** How many lines at the end are not part of the table. */
  skipFooter?: number;
  /** Skips the title and the footer that are found. The report's `skipped` counts their lines. */
  findTable?: boolean;
  /** Lines that are empty or all spaces are not records. */
  skipBlankLines?: boolean;
  /** A WHATWG encoding label. A string has been decoded already, so it is ignored for one. */
  encoding?: string;
  /** Whether the first record names the columns. */
  header?: boolean;
  /** In bytes; 64 MiB by default. */
  maxRecordSize?: number;
  /** The levels that `rules` starts from; `recommended` by default. */
  preset?: PresetName;
  /** Levels by rule name. A spec number stands for all of its rules. */
  rules?: Record<string, Level>;
  /** Expressions that must hold, each as in an SQL `CHECK`. */
  checks?: readonly GivenCheck[];
  /** Rules of your own. */
  plugins?: readonly PluginRule[];
  /** The programs that will read the file. The report says where each misreads it, and gives the call that does not. */
  for?: readonly ReaderName[];
  /** A parsed Table Schema, JSON Schema or CSVW metadata, or `{ sql, table }`. The functions also take SQL as a string. */
  schema?: object;
  /** A column may stand anywhere, and may have a field's name, `title` or `aliases` in any case, spacing and punctuation. */
  looseHeader?: boolean;
  /** For `inferSchema`: adds the `required`, `unique` and `enum` that the data clearly shows. */
  withConstraints?: boolean;
  /** How many findings each rule lists; 100 by default, 0 for all. */
  maxFindings?: number;
  /** Its extension breaks a tie between delimiters. */
  fileName?: string;
}

/** What the table below reads from flags, a config or a caller. */
export type GivenOptions = AsArgument<LintOptions>;

const READER_NAMES = Object.keys(READER_TITLES) as ReaderName[];
const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
const OTHER_PRESETS = PRESET_NAMES.filter((name) => name !== 'recommended');

export const LINT_OPTIONS: OptionTable<GivenOptions> = {
  ...SYNTAX_OPTIONS,
  skipPattern: {
    type: oneOrMany(PATTERN),
    help: 'skip lines that match this regular expression',
    flag: { group: 'reading', argument: 'regex' },
    control: { kind: 'text', label: 'Skip pattern', whenEmpty: 'None' },
  },
  skipLines: {
    type: COUNT,
    help: 'skip this many lines at the top',
    flag: { group: 'reading', argument: 'count' },
    control: { kind: 'number', label: 'Skip lines', whenEmpty: '0' },
  },
  skipFooter: {
    type: COUNT,
    help: 'skip this many lines at the end',
    flag: { group: 'reading', argument: 'count' },
    control: { kind: 'number', label: 'Skip footer lines', whenEmpty: '0' },
  },
  findTable: {
    type: BOOLEAN,
    help: 'skip the title and the footer that are found',
    flag: { group: 'reading', helpWhenOff: 'report a title or a footer, even if a config skips them' },
    control: { kind: 'select', label: 'Title and footer', whenEmpty: 'Report', choices: { Skip: true } },
  },
  skipBlankLines: {
    type: BOOLEAN,
    help: 'allow blank lines',
    flag: { group: 'reading', helpWhenOff: 'report blank lines, even if a config allows them' },
    control: { kind: 'select', label: 'Blank lines', whenEmpty: 'Report', choices: { Skip: true } },
  },
  encoding: {
    type: ENCODING,
    help: 'the encoding, such as utf-8, utf-16le, windows-1252, shift_jis or cp850',
    flag: { group: 'reading', short: '-e', argument: 'name' },
    control: {
      kind: 'text',
      label: 'Encoding',
      whenEmpty: 'Detect',
      suggestions: 'utf-8 utf-16le windows-1252 windows-1250 windows-1251 shift_jis gbk euc-kr big5'.split(' '),
    },
  },
  header: {
    type: BOOLEAN,
    help: 'the first record names the columns',
    flag: { group: 'reading', helpWhenOff: 'the first record is data' },
    control: { kind: 'select', label: 'Header', whenEmpty: 'Detect', choices: { Yes: true, No: false } },
  },
  maxRecordSize: {
    // Field offsets are 32-bit, and the parser's window may be twice a record.
    type: sizeUpTo(512),
    help: 'the longest record (default: 64MiB)',
    flag: { group: 'reading', argument: 'size' },
  },
  preset: {
    type: oneOf(PRESET_NAMES),
    help: `the levels to start from: recommended (default), ${OTHER_PRESETS.join(', ')}`,
    flag: { group: 'rules', argument: 'name' },
    control: {
      kind: 'select',
      label: 'Preset',
      whenEmpty: 'recommended',
      choices: Object.fromEntries(OTHER_PRESETS.map((name) => [name, name])),
    },
  },
  rules: {
    type: RULE_LEVELS,
    help: 'off, warn or error, for a rule or a spec number',
    flag: { group: 'rules', name: 'rule', argument: 'name=level' },
  },
  checks: {
    type: CHECK_LIST,
    help: 'an SQL condition that must hold, such as "qty * price = total"',
    flag: { group: 'rules', name: 'check', argument: 'expression' },
    control: { kind: 'lines', label: 'Checks, one on each line', whenEmpty: 'qty * price = total' },
  },
  plugins: {
    type: PLUGINS,
    help: 'run the rules of this JavaScript module too',
    flag: { group: 'rules', name: 'plugin', argument: 'file' },
  },
  for: {
    type: listOf(oneOf(READER_NAMES)),
    help: `the program that will read the file: ${READER_NAMES.join(', ')}`,
    flag: { group: 'rules', argument: 'program' },
  },
  schema: {
    type: SCHEMA,
    help: 'a Table Schema, SQL, JSON Schema or CSVW; the flag also takes a data package',
    flag: { group: 'rules', short: '-s', argument: 'file' },
    control: { kind: 'json', label: 'Schema', whenEmpty: 'A Table Schema, CREATE TABLE, JSON Schema or CSVW' },
  },
  looseHeader: {
    type: BOOLEAN,
    help: "match columns in any order by a field's name, title or aliases, whatever their case, spaces and punctuation",
    flag: { group: 'rules', helpWhenOff: "require the schema's own names, even if a config does not" },
    control: { kind: 'select', label: 'Column names', whenEmpty: 'As in the schema', choices: { Loose: true } },
  },
  withConstraints: {
    type: BOOLEAN,
    help: 'with --infer-schema, add the required, unique and enum that the data clearly shows',
    flag: { group: 'information', helpWhenOff: 'infer types only, even if a config asks for constraints' },
  },
  maxFindings: {
    type: COUNT,
    help: 'findings listed for each rule and file; 0 for all (default: 100)',
    flag: { group: 'output', argument: 'count' },
  },
  fileName: { type: TEXT, help: 'a name whose extension breaks a tie between delimiters' },
};
