import { ByteQueue } from '../common/bytes';
import { UTF8_BOM } from '../common/utf8';
import { Decoder } from '../input/decoder';
import type { Piece } from '../input/source';
import { Changes, type Stage, type StageOutput } from './rewriter';
import type { Round } from './round';

/** Converts a file to UTF-8. That rewrites every byte, so it is a round of its own. */
export class Utf8Converter implements Stage {
  readonly changes = Object.assign(new Changes(), { hasChanged: true, fixedCount: 1 });
  readonly expect: Stage['expect'];
  private readonly output = new ByteQueue();
  private readonly decoder: Decoder;

  constructor({ before }: Round, next: StageOutput) {
    const { name, hasBom } = before.encoding;
    // The decoded text stays the same, and so do its offsets.
    this.expect = next.expect;
    if (hasBom) this.output.push(UTF8_BOM);
    this.decoder = new Decoder(name, false, (text) => this.output.push(text));
  }

  write({ bytes }: Piece): Uint8Array {
    this.decoder.write(bytes);
    return this.output.takeAll();
  }

  end(): Uint8Array {
    this.decoder.end();
    return this.output.takeAll();
  }
}
