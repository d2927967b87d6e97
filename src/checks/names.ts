import { didYouMean } from '../common/nearest';
import { quoted, visible } from '../common/visible-text';
import { listed, type Wording } from '../common/wording';

const MOST_LISTED = 12;

export interface ColumnName {
  name: string;
  /** A name in quotes must match exactly. Any other matches in any letter case, but an exact match comes first. */
  isQuoted: boolean;
}

/** The indexes of the columns that have this name. */
export function columnsNamed({ name, isQuoted }: ColumnName, names: readonly string[]): number[] {
  const matching = (test: (each: string) => boolean): number[] => names.flatMap((each, at) => (test(each) ? at : []));
  const exact = matching((each) => each === name);
  return exact.length > 0 || isQuoted ? exact : matching((each) => each.toLowerCase() === name.toLowerCase());
}

/** Says why a name does not stand for exactly one column, if it does not. The message follows "because". */
export function problemWith(column: ColumnName, names: readonly string[]): Wording | undefined {
  const { length } = columnsNamed(column, names);
  const name = quoted(column.name);
  if (length === 1) return undefined;
  if (length > 1) return { message: `${length} columns are called ${name}.`, help: 'Give each column its own name.' };
  const message = `there is no column ${name}.${didYouMean(column.name, names)}`;
  if (names.every((each) => each === '')) return { message, help: 'The first record must name the columns.' };
  const known = [...names.slice(0, MOST_LISTED).map(quoted), ...(names.length > MOST_LISTED ? ['more'] : [])];
  const advice = column.isQuoted ? ' Double quotes are for names, and single quotes for text.' : '';
  return { message: visible(message), help: `The columns are ${listed(known, 'and')}.${advice}` };
}
