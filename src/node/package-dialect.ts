import { nearest } from '../common/nearest';
import type { LintOptions } from '../options/table';
import { DescriptorNode } from '../schema/descriptor/descriptor-node';

/** A resource that is well formed, but that cannot be checked. */
export class Refusal extends Error {}

/** A resource's Table Dialect, as far as it affects linting. */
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
  if (moreHeaderRows.length > 0) throw new Refusal('a header of several rows (headerRows) is not supported');
  let skipped = Math.max(0, headerRow - 1);
  for (const row of rowsOf('commentRows').sort((a, b) => a - b)) {
    if (row > skipped + 1) throw new Refusal('commentRows below the header are not supported');
    skipped = Math.max(skipped, row);
  }
  return skipped;
}

const KEYS = [
  ...Object.keys(SAME_MEANING),
  'header',
  'headerRows',
  'headerJoin',
  'commentRows',
  'doubleQuote',
  'nullSequence',
  'skipInitialSpace',
];

/** Throws an `OptionError` for what is malformed, and a `Refusal` for what is not supported. */
export function readPackageDialect(given: DescriptorNode): PackageDialect {
  // frictionless-py keeps some of the keys under `csv`.
  const dialect = given.get('csv').isAbsent
    ? given
    : new DescriptorNode({ ...given.object(), ...given.get('csv').object() }, given.path);
  // Extra keys are allowed, but one that is nearly a real key is a mistake.
  for (const key of Object.keys(dialect.object())) {
    const meant = nearest(key, KEYS);
    if (meant && meant !== key && Math.abs(meant.length - key.length) < 2)
      dialect.get(key).fail(`unknown key. Did you mean "${meant}"?`);
  }
  const header = dialect.get('header').boolean(true);
  const skipsInitialSpace = dialect.get('skipInitialSpace').boolean(false);
  const options: LintOptions = { header, skipLines: linesToSkip(dialect, header) };
  for (const [key, option] of Object.entries(SAME_MEANING)) {
    if (!dialect.get(key).isAbsent) Object.assign(options, { [option]: dialect.get(key).string() });
  }
  if (options.quote === '') options.quote = null;
  if (skipsInitialSpace) options.rules = { 'space-around-quotes': 'off' };
  if (!dialect.get('doubleQuote').boolean(true) && options.escape === undefined && options.quote !== null) {
    throw new Refusal('doubleQuote: false is only supported with escapeChar');
  }
  const nullSequence = dialect.get('nullSequence');
  return { options, skipsInitialSpace, nullSequence: nullSequence.isAbsent ? undefined : nullSequence.string() };
}
