import { CR, hasBytesAt, LF, TAB } from '../common/bytes';
import { decodeUtf8, sequenceLength, UTF8_BOM } from '../common/utf8';

export interface Encoding {
  /** The WHATWG name, or one like `cp850` for a DOS code page. `utf-8` until the input shows otherwise. */
  name: string;
  basis: 'default' | 'declared' | 'bom' | 'guess';
  hasBom: boolean;
  /** Where the evidence for an undeclared encoding other than UTF-8 begins in the decoded stream. */
  foundAt: number;
  /** How much of the decoded stream is known to be ASCII. */
  asciiLength: number;
  /** How much of the decoded stream is known to be valid UTF-8. */
  validLength: number;
  /**
   * Why a guessed encoding cannot be trusted for converting. It completes "The file was not converted, because ...",
   * and is final once the whole file has been read.
   */
  doubt?: string;
  /** The guess is only a stand-in, since the text seems to have been damaged by an earlier conversion. */
  isDamaged?: boolean;
  /** Where the decoded stream first changes between UTF-8 and another encoding. Set before that text is handed on. */
  changeAt: number;
  /** In UTF-8, where the first line after `changeAt` that has UTF-8 text again ends; or Infinity. */
  changeEnd: number;
  /** The encoding that the file clearly has, if the declared one does not fit it. */
  better?: string;
  /** Where the decoded stream first has UTF-8 that was read in another, declared encoding. Set before that text is handed on. */
  misreadAt?: number;
}

/** Turns another encoding into UTF-8, chunk by chunk. Invalid input gives invalid UTF-8. */
export interface Transcoder {
  /** The result is valid until the next call. */
  write(chunk: Uint8Array): Uint8Array;
  /** More text may be written after this call. */
  end(): Uint8Array;
  /**
   * The fewest whole characters at the start of `bytes` that give `wanted` bytes of UTF-8: their length before and
   * after decoding. It does not affect `write`.
   */
  measure(bytes: Uint8Array, wanted: number): { sourceLength: number; textLength: number };
  /** One character in the source's encoding, if that has it. */
  encode(character: string): Uint8Array | undefined;
}

/** Takes decoded text, and knows how long the decoded stream is so far. */
export interface DecodedOutput {
  write(text: Uint8Array): void;
  length(): number;
}

const BOMS: [string, Uint8Array][] = [
  ['utf-8', UTF8_BOM],
  ['utf-16le', Uint8Array.of(0xff, 0xfe)],
  ['utf-16be', Uint8Array.of(0xfe, 0xff)],
];

/** Names that people know from Python and Windows, and that the WHATWG list lacks. */
const ALIASES: Record<string, string> = {
  'utf-8-sig': 'utf-8',
  utf16: 'utf-16le',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
  'latin-1': 'windows-1252',
  cp874: 'windows-874',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
};

/** The WHATWG list makes these mean windows-1252. A user who states one wants every other byte to be refused. */
const ASCII_LABEL = /^\s*(ascii|us-ascii|ansi_x3\.4-1968)\s*$/i;

/** Stands for undecodable input. It is invalid UTF-8, and as long as U+FFFD, which it decodes to. */
export const INVALID_MARK: Uint8Array = Uint8Array.of(0xf4, 0x8f, 0xbf);

const DOS_PAGES = [437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869];

/** The number of the DOS code page that a label such as `cp850`, `IBM-850` or `850` names. */
export function dosPageOf(label: string): number | undefined {
  const page = Number(/^(?:cp|ibm|csibm|dos|oem|ms|windows)?[-_ ]?0*(\d{3})$/i.exec(label.trim())?.[1]);
  return DOS_PAGES.includes(page) ? page : undefined;
}

/** Our name for a label, if this runtime decodes it and a byte's meaning does not depend on shift states. */
export function canonicalEncoding(label: string): string | undefined {
  if (ASCII_LABEL.test(label)) return 'ascii';
  const page = dosPageOf(label);
  // 866 is the one DOS code page that has a WHATWG name.
  if (page) return page === 866 ? 'ibm866' : `cp${page}`;
  try {
    const { encoding } = new TextDecoder(ALIASES[label.toLowerCase()] ?? label);
    return encoding === 'iso-2022-jp' ? undefined : encoding;
  } catch {
    return undefined;
  }
}

