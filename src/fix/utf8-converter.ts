import { ByteQueue } from '../common/bytes';
import { UTF8_BOM } from '../common/utf8';
import { Decoder, type Encoding } from '../input/decoder';
import type { Piece } from '../input/source';
import type { Transform } from './rewriter';

/** Converts a file to UTF-8. That rewrites every byte, so it is a round of its own. */
export class Utf8Converter implements Transform {
  readonly fixedCount = 1;
  readonly hasChanged = true;
  readonly addedRecords = 0;
  private readonly output = new ByteQueue();
  private readonly decoder: Decoder;

  constructor({ name, hasBom }: Encoding) {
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
