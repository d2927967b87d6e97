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

  private readonly found = new Map<string, Uint8Array>();
  private size = 0;
  private readonly wordCounts = new Uint16Array(0x100);
  private readonly word = new Uint8Array(MOST_WORD_BYTES);
  private length = 0;
  private isWanted = false;

  get words(): Uint8Array[] {
    return [...this.found.values()];
  }

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (endsWord(byte)) {
        this.endWord();
        continue;
      }
      // Of a long ASCII start only the last byte is kept, so that the rest of the word has room.
      if (!this.isWanted && this.length > MOST_WORD_BYTES / 2 && byte < 0x80) this.length = 0;
      if (this.length === MOST_WORD_BYTES) continue;
      this.word[this.length++] = byte;
      if (byte >= 0x80)
        this.isWanted ||=
          this.size < MOST_SAMPLE_BYTES || (this.takesNewBytes && this.wordCounts[byte] < WORDS_FOR_EACH_BYTE);
    }
  }

  endWord(): void {
    if (this.isWanted) this.add(this.word.subarray(0, this.length));
    this.length = 0;
    this.isWanted = false;
  }

  private add(word: Uint8Array): void {
    let key = '';
    for (const byte of word) if (byte > 0x39) key += String.fromCharCode(byte);
    if (this.found.has(key)) return;
    this.found.set(key, word.slice());
    this.size += word.length;
    for (const byte of new Set(word)) this.wordCounts[byte]++;
  }
}
