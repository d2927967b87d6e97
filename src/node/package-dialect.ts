import type { LintOptions } from '../lint/options';
import type { DescriptorNode } from '../schema/descriptor-node';

/** A resource's Table Dialect, as far as it bears on linting. */
export interface PackageDialect {
  options: LintOptions;
  nullSequence?: string;
  skipsInitialSpace: boolean;
}

const SAME_MEANING = {
  delimiter: 'delimiter',
  quoteChar: 'quote',
  escapeChar: 'escape',
  commentChar: 'comment',
  lineTerminator: 'recordSeparator',
};

function linesToSkip(dialect: DescriptorNode, hasHeader: boolean): number {
  const rowsOf = (key: string): number[] =>
    dialect
      .get(key)
      .optionalItems()
      .map((row) => row.count());
  const [headerRow = 1, ...moreHeaderRows] = hasHeader ? rowsOf('headerRows') : [];
  if (moreHeaderRows.length > 0) dialect.get('headerRows').fail('a header of several rows is not supported.');
  let skipped = Math.max(0, headerRow - 1);
  for (const row of rowsOf('commentRows').sort((a, b) => a - b)) {
    if (row > skipped + 1) dialect.get('commentRows').fail('only rows above the table are supported.');
    skipped = Math.max(skipped, row);
  }
  return skipped;
}

/** Throws an `OptionError` for what is malformed or not supported. */
export function readPackageDialect(dialect: DescriptorNode): PackageDialect {
  const header = dialect.get('header').boolean(true);
  const skipsInitialSpace = dialect.get('skipInitialSpace').boolean(false);
  const options: LintOptions = { header, skipLines: linesToSkip(dialect, header) };
  for (const [key, option] of Object.entries(SAME_MEANING)) {
    if (!dialect.get(key).isAbsent) Object.assign(options, { [option]: dialect.get(key).string() });
  }
  if (options.quote === '') options.quote = null;
  if (skipsInitialSpace) options.rules = { 'space-around-quotes': 'off' };
  if (!dialect.get('doubleQuote').boolean(true) && options.escape === undefined && options.quote !== null) {
    dialect.get('doubleQuote').fail('false is only supported together with escapeChar.');
  }
  const nullSequence = dialect.get('nullSequence');
  return { options, skipsInitialSpace, nullSequence: nullSequence.isAbsent ? undefined : nullSequence.string() };
}
