import { concatBytes } from '../common/bytes';
import { firstNonAscii } from '../common/utf8';
import type { DecodedOutput, Encoding, Transcoder } from './encodings';
import { LegacyGuess } from './legacy-guess';
import { transcoderFor } from './transcoder';
import { Utf8Splitter } from './utf8-splitter';

/** Decodes a file by a guess, and keeps its `Encoding` up to date. Words that are UTF-8 already stay as they are. */
export class GuessedText {
  private readonly guess: LegacyGuess;
  private readonly splitter: Utf8Splitter;
  private readonly transcoder: Transcoder;
  private hasUtf8 = false;

  /** `context` is the ASCII just before `evidence`. `write` takes the file from the first byte of `evidence`. */
  constructor(
    context: Uint8Array,
    evidence: Uint8Array,
    private readonly encoding: Encoding,
    private readonly output: DecodedOutput,
  ) {
    this.guess = new LegacyGuess(concatBytes([context, evidence]));
    this.guess.write(context);
    const { encoding: name, isDamaged } = this.guess;
    Object.assign(encoding, { name, basis: 'guess', isDamaged });
    this.transcoder = transcoderFor(name);
    this.splitter = new Utf8Splitter(
      name,
      (bytes, isUtf8) => this.take(bytes, isUtf8),
      output.length(),
      context.at(-1),
    );
  }

  write(chunk: Uint8Array): void {
    this.guess.write(chunk);
    this.splitter.write(chunk);
  }

  end(): void {
    this.splitter.end();
    const doubt = this.splitter.hasSuspect
      ? `part of it ${this.hasUtf8 ? 'is' : 'may be'} UTF-8 already`
      : this.guess.end();
    if (doubt) this.encoding.doubt = doubt;
    this.output.write(this.transcoder.end());
  }

  private take(bytes: Uint8Array, isUtf8: boolean): void {
    const { encoding } = this;
    if (isUtf8) {
      this.output.write(this.transcoder.end());
      if (encoding.foundAt < Infinity) encoding.changeAt = Math.min(encoding.changeAt, this.output.length());
      this.hasUtf8 = true;
      return this.output.write(bytes);
    }
    const found = encoding.foundAt === Infinity ? firstNonAscii(bytes) : -1;
    if (found >= 0) {
      encoding.foundAt = this.output.length() + found;
      if (this.hasUtf8) encoding.changeAt = encoding.foundAt;
    }
    this.output.write(this.transcoder.write(bytes));
  }
}
