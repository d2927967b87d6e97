import { concatBytes, NO_BYTES } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import { HIGH_BITS, viewOf } from './byte-search';
import { type CharacterLookup, lookupFor } from './character-lookup';
import { INVALID_MARK, isMultiByte, type Transcoder } from './encodings';

// The bytes are cut into characters here, as the WHATWG Encoding Standard cuts them, and a library is asked only what
// each character is. iconv-lite's own stream loses characters at the end of a chunk, and its place after a bad pair.

/** The UTF-8 of one character in one number, first byte lowest. No character of these encodings needs more than four. */
type PackedUtf8 = number;

const pack = (utf8: Uint8Array): PackedUtf8 => utf8.reduceRight((packed, byte) => packed * 256 + byte, 0);
const packedLength = (packed: PackedUtf8): number => 4 - (Math.clz32(packed) >> 3);
const within = (value: number, low: number, high: number): boolean => value >= low && value <= high;

const INVALID = pack(INVALID_MARK);
/** One byte becomes at most this many bytes of UTF-8. */
const MOST_GROWTH = 3;
/** GB18030 numbers its four-byte codes. These are the numbers that stand for a character. */
const LAST_BMP_POINTER = 39_419;
const ASTRAL_POINTERS = [189_000, 1_237_575] as const;

function isLeadByte(encoding: string, byte: number): boolean {
  if (encoding === 'shift_jis') return within(byte, 0x81, 0x9f) || within(byte, 0xe0, 0xfc);
  if (encoding === 'euc-jp') return within(byte, 0x8e, 0x8f) || within(byte, 0xa1, 0xfe);
  return isMultiByte(encoding) && within(byte, 0x81, 0xfe);
}

/** For every encoding that leaves ASCII as it is, whether a character has one byte or several. */
export class TableTranscoder implements Transcoder {
  private readonly isLead: boolean[];
  /** By the code of one or two bytes. An entry is 0 until it is first needed. */
  private readonly known: Uint32Array;
  /** The start of a character whose end has not come. */
  private carry: Uint8Array = NO_BYTES;
  /** How many bytes the last `read` used. 0 if it needs more of them. */
  private length = 0;
  private output: Uint8Array = NO_BYTES;

  constructor(
    private readonly encoding: string,
    private readonly lookup: CharacterLookup = lookupFor(encoding),
  ) {
    this.isLead = Array.from({ length: 0x100 }, (_, byte) => isLeadByte(encoding, byte));
    this.known = new Uint32Array(isMultiByte(encoding) ? 0x10000 : 0x100);
  }

  write(chunk: Uint8Array): Uint8Array {
    return this.transcode(this.carry.length > 0 ? concatBytes([this.carry, chunk]) : chunk, false);
  }

  end(): Uint8Array {
    return this.transcode(this.carry, true);
  }

  measure(bytes: Uint8Array, wanted: number): { sourceLength: number; textLength: number } {
    let [sourceLength, textLength] = [0, 0];
    while (textLength < wanted && sourceLength < bytes.length) {
      const isAscii = bytes[sourceLength] < 0x80;
      textLength += isAscii ? 1 : packedLength(this.read(bytes, sourceLength, true));
      sourceLength += isAscii ? 1 : this.length;
    }
    return { sourceLength, textLength };
  }

  encode(character: string): Uint8Array | undefined {
    if (character < '\x80') return encodeUtf8(character);
    // Browsers have no encoders but UTF-8's, so the decoding is searched.
    const wanted = pack(encodeUtf8(character));
    for (const sequence of this.sequences()) {
      if (this.read(sequence, 0, true) === wanted && this.length === sequence.length) return sequence;
    }
    return undefined;
  }

