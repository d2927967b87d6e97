import { SPACE, TAB } from '../../../common/bytes';

/** The length of the space at `at`, or 0. Tabs count, as do no-break spaces and those of other widths. */
function spaceLengthAt(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte < 0x80) return byte === SPACE || byte === TAB ? 1 : 0;
  if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  if (bytes[at + 1] !== 0x80) return 0;
  const last = bytes[at + 2];
  return (byte === 0xe2 && (last <= 0x8a || last === 0xaf)) || (byte === 0xe3 && last === 0x80) ? 3 : 0;
}

export function afterSpaces(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (let length; at < end && (length = spaceLengthAt(bytes, at)) > 0;) at += length;
  return at;
}

export function beforeSpaces(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start) {
    const length = bytes[at - 1] < 0x80 ? 1 : bytes[at - 2] === 0xc2 ? 2 : 3;
    if (at - length < start || spaceLengthAt(bytes, at - length) !== length) break;
    at -= length;
  }
  return at;
}
