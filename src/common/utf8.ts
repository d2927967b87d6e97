export const UTF8_BOM: Uint8Array = Uint8Array.of(0xef, 0xbb, 0xbf);

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
/** Only browsers need it. */
let fatalDecoder: TextDecoder | undefined;

interface NativeChecks {
  isUtf8(bytes: Uint8Array): boolean;
  isAscii(bytes: Uint8Array): boolean;
}

// Node's vectorised checks are many times quicker than the portable ones. They are looked up, not imported, so that
// this file runs in browsers.
const native: NativeChecks | undefined = globalThis.process?.getBuiltinModule?.('buffer');

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

export function utf8LengthOf(text: string): number {
  return /^[\0-\x7f]*$/.test(text) ? text.length : encodeUtf8(text).length;
}

export function decodeUtf8(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  // Calling the decoder costs more than building a short ASCII string here.
  if (end - start <= 12) {
    let text = '';
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at >= end) return text;
  }
  return decoder.decode(bytes.subarray(start, end));
}

export function isUtf8(bytes: Uint8Array): boolean {
  if (native) return native.isUtf8(bytes);
  try {
    (fatalDecoder ??= new TextDecoder('utf-8', { fatal: true })).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The index of the first byte outside ASCII, or -1. */
export function firstNonAscii(bytes: Uint8Array): number {
  if (native?.isAscii(bytes)) return -1;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] >= 0x80) return at;
  return -1;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The length of the character at `at`. Negative for invalid bytes: as many as a decoder turns into one U+FFFD. */
export function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range excludes overlong forms, surrogates and all past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (at + 1 >= end || bytes[at + 1] < lowest || bytes[at + 1] > highest) return -1;
  for (let i = 2; i < length; i++) if (at + i >= end || !isContinuation(bytes[at + i])) return -i;
  return length;
}

/** Where the first invalid sequence from `start` begins, or `end`. */
export function validUntil(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end) {
    const length = bytes[at] < 0x80 ? 1 : sequenceLength(bytes, at, end);
    if (length < 0) break;
    at += length;
  }
  return at;
}

/** `end`, moved back if needed so that it does not split a character. */
export function wholeCharactersEnd(bytes: Uint8Array, start: number, end: number): number {
  for (let at = end - 1; at >= Math.max(start, end - 3) && bytes[at] >= 0x80; at--) {
    if (!isContinuation(bytes[at])) return sequenceLength(bytes, at, end) > 0 ? end : at;
  }
  return end;
}
