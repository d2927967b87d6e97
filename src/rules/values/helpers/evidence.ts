import { quoted } from '../../../common/visible-text';
import { withSeparators } from '../../../common/wording';
import type { Form } from '../../../values/forms';
import type { Column } from './column';

/** `column` is what `describe` was given. A column with no name is told by its number. */
export function inColumn(column: string, field: number): string {
  return column || ` in column ${field + 1}`;
}

/** `quoted` cuts a long text, so a fault beyond this place would not be seen. */
const LAST_SHOWN = 30;
const SHOWN_BEFORE = 15;

/** A value in quotes, from where the character at `index` can be seen. */
export function quotedAround(text: string, index: number): string {
  return quoted(index <= LAST_SHOWN ? text : `…${text.slice(index - SHOWN_BEFORE).replace(/^[\udc00-\udfff]/, '')}`);
}

/** "The other 40 values", or "38 of the other 40 values". */
export function amongOthers(count: number, others: number, noun: string = 'values'): string {
  const all = `other ${withSeparators(others)} ${noun}`;
  return count === others ? `The ${all}` : `${withSeparators(count)} of the ${all}`;
}

/** "The other 4,211 values are dates like "2024-03-01"." The value at fault is not of these forms. */
export function othersAre(column: Column, forms: readonly Form[], description: string): string {
  return `${amongOthers(column.count(forms), column.size - 1)} are ${description} like ${quoted(column.example(forms))}.`;
}