  private transcode(bytes: Uint8Array, isLast: boolean): Uint8Array {
    // Four bytes are stored at a time, whatever the length of a character.
    const room = MOST_GROWTH * bytes.length + 4;
    if (this.output.length < room) this.output = new Uint8Array(room);
    const { known, output: text } = this;
    const [source, target] = [viewOf(bytes), viewOf(text)];
    const end = bytes.length;
    let at = 0;
    let size = 0;
    while (at < end) {
      for (; at + 8 <= end; at += 8, size += 8) {
        const first = source.getInt32(at, true);
        const second = source.getInt32(at + 4, true);
        if (((first | second) & HIGH_BITS) !== 0) break;
        target.setInt32(size, first, true);
        target.setInt32(size + 4, second, true);
      }
      while (at < end && bytes[at] < 0x80) text[size++] = bytes[at++];
      if (at === end) break;
      // A lead byte has no entry of its own.
      let packed = known[bytes[at]];
      if (packed !== 0) at++;
      else {
        packed = this.read(bytes, at, isLast);
        if (this.length === 0) break;
        at += this.length;
      }
      target.setUint32(size, packed, true);
      size += packedLength(packed);
    }
    this.carry = Uint8Array.from(bytes.subarray(at));
    return text.subarray(0, size);
  }

  /** Reads the character that starts with the non-ASCII byte at `at`, and sets `length`. */
  private read(bytes: Uint8Array, at: number, isLast: boolean): PackedUtf8 {
    const lead = bytes[at];
    this.length = 1;
    if (!this.isLead[lead]) return (this.known[lead] ||= this.find(Uint8Array.of(lead)));
    if (at + 1 === bytes.length) return this.invalid(isLast ? 1 : 0);
    const trail = bytes[at + 1];
    if (trail <= 0x39 && trail >= 0x30 && this.isGb18030) return this.readFourBytes(bytes.subarray(at, at + 4), isLast);
    const isTriple = lead === 0x8f && this.encoding === 'euc-jp' && within(trail, 0xa1, 0xfe);
    if (isTriple && at + 2 === bytes.length) return this.invalid(isLast ? 2 : 0);
    this.length = isTriple ? 3 : 2;
    const packed = isTriple
      ? this.find(bytes.subarray(at, at + 3))
      : (this.known[(lead << 8) | trail] ||= this.find(Uint8Array.of(lead, trail)));
    // An ASCII byte that completes no character is read again. It may be a delimiter, a quote or a line break.
    if (packed === INVALID && bytes[at + this.length - 1] < 0x80) this.length--;
    return packed;
  }

  private readFourBytes(sequence: Uint8Array, isLast: boolean): PackedUtf8 {
    const [first, second, third, fourth] = sequence;
    if (sequence.length > 2 && !this.isLead[third]) return this.invalid(1);
    if (sequence.length < 4) return this.invalid(isLast ? 1 : 0);
    if (!within(fourth, 0x30, 0x39)) return this.invalid(1);
    const pointer = (((first - 0x81) * 10 + second - 0x30) * 126 + third - 0x81) * 10 + fourth - 0x30;
    if (pointer > LAST_BMP_POINTER && !within(pointer, ...ASTRAL_POINTERS)) return this.invalid(4);
    this.length = 4;
    // Not through `find`, since one of these codes is a real U+FFFD.
    return pack(encodeUtf8(this.lookup(sequence)));
  }

  private get isGb18030(): boolean {
    return this.encoding.startsWith('gb');
  }

  private invalid(length: number): PackedUtf8 {
    this.length = length;
    return INVALID;
  }

  private find(sequence: Uint8Array): PackedUtf8 {
    const text = this.lookup(sequence);
    return text.includes('\ufffd') ? INVALID : pack(encodeUtf8(text));
  }

  /** Every code that may be a character, shortest first. GB18030's codes beyond the BMP are left out. */
  private *sequences(): Generator<Uint8Array> {
    for (let byte = 0x80; byte <= 0xff; byte++) yield Uint8Array.of(byte);
    for (let code = 0x8100; code <= 0xffff && isMultiByte(this.encoding); code++) yield Uint8Array.of(code >> 8, code);
    for (let code = 0xa1a1; code <= 0xfefe && this.encoding === 'euc-jp'; code++)
      yield Uint8Array.of(0x8f, code >> 8, code);
    for (let at = 0; at <= LAST_BMP_POINTER && this.isGb18030; at++)
      yield Uint8Array.of(0x81 + at / 12_600, 0x30 + ((at / 1260) % 10), 0x81 + ((at / 10) % 126), 0x30 + (at % 10));
  }
}
