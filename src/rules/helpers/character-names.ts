import { codePointLabel } from '../../common/visible-text';

const NAMES: Record<string, string | undefined> = {
  '\0': 'a NUL byte',
  '\x07': 'a bell character',
  '\b': 'a backspace',
  '\v': 'a vertical tab',
  '\f': 'a form feed',
  '\x1a': 'Ctrl-Z, the DOS end-of-file mark',
  '\x1b': 'an escape character',
  '\x7f': 'a delete character',
  '\u00a0': 'a no-break space',
  '\u200b': 'a zero-width space',
  '\ufeff': 'a byte-order mark',
};

export function characterName(character: string): string {
  if (character === ' ' || character === '\t') return character === ' ' ? 'a space' : 'a tab';
  const kind = /\p{Cc}/u.test(character) ? 'a control character' : 'an invisible character';
  return `${NAMES[character] ?? kind} (${codePointLabel(character)})`;
}
