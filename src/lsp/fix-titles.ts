import { decodeUtf8, encodeUtf8 } from '../common/utf8';
import { visible } from '../common/visible-text';
import { counted } from '../common/wording';
import type { FindingFix, RecordChange } from '../edit/finding-fixes';
import type { Safety } from '../rules/report';

/** How many characters a title shows before the first edit, and from there on. */
const [CONTEXT_LENGTH, CHANGE_LENGTH] = [16, 44];

const verbFor = (safety: Safety): string => (safety === 'safe' ? 'Fix' : 'Guess a fix for');

const withoutEnding = (text: string): string => text.replace(/\r{0,2}\n$|\r$/, '');

function excerptOf({ before, after, offset, edits }: RecordChange): string {
  const unchanged = decodeUtf8(encodeUtf8(before), 0, (edits[0]?.start ?? offset) - offset);
  const rest = withoutEnding(after).slice(unchanged.length);
  const head = [...unchanged.slice(-2 * CONTEXT_LENGTH)].slice(-CONTEXT_LENGTH).join('');
  const tail = [...rest.slice(0, 2 * CHANGE_LENGTH)].slice(0, CHANGE_LENGTH).join('');
  return visible(`${head.length < unchanged.length ? '…' : ''}${head}${tail}${tail.length < rest.length ? '…' : ''}`);
}

/** It shows the result where that fits in a line, so that a guess can be judged before it is made. */
export function findingFixTitle(rule: string, { safety, changes, changeCount }: FindingFix): string {
  const title = `${verbFor(safety)} ${rule}`;
  if (changeCount === 0) return title;
  if (changes[0].after === '')
    return `${title}: remove ${changeCount === 1 ? 'the line' : counted(changeCount, 'line')}`;
  if (changeCount > 1) return `${title} in ${counted(changeCount, 'record')}`;
  return withoutEnding(changes[0].before) === withoutEnding(changes[0].after)
    ? title
    : `${title}: ${excerptOf(changes[0])}`;
}

export function readingTitle({ changes }: FindingFix): string {
  return `Read it as ${excerptOf(changes[0])}`;
}

export function ruleFixTitle(rule: string, safety: Safety): string {
  return safety === 'safe' ? `Make all safe fixes for ${rule}` : `Guess a fix for every ${rule}`;
}
