import { ByteQueue, CR, LF } from '../common/bytes';
import { detect, type Detection, type DetectionOptions } from './detect';

const FIRST_SIZE = 64 * 1024;
const GENEROUS_SIZE = 1024 * 1024;

/** Holds the start of a file until there is enough to detect its dialect. The sizes tried never depend on the chunks. */
export class Sampler {
  private readonly held = new ByteQueue();
  private size = FIRST_SIZE;

  constructor(private readonly options: DetectionOptions) {}

  get bytes(): Uint8Array {
    return this.held.bytes;
  }

  write(chunk: Uint8Array): Detection | undefined {
    this.held.push(chunk);
    for (; this.held.length > this.size; this.grow()) {
      const sample = this.bytes.subarray(0, this.size);
      const isWorthReading = this.size > this.options.maxRecordSize || sample.includes(LF) || sample.includes(CR);
      if (!isWorthReading && !this.options.recordSeparator) continue;
      const detection = detect(sample, false, this.options);
      // Only a first record that is still unfinished makes the sample grow past its generous size.
      if (this.size < GENEROUS_SIZE ? !detection.needsLargerSample : detection.trial.lines.length > 0) return detection;
    }
    return undefined;
  }

  end(): Detection {
    return detect(this.bytes, true, this.options);
  }

  private grow(): void {
    const pastLimit = this.options.maxRecordSize + FIRST_SIZE;
    this.size = this.size < pastLimit ? Math.min(4 * this.size, pastLimit) : 2 * this.size;
  }
}
