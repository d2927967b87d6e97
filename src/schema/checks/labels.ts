import { quoted } from '../../common/visible-text';
import type { Field } from './compile';
import { looseName } from './loose-header';

interface Named {
  name: string;
  field: Field;
}

/** A column's name in quotes, and its field's title if that says more. */
export function labelOf({ name, field: { title } }: Named): string {
  const addsTitle = title !== undefined && looseName(title) !== looseName(name);
  return addsTitle ? `${quoted(name)} (${quoted(title).slice(1, -1)})` : quoted(name);
}

/** How a message about one cell starts. */
export const subjectOf = (column: Named, text: string): string => `${quoted(text)} in column ${labelOf(column)}`;
