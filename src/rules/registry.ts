import { check } from './content/check';
import { controlCharacter } from './content/control-character';
import { formula } from './content/formula';
import { paddedField } from './content/padded-field';
import { bom } from './encoding/bom';
import { invalidEncoding } from './encoding/invalid-encoding';
import { nonUtf8 } from './encoding/non-utf8';
import { wrongEncoding } from './encoding/wrong-encoding';
import { emptyFile } from './file/empty-file';
import { mergeConflict } from './file/merge-conflict';
import { missingTabs } from './file/missing-tabs';
import { notCsv } from './file/not-csv';
import { recordTooLarge } from './file/record-too-large';
import { duplicateHeader } from './header/duplicate-header';
import { emptyHeader } from './header/empty-header';
import { headerFieldCount } from './header/header-field-count';
import { paddedTitle } from './header/padded-title';
import { repeatedHeader } from './header/repeated-header';
import { doubledLineEnding } from './line-endings/doubled-line-ending';
import { lineEnding } from './line-endings/line-ending';
import { missingFinalNewline } from './line-endings/missing-final-newline';
import { mixedLineEndings } from './line-endings/mixed-line-endings';
import { bareQuote } from './quoting/bare-quote';
import { singleQuotes } from './quoting/single-quotes';
import { spaceAroundQuotes } from './quoting/space-around-quotes';
import { splitRecord } from './quoting/split-record';
import { swallowedRecords } from './quoting/swallowed-records';
import { unclosedQuote } from './quoting/unclosed-quote';
import { unescapedQuote } from './quoting/unescaped-quote';
import { unnecessaryQuotes } from './quoting/unnecessary-quotes';
import { readerChanges, readerRefuses } from './readers/rules';
import type { Safety } from './report';
import type { Level, Rule } from './rule';
import { schemaConstraint } from './schema/schema-constraint';
import { schemaConversion } from './schema/schema-conversion';
import { schemaDescriptor } from './schema/schema-descriptor';
import { schemaForeignKey } from './schema/schema-foreign-key';
import { schemaHeader } from './schema/schema-header';
import { schemaRequired } from './schema/schema-required';
import { schemaType } from './schema/schema-type';
import { schemaUnique } from './schema/schema-unique';
import { blankLine } from './structure/blank-line';
import { emptyRecord } from './structure/empty-record';
import { enclosedRecords } from './structure/enclosed-records';
import { extraTable } from './structure/extra-table';
import { fieldCount } from './structure/field-count';
import { footer } from './structure/footer';
import { joinedRecords } from './structure/joined-records';
import { paddedFooter } from './structure/padded-footer';
import { preamble } from './structure/preamble';
import { sepLine } from './structure/sep-line';
import { trailingDelimiter } from './structure/trailing-delimiter';
import { truncatedRecord } from './structure/truncated-record';
import { uncertainDelimiter } from './structure/uncertain-delimiter';
import { widthChange } from './structure/width-change';
import { wrongDelimiter } from './structure/wrong-delimiter';
import { VALUE_RULES } from './values';

/** In the order of the spec. */
export const REGISTRY = [
  doubledLineEnding,
  joinedRecords,
  missingFinalNewline,
  headerFieldCount,
  preamble,
  sepLine,
  fieldCount,
  widthChange,
  truncatedRecord,
  extraTable,
  footer,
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
  uncertainDelimiter,
  enclosedRecords,
  swallowedRecords,
  emptyHeader,
  paddedTitle,
  paddedFooter,
  duplicateHeader,
  repeatedHeader,
  emptyRecord,
  emptyFile,
  controlCharacter,
  nonUtf8,
  invalidEncoding,
  wrongEncoding,
  bom,
  formula,
  mergeConflict,
  notCsv,
  missingTabs,
  recordTooLarge,
  schemaHeader,
  schemaType,
  schemaRequired,
  schemaConstraint,
  schemaConversion,
  schemaUnique,
  schemaForeignKey,
  schemaDescriptor,
  check,
  // The value rules come late, because they keep quiet about what an earlier rule has reported.
  ...VALUE_RULES,
  readerRefuses,
  readerChanges,
] as const;

// The published types spell out the type of this list. Taking `RuleName` from `REGISTRY` would publish internal types.
export const RULE_NAMES = REGISTRY.map(({ name }) => name);

/** The name of a built-in rule. */
export type RuleName = (typeof RULE_NAMES)[number];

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

export function infoOf({ name, specRule, severity, summary, fix }: Rule): RuleInfo {
  return Object.freeze({ name, specRule, severity, summary, fix: fix ?? null });
}

/** Every built-in rule, in the order of the spec. */
export const rules: readonly RuleInfo[] = Object.freeze(REGISTRY.map(infoOf));
