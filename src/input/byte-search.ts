// Searches that pass over every byte of a file in a legacy encoding. They test several bytes at a time.

/** The top bit of each of four bytes. */
export const HIGH_BITS = 0x80808080 | 0;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** From one to three bytes as one number. With their count, it tells them from all others. */
export function shortWord(bytes: Uint8Array, start: number, end: number): number {
  return bytes[start] | (bytes[(start + end) >> 1] << 8) | (bytes[end - 1] << 16);
}

/** Passes over ASCII, sixteen bytes at a time. It may stop up to that many bytes early. */
export function afterAscii(view: DataView, from: number): number {
  let at = from;
  for (const last = view.byteLength - 16; at <= last; at += 16) {
    const all =
      view.getInt32(at, true) |
      view.getInt32(at + 4, true) |
      view.getInt32(at + 8, true) |
      view.getInt32(at + 12, true);
    if ((all & HIGH_BITS) !== 0) break;
  }
  return at;
}

/**
 * The index of the next byte that looks like the start of a UTF-8 character, being 11xxxxxx before 10xxxxxx. With
 * `mustFollowAscii`, only the start of a run of bytes outside ASCII counts. `from` is at least 1.
 */
export function nextUtf8Start(bytes: Uint8Array, view: DataView, from: number, mustFollowAscii: boolean): number {
  const beforeMask = mustFollowAscii ? HIGH_BITS : 0;
  let at = from;
  for (const last = bytes.length - 5; at <= last; at += 4) {
    const four = view.getInt32(at, true);
    if ((four & HIGH_BITS) === 0) {
      at = afterAscii(view, at + 4) - 4;
      continue;
    }
    const next = view.getInt32(at + 1, true);
    const starts = four & (four << 1) & next & ~(next << 1) & HIGH_BITS;
    if (starts !== 0 && (starts & ~(view.getInt32(at - 1, true) & beforeMask)) !== 0) break;
  }
  for (; at + 1 < bytes.length; at++) {
    if (bytes[at] >= 0xc0 && (bytes[at + 1] & 0xc0) === 0x80 && (bytes[at - 1] & beforeMask) === 0) return at;
  }
  return -1;
}

/** The index of the next byte whose entry in `marks` is not 0, or the length. ASCII is never marked. */
export function nextMarked(bytes: Uint8Array, view: DataView, from: number, marks: Uint8Array): number {
  let at = from;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    const four = view.getInt32(at, true);
    if ((four & HIGH_BITS) === 0) at = afterAscii(view, at + 4) - 4;
    else if (marks[four & 0xff] | marks[(four >> 8) & 0xff] | marks[(four >> 16) & 0xff] | marks[four >>> 24]) break;
  }
  while (at < bytes.length && marks[bytes[at]] === 0) at++;
  return at;
}
