import { type Hover, MarkupKind, type Position } from 'vscode-languageserver/node';
import { quoted } from '../common/visible-text';
import { counted, withSeparators } from '../common/wording';
import type { Editor } from './editor';
import type { Checked } from './open-document';

/** Nothing inside a code span is markup, and it ends only at a run of backticks as long as the one that opened it. */
function codeSpan(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longestRun + 1);
  return fence + text + fence;
}

/** Names the column and the record of the cell at a position. */
export function hoverAt({ text, review }: Checked, position: Position, { showsMarkdown }: Editor): Hover | null {
  const { bomLength } = text;
  const cell = review.cellAt(Math.max(0, text.offsetAt(position) - bomLength));
  if (!cell) return null;
  const { record, field, columnName, isHeader, fieldCount, width, start, end } = cell;
  const name = columnName === null ? '' : `: ${showsMarkdown ? codeSpan(quoted(columnName)) : quoted(columnName)}`;
  const column = field > width ? `Field ${field}, past the last column` : `Column ${field} of ${width}${name}`;
  const place = isHeader ? 'The header' : `Record ${withSeparators(record)}`;
  const doubt =
    fieldCount === width ? '' : ` has ${counted(fieldCount, 'field')}, so this may belong to another column.`;
  return {
    contents: {
      kind: showsMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText,
      value: `${column}\n\n${place}${doubt}`,
    },
    range: text.rangeOf({ start: start + bomLength, end: end + bomLength }),
  };
}
