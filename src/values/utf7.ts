// UTF-7 writes a run of characters as a plus sign, their UTF-16 in base64, and mostly a minus: `_` is `+AF8-`.

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const RUN = /\+([A-Za-z\d+/]*)-?/g;

/** A writer never encodes these, so a run that holds one is other text. */
const NEVER_ENCODED = /[A-Za-z\d]/;
/** Punctuation, signs, emoji and Latin letters. */
const COMMON = /^[\t\n\r -~\xa0-\u017f\u2010-\u2122\ufeff\u{1f300}-\u{1faff}]+$/u;
/** Random bits often give one or two letters, or letters of several scripts. */
const isWordOfOneScript = (text: string): boolean =>
  /^(\p{sc=Cyrillic}{3,}|\p{sc=Greek}{3,}|\p{sc=Hebrew}{3,}|\p{sc=Arabic}{3,}|\p{sc=Thai}{3,})$/u.test(text);
/** A third of all 16-bit values are in these scripts, so they need a longer run, and its closing minus. */
const EAST_ASIAN_WORD = /^[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7a3]{3,}$/;

function decodeRun(digits: string): string | undefined {
  let [text, bits, bitCount] = ['', 0, 0];
  for (const digit of digits) {
    bits = (bits << 6) | BASE64.indexOf(digit);
    if ((bitCount += 6) < 16) continue;
    bitCount -= 16;
    text += String.fromCharCode(bits >> bitCount);
    bits &= (1 << bitCount) - 1;
  }
  // A writer fills the last digit with zeros, and adds no digit after it.
  return bits === 0 && bitCount < 6 ? text : undefined;
}

/** What an ASCII text stands for, if it is likely to be UTF-7: each plus sign in it starts a run that is valid. */
export function decodeUtf7(text: string): string | undefined {
  let isValid = true;
  let isLikely = false;
  const decoded = text.replace(RUN, (run, digits: string) => {
    if (run === '+-') return '+';
    const characters = decodeRun(digits) ?? '';
    isValid &&= characters !== '' && !NEVER_ENCODED.test(characters);
    isLikely ||= COMMON.test(characters) || isWordOfOneScript(characters);
    isLikely ||= run.endsWith('-') && /[A-Z]./.test(digits.slice(1)) && EAST_ASIAN_WORD.test(characters);
    return characters;
  });
  return isValid && isLikely ? decoded : undefined;
}

/** Whether some plus sign is followed by what starts a run. It rules out numbers and `C++`, and makes no string. */
export function mayBeUtf7(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at + 3 < end; at++) if (bytes[at] === 0x2b && bytes[at + 1] >= 0x41) return true;
  return false;
}
