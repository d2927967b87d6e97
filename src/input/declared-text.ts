import { isUtf8 } from '../common/utf8';
import { CANDIDATES } from './candidates';
import type { DecodedOutput, Encoding, Transcoder } from './encodings';
import { transcoderFor } from './transcoder';
import { Utf8Splitter } from './utf8-splitter';

/** Words can be judged only in an encoding that may be guessed, so another is judged as the nearest of those. */
function judgedAs(name: string): string {
  if (CANDIDATES.some(({ encoding }) => encoding === name)) return name;
  return { gb18030: 'gbk', 'koi8-u': 'koi8-r', 'iso-8859-8': 'windows-1255' }[name] ?? 'windows-1252';
}

/**
 * Decodes a file in the legacy encoding that was declared, and notes where its text is really UTF-8. Most such encodings
 * accept every byte, so invalid bytes cannot show that the declaration is wrong.
 */
export class DeclaredText {
  private readonly splitter: Utf8Splitter;
  private readonly transcoder: Transcoder;

  /** `context` is the ASCII just before `evidence`. `write` takes the file from the first byte of `evidence`. */
  constructor(
    context: Uint8Array,
    evidence: Uint8Array,
    private readonly encoding: Encoding,
    private readonly output: DecodedOutput,
  ) {
    const { name, asciiLength } = encoding;
    this.transcoder = transcoderFor(name);
    this.splitter = new Utf8Splitter(
      judgedAs(name),
      (bytes, isUtf8) => this.take(bytes, isUtf8),
      asciiLength,
      context.at(-1),
    );
    if (!isUtf8(evidence)) return;
    // Where every byte is valid UTF-8, one word that may be UTF-8 is enough.
    const probe = new Utf8Splitter(judgedAs(name), () => {}, 0, context.at(-1));
    probe.write(evidence);
    probe.end();
    if (probe.hasSuspect) Object.assign(encoding, { misreadAt: asciiLength, better: 'utf-8' });
  }

  write(chunk: Uint8Array): void {
    this.splitter.write(chunk);
  }

  end(): void {
    this.splitter.end();
    this.output.write(this.transcoder.end());
  }

  private take(bytes: Uint8Array, isUtf8: boolean): void {
    if (isUtf8) this.encoding.misreadAt ??= this.output.length();
    this.output.write(this.transcoder.write(bytes));
  }
}
