import { counted, lineEndingName } from '../../common/wording';
import type { WholeFileChange } from '../../rules/report';
import { onOneLine } from '../wording/places';
import type { FixPreview, TextPart } from '../worker/fix-preview';
import { element } from './dom';

const WHOLE_FILE_CHANGES: Record<WholeFileChange, string> = {
  'remove-bom': 'The fix removes the invisible mark. No cell changes.',
  'convert-to-utf8':
    'The fix stores the whole file as UTF-8, exactly as the table shows it. Look at the accented letters first.',
};

function partView({ kind, text }: TextPart): Node | string {
  if (kind === 'kept') return onOneLine(text);
  const shown = /^[\r\n]+$/.test(text)
    ? `↵${lineEndingName(text)}`
    : onOneLine(text).replace(/^ +| +$/g, (spaces) => '·'.repeat(spaces.length));
  return element(kind === 'removed' ? 'del' : 'ins', '', shown);
}

function sideView(label: string, parts: TextPart[]): HTMLElement[] {
  const text = parts.length > 0 ? element('code', '', ...parts.map(partView)) : element('em', '', 'the row is removed');
  return [element('dt', '', label), element('dd', label.toLowerCase(), text)];
}

/** A fix as the text before and after it. */
export function fixView({ rows, rowCount, wholeFileChange }: FixPreview): HTMLElement[] {
  if (wholeFileChange) return [element('p', 'help', WHOLE_FILE_CHANGES[wholeFileChange])];
  const views = rows.map((parts) => {
    const without = (kind: TextPart['kind']): TextPart[] => parts.filter((part) => part.kind !== kind);
    return element('dl', 'change', ...sideView('Before', without('added')), ...sideView('After', without('removed')));
  });
  const more = rowCount - rows.length;
  return more > 0
    ? [...views, element('p', 'help', `It changes ${counted(more, 'more row')} in the same way.`)]
    : views;
}
