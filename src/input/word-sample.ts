import { SPACE } from '../common/bytes';
import { isUtf8, wholeCharactersEnd } from '../common/utf8';
import { nextMarked, viewOf } from './byte-search';

const MOST_SAMPLE_BYTES = 2048;
/** The sample also counts as full when this many words, repeated or not, have been looked at. */
const MOST_LOOKS = 10_000;
const MOST_WORD_BYTES = 256;
/** Once the sample is full, a word is added only for a byte that fewer words than this have shown. */
const WORDS_FOR_EACH_BYTE = 2;
/** And no more words than this are looked at for one byte, since they may all be the same word. */
const LOOKS_FOR_EACH_BYTE = 200;

/** No encoding has these bytes inside a character. */
const endsWord = (byte: number): boolean => byte < 0x30 || (byte > 0x39 && byte < 0x40);

/** A word that was cut to fit the sample may end inside a character. */
const isUtf8Word = (word: Uint8Array): boolean =>
  isUtf8(word.length === MOST_WORD_BYTES ? word.subarray(0, wholeCharactersEnd(word, 0, word.length)) : word);

/**
 * A bounded sample of a file's words that are not valid UTF-8. Those that are may be UTF-8, and then they say nothing
 * about the other encoding. A repeated word is no further evidence.
 */
export class WordSample {
  private readonly found = new Map<number, Uint8Array>();
  private size = 0;
  private lookCount = 0;
  private readonly wordCounts = new Uint16Array(0x100);
  /** For each byte, how many more words with it are looked at. A word is wanted if it has such a byte. */
  private readonly looksLeft = new Uint8Array(0x100).fill(LOOKS_FOR_EACH_BYTE, 0x80);
  private readonly word = new Uint8Array(MOST_WORD_BYTES);
  private length = 0;
  private isWanted = false;

  /** `takesNewBytes` says whether a full sample still takes words for their new bytes. That needs bytes to be letters. */
  constructor(private readonly takesNewBytes: boolean) {}

  get words(): Uint8Array[] {
    return [...this.found.values()];
  }

  write(chunk: Uint8Array): void {
    const view = viewOf(chunk);
    for (let at = this.readWord(chunk, 0); at < chunk.length && (this.takesNewBytes || !this.isFull);) {
      // Without a wanted byte this gives the last word, which may go on in the next chunk.
      let start = nextMarked(chunk, view, at, this.looksLeft);
      while (start > at && !endsWord(chunk[start - 1])) start--;
      at = this.readWord(chunk, start);
    }
  }

  endWord(): void {
    this.write(Uint8Array.of(SPACE));
  }

  private get isFull(): boolean {
    return this.size >= MOST_SAMPLE_BYTES || this.lookCount >= MOST_LOOKS;
  }

  /** Returns the index after the byte that ends the word, or the length of the chunk. */
  private readWord(chunk: Uint8Array, start: number): number {
    for (let at = start; at < chunk.length; at++) {
      const byte = chunk[at];
      if (endsWord(byte)) {
        if (this.isWanted && (this.takesNewBytes || !this.isFull)) this.look(this.word.subarray(0, this.length));
        this.length = 0;
        this.isWanted = false;
        return at + 1;
      }
      // A long start that is not wanted is dropped, so that the rest of the word has room.
      if (this.length > MOST_WORD_BYTES / 2 && !this.isWanted && byte < 0x80) this.length = 0;
      if (this.length === MOST_WORD_BYTES) continue;
      this.word[this.length++] = byte;
      this.isWanted ||= this.looksLeft[byte] > 0;
    }
    return chunk.length;
  }

  private look(word: Uint8Array): void {
    const { looksLeft, wordCounts, isFull: wasFull } = this;
    // Words that differ only in digits count as one. So do two with the same hash, which costs the sample little.
    let hash = 0;
    for (let at = 0; at < word.length; at++) {
      if (word[at] > 0x39) hash = (Math.imul(hash, 257) + word[at]) & 0x3fffffff;
      if (wasFull && looksLeft[word[at]] > 0) looksLeft[word[at]]--;
    }
    const isNew = !this.found.has(hash) && !isUtf8Word(word);
    if (isNew) {
      this.found.set(hash, word.slice());
      this.size += word.length;
      for (const byte of new Set(word)) wordCounts[byte]++;
    }
    // However much UTF-8 comes first, the sample must get a word that is not.
    if (this.size > 0) this.lookCount++;
    if (!this.isFull || (wasFull && !isNew)) return;
    for (let byte = 0x80; byte <= 0xff; byte++) if (wordCounts[byte] >= WORDS_FOR_EACH_BYTE) looksLeft[byte] = 0;
  }
}
