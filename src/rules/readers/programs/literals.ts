// Text from a file, and a file's name, as each language spells it.
import { safeJson, visible } from '../../../common/visible-text';
import type { Encoding } from '../../../input/encodings';
import type { CallParts } from '../reader';

/** A string in Python and in R. */
export const string = (text: string): string => safeJson(text);

/** Whether a terminal shows the text as it is. Without escapes, no other text can be part of a printed call. */
export const isPrintable = (text: string): boolean => visible(text) === text;

const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Text with a backslash before each backslash and quote, and with the usual escapes for a tab and line breaks. */
export function escaped(text: string, quote: string): string | undefined {
  const inner = text.replace(
    /[\\\t\n\r'"]/g,
    (each) => SHORT_ESCAPES[each] ?? (each === '\\' || each === quote ? `\\${each}` : each),
  );
  return isPrintable(inner) ? quote + inner + quote : undefined;
}

export const isOneByte = (text: string): boolean => /^[\x01-\x7f]$/.test(text);

/** Programs take some names for a command, an option, an address or their own input, unless a folder comes first. */
export function asPath(path: string): string {
  return /^([/\\]|\.\.?[/\\]|[a-z]:[/\\]|[\p{L}\p{N}_][^:]*\.[^:]*$)/iu.test(path) ? path : `./${path}`;
}

export const argumentsOf = (first: string, parts: CallParts): string =>
  [first, ...Object.values(parts)].filter(Boolean).join(', ');

/** The WHATWG names stand for Microsoft's larger sets, which Python and iconv know by number. */
const CODE_PAGES: Record<string, string> = {
  shift_jis: 'cp932',
  'euc-kr': 'cp949',
  big5: 'cp950',
  'x-mac-cyrillic': 'mac-cyrillic',
  'iso-8859-8-i': 'iso-8859-8',
};

/** The name of an encoding in Python and in R. */
export function codecName({ name, hasBom }: Encoding): string {
  return hasBom ? name.replace(/[lb]e$/, '') : (CODE_PAGES[name] ?? name.replace('windows-', 'cp'));
}
