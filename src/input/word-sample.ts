import { SPACE } from '../common/bytes';

const MOST_SAMPLE_BYTES = 2048;
const MOST_WORD_BYTES = 256;
/** Once the sample is full, a word is added only for a byte that fewer words than this have shown. */
const WORDS_FOR_EACH_BYTE = 2;

/** No encoding has these bytes inside a character. */
const endsWord = (byte: number): boolean => byte < 0x30 || (byte > 0x39 && byte < 0x40);

/** A bounded sample of a file's words that hold bytes outside ASCII. A repeated word is no further evidence. */
export class WordSample {
  /** Whether a full sample still takes words for their new bytes. That means something only if bytes are letters. */
  takesNewBytes = false;

  private readonly found = new Map<number, Uint8Array>();
  private size = 0;
  private readonly wordCounts = new Uint16Array(0x100);
  private readonly word = new Uint8Array(MOST_WORD_BYTES);
  private length = 0;
  private isWanted = false;

  get words(): Uint8Array[] {
    return [...this.found.values()];
  }

  write(chunk: Uint8Array): void {
    const { word, wordCounts } = this;
    if (this.isFull && !this.takesNewBytes) return;
    // Local copies keep this loop fast. It sees every byte of the file.
    let { length, isWanted } = this;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte < 0x40 && endsWord(byte)) {
        if (isWanted) this.add(length);
        length = 0;
        isWanted = false;
        continue;
      }
      // A long start that is not wanted is dropped, so that the rest of the word has room.
      if (length > MOST_WORD_BYTES / 2 && !isWanted && byte < 0x80) length = 0;
      if (length === MOST_WORD_BYTES) continue;
      word[length++] = byte;
      if (byte >= 0x80) isWanted ||= !this.isFull || (this.takesNewBytes && wordCounts[byte] < WORDS_FOR_EACH_BYTE);
    }
    this.length = length;
    this.isWanted = isWanted;
  }

  endWord(): void {
    this.write(Uint8Array.of(SPACE));
  }

  private get isFull(): boolean {
    return this.size >= MOST_SAMPLE_BYTES;
  }

  private add(length: number): void {
    const { word } = this;
    // Words that differ only in digits count as one. So do two with the same hash, which costs the sample little.
    let hash = 0;
    for (let at = 0; at < length; at++) if (word[at] > 0x39) hash = (Math.imul(hash, 257) + word[at]) & 0x3fffffff;
    if (this.found.has(hash)) return;
    const copy = word.slice(0, length);
    this.found.set(hash, copy);
    this.size += length;
    for (const byte of new Set(copy)) this.wordCounts[byte]++;
  }
}