export function isUtf16(encoding: string): boolean {
  return encoding.startsWith('utf-16');
}

export function isMultiByte(encoding: string): boolean {
  return ['shift_jis', 'big5', 'gbk', 'gb18030', 'euc-kr', 'euc-jp'].includes(encoding);
}

export function bomOf(encoding: string): Uint8Array | undefined {
  return BOMS.find(([name]) => name === encoding)?.[1];
}

export function encodingByBom(head: Uint8Array): string | undefined {
  return BOMS.find(([, bom]) => hasBytesAt(head, 0, bom))?.[0];
}

const SEPARATORS = [LF, CR, TAB, 0x2c, 0x3b, 0x7c];

/** `low` is the index of the low byte in each pair. */
function looksLikeUtf16(head: Uint8Array, low: 0 | 1): boolean {
  let latin = 0;
  let separators = 0;
  let misplacedZeros = 0;
  let wideBreaks = 0;
  let bareBreaks = 0;
  let hasByteCrlf = false;
  for (let at = 0; at + 1 < head.length; at += 2) {
    const [lowByte, highByte] = [head[at + low], head[at + 1 - low]];
    if (lowByte === 0) misplacedZeros++;
    else if (highByte === 0) latin++;
    if (highByte === 0 && SEPARATORS.includes(lowByte)) separators++;
    if (highByte === LF || (lowByte === LF && highByte !== 0)) bareBreaks++;
    else if (lowByte === LF) wideBreaks++;
    hasByteCrlf ||= hasBytesAt(head, at, [CR, LF]) || hasBytesAt(head, at + 1, [CR, LF]);
  }
  const isMostlyLatin = latin >= 2 && latin > 0.4 * head.length;
  const hasOnlyWideBreaks = wideBreaks > 0 && bareBreaks === 0;
  const zerosAgree = hasOnlyWideBreaks || (latin > 2 * misplacedZeros && separators > bareBreaks);
  return isMostlyLatin || (separators >= 3 && !hasByteCrlf && zerosAgree);
}

/** Whether a whole record of single bytes comes before the first zero byte. Any UTF-16 after it was appended. */
function startsWithByteRecord(head: Uint8Array): boolean {
  // Characters of UTF-16 can look like a few bytes of ASCII, so a short record needs plain names or a CRLF.
  return /^((?=.*[,;|\t])[\t -~]{6,}\r?|\w+([,;|\t]\w+)+|[\t -~]{2,}\r)\n/.test(decodeUtf8(head, 0, head.indexOf(0)));
}

/** In UTF-16, Latin letters and the separators of a table each have a zero byte, always on the same side. */
export function utf16ByZeroBytes(head: Uint8Array): string | undefined {
  if (!head.includes(0) || startsWithByteRecord(head)) return undefined;
  return looksLikeUtf16(head, 0) ? 'utf-16le' : looksLikeUtf16(head, 1) ? 'utf-16be' : undefined;
}

/** Whether the zero bytes of a file that starts as a table are those of UTF-16 lines. */
export function hasAppendedUtf16(head: Uint8Array): boolean {
  return startsWithByteRecord(head) && /\0[,;|\t]\0[^\n]*\0\n/.test(decodeUtf8(head));
}

/** Valid UTF-8 sequences less invalid ones. Legacy text forms a valid one only by chance, so its balance is negative. */
export function utf8Balance(bytes: Uint8Array): number {
  let balance = 0;
  for (let at = 0; at < bytes.length;) {
    const length = bytes[at] < 0x80 ? 1 : sequenceLength(bytes, at, bytes.length);
    if (length > 1) balance++;
    else if (length < 0) balance--;
    at += Math.abs(length);
  }
  return balance;
}

/** Node 20 decodes windows-1252 as Latin-1 unless it is streaming. */
export function decodeWhole(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
