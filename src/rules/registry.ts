import { bareQuote } from './bare-quote';
import { blankLine } from './blank-line';
import { bom } from './bom';
import { controlCharacter } from './control-character';
import { doubledLineEnding } from './doubled-line-ending';
import { duplicateHeader } from './duplicate-header';
import { emptyFile } from './empty-file';
import { emptyHeader } from './empty-header';
import { emptyRecord } from './empty-record';
import { fieldCount } from './field-count';
import { formula } from './formula';
import { headerFieldCount } from './header-field-count';
import { invalidEncoding } from './invalid-encoding';
import { lineEnding } from './line-ending';
import { mergeConflict } from './merge-conflict';
import { missingFinalNewline } from './missing-final-newline';
import { mixedLineEndings } from './mixed-line-endings';
import { nonUtf8 } from './non-utf8';
import { notCsv } from './not-csv';
import { paddedField } from './padded-field';
import { preamble } from './preamble';
import { recordTooLarge } from './record-too-large';
import { repeatedHeader } from './repeated-header';
import type { Level, Rule, Safety } from './rule';
import { schemaRules } from './schema-rules';
import { sepLine } from './sep-line';
import { singleQuotes } from './single-quotes';
import { spaceAroundQuotes } from './space-around-quotes';
import { splitRecord } from './split-record';
import { trailingDelimiter } from './trailing-delimiter';
import { unclosedQuote } from './unclosed-quote';
import { unescapedQuote } from './unescaped-quote';
import { unnecessaryQuotes } from './unnecessary-quotes';
import { wrongDelimiter } from './wrong-delimiter';

export const REGISTRY: readonly Rule[] = [
  doubledLineEnding,
  missingFinalNewline,
  headerFieldCount,
  preamble,
  sepLine,
  fieldCount,
  blankLine,
  wrongDelimiter,
  trailingDelimiter,
  paddedField,
  bareQuote,
  unclosedQuote,
  splitRecord,
  singleQuotes,
  unescapedQuote,
  spaceAroundQuotes,
  unnecessaryQuotes,
  mixedLineEndings,
  lineEnding,
  emptyHeader,
  duplicateHeader,
  repeatedHeader,
  emptyRecord,
  emptyFile,
  controlCharacter,
  nonUtf8,
  invalidEncoding,
  bom,
  formula,
  mergeConflict,
  notCsv,
  recordTooLarge,
  ...schemaRules,
];

export const RULES_BY_NAME: ReadonlyMap<string, Rule> = new Map(REGISTRY.map((rule) => [rule.name, rule]));

/** What the library tells of a rule. */
export interface RuleInfo {
  readonly name: string;
  /** The rule of csv-spec.org that it enforces, or null. */
  readonly specRule: number | null;
  /** Its level in the `recommended` preset. */
  readonly severity: Level;
  readonly summary: string;
  /** The best fix that it offers. */
  readonly fix: Safety | null;
}

/** Every rule, in the order of the spec. */
export const rules: readonly RuleInfo[] = Object.freeze(
  REGISTRY.map(({ name, specRule, severity, summary, fixer }) =>
    Object.freeze({ name, specRule, severity, summary, fix: fixer?.safety ?? null }),
  ),
);
