import { isPlainObject } from '../common/plain-object';
import type { LintOptions } from '../options/table';
import { DescriptorNode } from '../schema/descriptor/descriptor-node';
import type { Notices } from '../schema/descriptor/notices';
import { misspeltWord, sameWord } from '../schema/descriptor/spelling';

/** A resource's Table Dialect, as far as it affects linting. */
export interface PackageDialect {
  options: LintOptions;
  /** In order. Empty without a header. */
  headerRows: number[];
  /** Null if each row of the header has a whole name for the column, as in CSVW. */
  headerJoin: string | null;
  commentRows: number[];
  nullSequence?: string;
  skipsInitialSpace: boolean;
  ignoresHeaderCase: boolean;
  expectsNoDoubledQuotes: boolean;
}

const HEADER_JOIN = ' ';

export const NO_DIALECT: PackageDialect = {
  options: {},
  headerRows: [1],
  headerJoin: HEADER_JOIN,
  commentRows: [],
  skipsInitialSpace: false,
  ignoresHeaderCase: false,
  expectsNoDoubledQuotes: false,
};

const SAME_MEANING = {
  delimiter: 'delimiter',
  quoteChar: 'quote',
  escapeChar: 'escape',
  commentChar: 'comment',
  lineTerminator: 'recordSeparator',
};

/** Those of the standard's two versions, and two of frictionless-py's. */
export const DIALECT_KEYS: readonly string[] = [
  ...Object.keys(SAME_MEANING),
  ...['header', 'headerRows', 'headerJoin', 'commentRows', 'doubleQuote', 'nullSequence', 'skipInitialSpace'],
  ...['caseSensitiveHeader', 'csvddfVersion', 'headerCase', 'skipBlankRows'],
];
const DESCRIPTIVE_KEYS = ['$schema', 'name', 'title', 'description', 'type'];

/** The known keys of the nodes as one dialect. frictionless-py keeps some under `csv`, and used to write them in lower case. */
function mergeKeys(nodes: DescriptorNode[], notices: Notices): Record<string, unknown> {
  const merged: Record<string, unknown> = {};
  for (const node of nodes) {
    for (const key of node.keys().filter((each) => !DESCRIPTIVE_KEYS.includes(each))) {
      const child = node.get(key);
      const [known, meant] = [sameWord(key, DIALECT_KEYS), misspeltWord(key, DIALECT_KEYS)];
      if (known) merged[known] = child.value;
      else if (meant) child.fail(`unknown key. Did you mean "${meant}"?`);
      else if (key === 'csv' && isPlainObject(child.value)) Object.assign(merged, mergeKeys([child], notices));
      else notices.add(child, 'it is not a key of a CSV dialect', 'Remove it, or say the same with a flag.');
    }
  }
  return merged;
}

function readRows(node: DescriptorNode): number[] {
  const rows = node.optionalItems().map((row) => row.count());
  return [...new Set(rows)].filter((row) => row > 0).sort((a, b) => a - b);
}

function readOptions(dialect: DescriptorNode, headerRows: number[]): LintOptions {
  const options: LintOptions = { header: headerRows.length > 0, skipLines: 0 };
  for (const [key, option] of Object.entries(SAME_MEANING)) {
    if (!dialect.get(key).isEmpty) Object.assign(options, { [option]: dialect.get(key).string() });
  }
  if (dialect.get('quoteChar').value === '') options.quote = null;
  if (dialect.get('skipBlankRows').boolean(false)) options.skipBlankLines = true;
  return options;
}

/** `layout` is where frictionless-py 4 kept the header's keys. Throws an `OptionError` for what is malformed. */
export function readPackageDialect(given: DescriptorNode, layout: DescriptorNode, notices: Notices): PackageDialect {
  if (given.isAbsent && layout.isAbsent) return NO_DIALECT;
  const dialect = new DescriptorNode(mergeKeys([layout, given], notices), given.path);
  // Only version 1 has this key, and its defaults differ.
  const isVersion1 = !dialect.get('csvddfVersion').isAbsent;
  const namedRows = readRows(dialect.get('headerRows'));
  const headerRows = !dialect.get('header').boolean(true) ? [] : namedRows.length > 0 ? namedRows : [1];
  const options = readOptions(dialect, headerRows);
  const skipsInitialSpace = dialect.get('skipInitialSpace').boolean(isVersion1);
  if (skipsInitialSpace) options.rules = { 'space-around-quotes': 'off' };
  // These rules see only the last row of the header.
  if (headerRows.length > 1) options.rules = { ...options.rules, 'duplicate-header': 'off', 'empty-header': 'off' };
  const nullSequence = dialect.get('nullSequence');
  return {
    options,
    headerRows,
    headerJoin: dialect.get('headerJoin').string(HEADER_JOIN),
    commentRows: readRows(dialect.get('commentRows')),
    nullSequence: nullSequence.isAbsent ? undefined : nullSequence.string(),
    skipsInitialSpace,
    ignoresHeaderCase: !dialect.get('caseSensitiveHeader').boolean(dialect.get('headerCase').boolean(!isVersion1)),
    expectsNoDoubledQuotes: !dialect.get('doubleQuote').boolean(true) && options.escape === undefined,
  };
}
