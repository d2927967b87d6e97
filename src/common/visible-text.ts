const SHORT_NAMES: Record<string, string> = {
  '\0': 'NUL',
  '\t': 'TAB',
  '\n': 'LF',
  '\r': 'CR',
  '\x1a': 'SUB',
  '\x1b': 'ESC',
  '\x7f': 'DEL',
  '\ufeff': 'BOM',
};

/** Controls, lone surrogates, non-characters, and what is invisible or reorders text. Joiners stay: scripts need them. */
const UNSAFE_CHARACTERS =
  /[\0-\x1f\x7f-\x9f\ud800-\udfff\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff\ufffe\uffff]/gu;

/** What starts a command of GitHub Actions, Azure Pipelines or TeamCity, wherever it stands in a log. */
const CI_COMMAND = /(##(?:vso|teamcity)?)\[/gi;

export function codePointLabel(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Makes text from a file safe for a terminal, XML and a CI log. */
export function visible(text: string): string {
  // Most text is plain, and the full pattern takes a millisecond to compile.
  if (!/[^ -~]|##/.test(text)) return text;
  return text
    .replace(UNSAFE_CHARACTERS, (character) => `<${SHORT_NAMES[character] ?? codePointLabel(character)}>`)
    .replace(CI_COMMAND, '$1\\[');
}

const LONGEST_QUOTATION = 40;

/** A value as a message shows it: safe, short and in quotes. */
export function quoted(text: string): string {
  const head = [...text.slice(0, 2 * LONGEST_QUOTATION)].slice(0, LONGEST_QUOTATION).join('');
  return `"${visible(head)}${head.length < text.length ? '…' : ''}"`;
}

/** As `visible`, for text that starts a line, where `::` starts a CI command too. */
export function visibleLine(text: string): string {
  return visible(text).replace(/^(\s*:):/, '$1\\:');
}

/** JSON that is as safe to print as `visible` text, and parses to the same value. */
export function safeJson(value: unknown, indent?: number): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, null, indent)
    .replace(UNSAFE_CHARACTERS, (character) => (character === '\n' ? character : escape(character)))
    .replace(CI_COMMAND, `$1${escape('[')}`);
}
