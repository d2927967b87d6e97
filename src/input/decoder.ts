import { ByteQueue, concatBytes, hasBytesAt, LF } from '../common/bytes';
import { firstNonAscii, isUtf8, wholeCharactersEnd } from '../common/utf8';
import { ChangeFinder } from './change-finder';
import {
  bomOf,
  type Encoding,
  encodingByBom,
  hasAppendedUtf16,
  isUtf16,
  utf16ByZeroBytes,
  utf8Balance,
} from './encodings';
import { type FileType, looksBinary, typeBySignature } from './file-type';
import { transcoderFor } from './transcoder';
import { Utf8Return } from './utf8-return';

const HEAD_SIZE = 4096;
/** Enough that one stray byte is usually outweighed by the UTF-8 after it. */
const EVIDENCE_SIZE = 1024 * 1024;
/** If this much is valid UTF-8, there is no need to wait for more. */
const PROOF_SIZE = 64 * 1024;
/** Kept from before the first non-ASCII byte, so that the guess sees the whole of that word. */
export const CONTEXT_SIZE = 32;

interface Sink {
  write(chunk: Uint8Array): void;
  end(): void;
}

/** Whether bytes are valid in an encoding. They may end inside a character. */
function isValidIn(encoding: string, bytes: Uint8Array): boolean {
  return isUtf8(encoding === 'utf-8' ? bytes : transcoderFor(encoding).write(bytes));
}

/** Finds a file's type and encoding, and hands its text on as UTF-8 without the byte-order mark. */
export class Decoder {
  readonly encoding: Encoding = {
    name: 'utf-8',
    basis: 'default',
    hasBom: false,
    foundAt: Infinity,
    changeAt: Infinity,
    changeEnd: Infinity,
    asciiLength: 0,
    validLength: 0,
  };
  /** Set when the bytes are not text. Nothing is handed on then. */
  binaryType: FileType | undefined;

  private stage: 'head' | 'ascii' | 'evidence' | 'settled' = 'head';
  private readonly held = new ByteQueue();
  private readonly context = new ByteQueue();
  private evidenceSize = PROOF_SIZE;
  private isText = false;
  /** Takes the bytes once the encoding is settled. Without it, they are handed on as they are. */
  private sink: Sink | undefined;
  private utf8Return: Utf8Return | undefined;
  private emittedLength = 0;

  constructor(
    private declared: string | undefined,
    private readonly rejectsBinary: boolean,
    private readonly onText: (text: Uint8Array) => void,
  ) {}

  get isSettled(): boolean {
    return this.stage === 'settled' || this.encoding.basis === 'declared';
  }

  /** For input that was given as a string, before the first `write`. */
  assumeUtf8(): void {
    this.declared = 'utf-8';
    this.isText = true;
  }

  write(chunk: Uint8Array): void {
    if (this.binaryType) return;
    if (this.stage === 'settled') return this.sink ? this.sink.write(chunk) : this.emit(chunk);
    if (this.stage === 'ascii') return this.passAscii(chunk);
    if (this.held.length === 0 && this.stage === 'head' && chunk.length >= HEAD_SIZE) return this.readHead(chunk);
    this.held.push(chunk);
    if (this.stage === 'head' && this.held.length >= HEAD_SIZE) this.readHead(this.held.takeAll().slice());
    else if (this.stage === 'evidence' && this.held.length >= this.evidenceSize) this.weighEvidence(false);
  }

  end(): void {
    if (this.stage === 'head' && !this.binaryType) this.readHead(this.held.takeAll().slice());
    if (this.stage === 'evidence') this.weighEvidence(true);
    this.sink?.end();
  }

  /**
   * Goes on at an offset of the decoded stream, if the valid UTF-8 before it can have no effect on the encoding. Returns
   * whether it did. `isAscii` must also hold for the `CONTEXT_SIZE` bytes after that offset.
   */
  jumpTo(offset: number, isAscii: boolean): boolean {
    const { encoding, stage, sink } = this;
    if (encoding.name !== 'utf-8' || !(stage === 'ascii' ? isAscii : sink instanceof ChangeFinder && sink.restart()))
      return false;
    if (stage === 'ascii') encoding.asciiLength = offset;
    if (encoding.validLength === this.emittedLength) encoding.validLength = offset;
    this.emittedLength = offset;
    return true;
  }

  private emit(text: Uint8Array, isValid: boolean = false): void {
    if (isValid && this.encoding.validLength === this.emittedLength) this.encoding.validLength += text.length;
    const returnAt = this.utf8Return?.find(text) ?? -1;
    if (returnAt >= 0) [this.encoding.changeEnd, this.utf8Return] = [this.emittedLength + returnAt, undefined];
    this.emittedLength += text.length;
    this.onText(text);
  }

