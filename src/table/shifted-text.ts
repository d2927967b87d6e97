import type { RawRecord } from '../parser/record';

// Some encodings write each character as two bytes of ASCII, between shifts into and out of another character set. A quote
// or a delimiter in such text is half of a character.

const [SHIFT_OUT, ESCAPE, TILDE, OPEN_BRACE] = [0x0e, 0x1b, 0x7e, 0x7b];

const SHIFTS: [RegExp, encoding: string][] = [
  [/\x1b(\$[@AB]|\$\([C-Q]|\(I)[!-~]/, 'ISO-2022-JP'],
  [/\x1b\$\)C/, 'ISO-2022-KR'],
  [/\x1b\$[)*+][AEG-M]/, 'ISO-2022-CN'],
  [/\x0e[ -~]{2,}\x0f/, 'ISO-2022'],
  [/~\{([!-w][!-~])+~\}/, 'HZ'],
];

function mayShift({ bytes, start, end }: RawRecord): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte > ESCAPE && byte !== TILDE) continue;
    if (byte === ESCAPE || byte === SHIFT_OUT || (byte === TILDE && bytes[at + 1] === OPEN_BRACE)) return true;
  }
  return false;
}

/** Only so much of a line is searched, which bounds the time. */
const LONGEST_SEARCHED = 8192;

/** The name of the encoding whose shifts the line holds, if any. */
export function shiftedEncodingOf(record: RawRecord): string | undefined {
  if (!mayShift(record)) return undefined;
  const text = record.text(record.start, record.end);
  const from = Math.max(0, text.search(/\x1b[$(]|\x0e|~\{/));
  return SHIFTS.find(([pattern]) => pattern.test(text.slice(from, from + LONGEST_SEARCHED)))?.[1];
}
