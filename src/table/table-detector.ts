import { isUsualInText } from '../dialect/candidates';
import type { Detection } from '../dialect/detect';
import { Sampler } from '../dialect/sampler';
import { Decoder } from '../input/decoder';
import type { Encoding } from '../input/encodings';
import { type FileType, typeByName, typeByText } from '../input/file-type';
import { type Piece, slicesOf } from '../input/source';
import type { ReadOptions } from './table';
import { skippedFooter, Tail } from './tail';
import { NO_BYTES } from '../common/bytes';

export interface DetectorListener {
  /** Called once, before any text. With `fileType` the file is not CSV, and no text follows. */
  onDetected(detection: Detection, fileType: FileType | undefined): void;
  onText(text: Uint8Array): void;
}

/** Finds a file's type, encoding and dialect from its start, and passes its text on as UTF-8. */
export class TableDetector {
  private readonly decoder: Decoder;
  /** Holds back the lines of `skipFooter`, so that they do not affect the detection. */
  private readonly footer: Tail | undefined;
  private sampler: Sampler | undefined;
  private fileType: FileType | undefined;

  constructor(
    private readonly options: ReadOptions,
    private readonly listener: DetectorListener,
  ) {
    this.sampler = new Sampler(options);
    this.footer = options.skipFooter > 0 ? new Tail(skippedFooter(options), (text) => this.take(text)) : undefined;
    this.decoder = new Decoder(options.encoding, options.checksFileType, (text) =>
      this.footer ? this.footer.write(text) : this.take(text),
    );
  }

  get encoding(): Encoding {
    return this.decoder.encoding;
  }

  /** Nothing that is still to come can change how the file is read. */
  get isSettled(): boolean {
    return !this.sampler && (this.decoder.isSettled || this.fileType !== undefined);
  }

  write({ bytes, isText }: Piece): void {
    if (isText) this.decoder.assumeUtf8();
    for (const slice of slicesOf(bytes)) if (!this.fileType) this.decoder.write(slice);
    if (this.decoder.binaryType && this.sampler) this.start(this.sampler, this.sampler.end());
  }

  /** Returns the lines of `skipFooter`, which it does not pass on. */
  end(): Uint8Array {
    if (!this.fileType) this.decoder.end();
    const skipped = this.footer?.end() ?? NO_BYTES;
    if (this.sampler) this.start(this.sampler, this.sampler.end());
    return skipped;
  }

  /** See `Decoder.jumpTo`. */
  jumpTo(offset: number, isAscii: boolean): boolean {
    return this.decoder.jumpTo(offset, isAscii);
  }

  private take(text: Uint8Array): void {
    if (this.fileType) return;
    if (!this.sampler) return this.listener.onText(text);
    const detection = this.sampler.write(text);
    if (detection) this.start(this.sampler, detection);
  }

  private start({ bytes }: Sampler, detection: Detection): void {
    this.sampler = undefined;
    const { checksFileType, fileName = '' } = this.options;
    const textType = checksFileType ? (typeByText(bytes) ?? typeByName(fileName, bytes)) : undefined;
    // A valid table stays one even if its first cell holds markup.
    const { trial, syntax } = detection;
    const isTable = trial.isRegularTable && trial.records.length > 1 && !isUsualInText(syntax.delimiter);
    this.fileType = this.decoder.binaryType ?? (isTable ? undefined : textType);
    this.listener.onDetected(detection, this.fileType);
    if (!this.fileType) this.listener.onText(bytes);
  }
}