  private readHead(bytes: Uint8Array): void {
    const head = bytes.subarray(0, HEAD_SIZE);
    const marked = encodingByBom(head);
    const name = this.declared ?? marked ?? utf16ByZeroBytes(head);
    // No UTF-16 text starts with a NUL; after a little-endian mark, one makes it the mark of UTF-32.
    const isUtf32 = hasBytesAt(head, 0, [0xff, 0xfe, 0, 0]) || hasBytesAt(head, 0, [0, 0, 0xfe, 0xff]);
    const isBinary = isUtf32 || (!isUtf16(name ?? '') && looksBinary(head) && !hasAppendedUtf16(head));
    if (this.rejectsBinary) this.binaryType = typeBySignature(head) ?? (isBinary ? 'binary' : undefined);
    if (this.binaryType) return;
    if (name === undefined || !(marked || isUtf16(name) || this.isText)) {
      if (name) Object.assign(this.encoding, { name, basis: 'declared' });
      this.stage = 'ascii';
      return this.write(bytes);
    }
    // Plain "utf-16" names the little-endian form, and leaves the last word to the mark.
    const encoding = marked && isUtf16(marked) && isUtf16(name) ? marked : name;
    this.encoding.basis = this.declared ? 'declared' : marked ? 'bom' : 'guess';
    if (!this.declared && encoding !== 'utf-8') this.encoding.foundAt = 0;
    if (marked && marked !== encoding) this.encoding.better = marked;
    if (marked === 'utf-8' && marked !== encoding) this.encoding.misreadAt = 0;
    this.settle(encoding);
    this.encoding.hasBom = marked === encoding;
    this.write(bytes.subarray(this.encoding.hasBom ? bomOf(encoding)?.length : 0));
  }

  private passAscii(chunk: Uint8Array): void {
    const found = firstNonAscii(chunk);
    const ascii = found < 0 ? chunk : chunk.subarray(0, found);
    this.encoding.asciiLength += ascii.length;
    this.context.push(ascii.subarray(-CONTEXT_SIZE));
    this.context.drop(Math.max(0, this.context.length - CONTEXT_SIZE));
    this.emit(ascii, true);
    if (found < 0) return;
    this.stage = 'evidence';
    this.write(chunk.subarray(found));
  }

  private weighEvidence(isLast: boolean): void {
    const { bytes } = this.held;
    const upTo = (size: number): Uint8Array =>
      bytes.length < size ? bytes : bytes.subarray(0, wholeCharactersEnd(bytes, 0, size));
    const isProved = isValidIn(this.encoding.name, upTo(PROOF_SIZE));
    this.evidenceSize = EVIDENCE_SIZE;
    if (!isProved && !isLast && bytes.length < EVIDENCE_SIZE) return;
    const evidence = upTo(EVIDENCE_SIZE);
    const output = {
      write: (text: Uint8Array) => text.length > 0 && this.emit(text),
      length: () => this.emittedLength,
    };
    if (this.declared) {
      if (!isProved) this.encoding.better = clearEncodingOf(concatBytes([this.context.bytes, evidence]));
      // If invalid bytes show already that the declaration is wrong, the words need not be judged.
      if (this.encoding.better || ['utf-8', 'ascii'].includes(this.declared)) this.settle(this.declared);
      else {
        this.stage = 'settled';
        const { DeclaredText } = require('./declared-text') as typeof import('./declared-text');
        this.sink = new DeclaredText(this.context.bytes, evidence, this.encoding, output);
      }
    } else if (isProved || utf8Balance(evidence) >= 0) {
      this.settle('utf-8');
    } else {
      this.stage = 'settled';
      const { GuessedText } = require('./guessed-text') as typeof import('./guessed-text');
      this.sink = new GuessedText(this.context.bytes, evidence, this.encoding, output);
    }
    this.write(bytes);
  }

  private settle(name: string): void {
    this.stage = 'settled';
    this.encoding.name = name;
    if (name !== 'utf-8') {
      const transcoder = transcoderFor(name);
      this.sink = { write: (chunk) => this.emit(transcoder.write(chunk)), end: () => this.emit(transcoder.end()) };
    } else if (!this.isText) {
      this.sink = new ChangeFinder(
        (text, isValid) => this.emit(text, isValid),
        () => {
          this.encoding.changeAt = this.emittedLength;
          this.utf8Return = new Utf8Return();
        },
      );
    }
  }
}

/** The encoding that these bytes are found to have when none is declared, if that leaves no doubt and no invalid byte. */
function clearEncodingOf(bytes: Uint8Array): string | undefined {
  const text = new ByteQueue();
  const decoder = new Decoder(undefined, false, (part) => text.push(part));
  // The bytes may have been cut inside a character.
  decoder.write(bytes.length < EVIDENCE_SIZE - 4 ? bytes : bytes.subarray(0, bytes.lastIndexOf(LF) + 1 || undefined));
  decoder.end();
  return isUtf8(text.bytes) && !decoder.encoding.doubt ? decoder.encoding.name : undefined;
}

/** Reads only as far as is needed to settle the encoding. Returns undefined if the content is all ASCII. */
export async function findEncoding(
  content: AsyncIterable<Uint8Array>,
  declared?: string,
): Promise<Encoding | undefined> {
  const decoder = new Decoder(declared, false, () => {});
  for await (const chunk of content) {
    decoder.write(chunk);
    if (decoder.isSettled) return decoder.encoding;
  }
  decoder.end();
  return decoder.isSettled ? decoder.encoding : undefined;
}
