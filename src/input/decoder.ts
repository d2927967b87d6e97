import { ByteQueue, concatBytes, hasBytesAt } from '../common/bytes';
import { firstNonAscii, isUtf8, wholeCharactersEnd } from '../common/utf8';
import { bomOf, encodingByBom, isUtf16, utf16ByZeroBytes, utf8Balance } from './encodings';
import { type FileType, looksBinary, typeBySignature } from './file-type';
import type { LegacyGuess } from './legacy-guess';
import { type Transcoder, transcoderFor } from './transcoder';

const HEAD_SIZE = 4096;
/** Enough that one stray byte is usually outweighed by the UTF-8 after it. */
const EVIDENCE_SIZE = 1024 * 1024;
/** If this much is valid UTF-8, there is no need to wait for more. */
const PROOF_SIZE = 64 * 1024;
/** Kept from before the first non-ASCII byte, so that the guess sees the whole of that word. */
const CONTEXT_SIZE = 32;

export interface Encoding {
  /** The WHATWG name, or one like `cp850` for a DOS code page. `utf-8` until the input shows otherwise. */
  name: string;
  basis: 'default' | 'declared' | 'bom' | 'guess';
  hasBom: boolean;
  /** Where the evidence for an undeclared encoding other than UTF-8 begins in the decoded stream. */
  foundAt: number;
  /** How much of the decoded stream is known to be ASCII. */
  asciiLength: number;
  /**
   * Why a guessed encoding cannot be trusted for converting. It completes "The file was not converted, because ...",
   * and is final once the whole file has been read.
   */
  doubt?: string;
}

/** Finds a file's type and encoding, and hands its text on as UTF-8 without the byte-order mark. */
export class Decoder {
  readonly encoding: Encoding = { name: 'utf-8', basis: 'default', hasBom: false, foundAt: Infinity, asciiLength: 0 };
  /** Set when the bytes are not text. Nothing is handed on then. */
  binaryType: FileType | undefined;

  private stage: 'head' | 'ascii' | 'evidence' | 'settled' = 'head';
  private readonly held = new ByteQueue();
  private readonly context = new ByteQueue();
  private evidenceSize = PROOF_SIZE;
  private transcoder: Transcoder | undefined;
  private guess: LegacyGuess | undefined;

  constructor(
    private declared: string | undefined,
    private readonly rejectsBinary: boolean,
    private readonly emit: (text: Uint8Array) => void,
  ) {}

  get isSettled(): boolean {
    return this.stage === 'settled';
  }

  /** For input that was given as a string, before the first `write`. */
  assumeUtf8(): void {
    this.declared = 'utf-8';
  }

  write(chunk: Uint8Array): void {
    if (this.binaryType) return;
    this.guess?.write(chunk);
    if (this.stage === 'settled') return this.emit(this.transcoder ? this.transcoder.write(chunk) : chunk);
    if (this.stage === 'ascii') return this.passAscii(chunk);
    if (this.held.length === 0 && this.stage === 'head' && chunk.length >= HEAD_SIZE) return this.readHead(chunk);
    this.held.push(chunk);
    if (this.stage === 'head' && this.held.length >= HEAD_SIZE) this.readHead(this.release());
    else if (this.stage === 'evidence' && this.held.length >= this.evidenceSize) this.weighEvidence(false);
  }

  end(): void {
    if (this.stage === 'head' && !this.binaryType) this.readHead(this.release());
    if (this.stage === 'evidence') this.weighEvidence(true);
    const doubt = this.guess?.end();
    if (doubt) this.encoding.doubt = doubt;
    if (this.transcoder) this.emit(this.transcoder.end());
  }

  private release(): Uint8Array {
    const bytes = this.held.bytes.slice();
    this.held.drop(bytes.length);
    return bytes;
  }

  private readHead(bytes: Uint8Array): void {
    const head = bytes.subarray(0, HEAD_SIZE);
    const marked = encodingByBom(head);
    const name = this.declared ?? marked ?? utf16ByZeroBytes(head);
    // No UTF-16 text starts with a NUL; after a little-endian mark, one makes it the mark of UTF-32.
    const isUtf32 = hasBytesAt(head, 0, [0xff, 0xfe, 0, 0]) || hasBytesAt(head, 0, [0, 0, 0xfe, 0xff]);
    const isBinary = isUtf32 || (!isUtf16(name ?? '') && looksBinary(head));
    if (this.rejectsBinary) this.binaryType = typeBySignature(head) ?? (isBinary ? 'binary' : undefined);
    if (this.binaryType) return;
    if (name === undefined) {
      this.stage = 'ascii';
      return this.write(bytes);
    }
    // Plain "utf-16" names the little-endian form, and leaves the last word to the mark.
    const encoding = marked && isUtf16(marked) && isUtf16(name) ? marked : name;
    this.settle(encoding, this.declared ? 'declared' : marked ? 'bom' : 'guess', 0);
    this.encoding.hasBom = marked === encoding;
    this.write(bytes.subarray(this.encoding.hasBom ? bomOf(encoding)?.length : 0));
  }

  private passAscii(chunk: Uint8Array): void {
    const found = firstNonAscii(chunk);
    const ascii = found < 0 ? chunk : chunk.subarray(0, found);
    this.encoding.asciiLength += ascii.length;
    this.context.push(ascii.subarray(-CONTEXT_SIZE));
    this.context.drop(Math.max(0, this.context.length - CONTEXT_SIZE));
    this.emit(ascii);
    if (found < 0) return;
    this.stage = 'evidence';
    this.write(chunk.subarray(found));
  }

  private weighEvidence(isLast: boolean): void {
    const { bytes } = this.held;
    const upTo = (size: number): Uint8Array =>
      bytes.length < size ? bytes : bytes.subarray(0, wholeCharactersEnd(bytes, 0, size));
    const isProved = isUtf8(upTo(PROOF_SIZE));
    this.evidenceSize = EVIDENCE_SIZE;
    if (!isProved && !isLast && bytes.length < EVIDENCE_SIZE) return;
    const evidence = upTo(EVIDENCE_SIZE);
    if (isProved || utf8Balance(evidence) >= 0) {
      this.settle('utf-8', 'default', Infinity);
    } else {
      const { LegacyGuess } = require('./legacy-guess') as typeof import('./legacy-guess');
      this.guess = new LegacyGuess(concatBytes([this.context.bytes, evidence]));
      this.guess.write(this.context.bytes);
      this.settle(this.guess.encoding, 'guess', this.encoding.asciiLength);
    }
    this.write(bytes);
  }

  private settle(name: string, basis: Encoding['basis'], foundAt: number): void {
    this.stage = 'settled';
    Object.assign(this.encoding, { name, basis });
    if (name === 'utf-8') return;
    this.transcoder = transcoderFor(name);
    if (basis !== 'declared') this.encoding.foundAt = foundAt;
  }
}
