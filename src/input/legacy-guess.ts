import { encodingName } from '../common/wording';
import { type Candidate, CANDIDATES, WordReader } from './candidates';
import { damagedCost } from './damaged-text';
import { canonicalEncoding } from './encodings';
import { WEIGHTS } from './guess-weights';
import { WordSample } from './word-sample';

// Detection libraries are built for prose, and a table offers only a few names among numbers. So each candidate's
// decoding is scored as spelling.

interface Reading {
  reader: WordReader;
  text: string;
  wordCosts: number[];
  cost: number;
}

const UNREADABLE = 'its text does not read well in any known encoding';

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

const unknownCost = (word: Uint8Array, { reader }: Reading): number =>
  WEIGHTS.unknownByte[reader.script] * word.filter((byte) => byte >= 0x80).length;

/** The words in one encoding, and in whichever of its languages fits them best. */
function read(words: Uint8Array[], candidate: Candidate): Reading {
  const reader = new WordReader(candidate);
  const costs = words.map((word) => reader.costsOf(word));
  const totals = candidate.languages.map(({ rarity }, index) => rarity + sum(costs.map((word) => word[index])));
  const least = Math.min(...totals);
  return {
    reader,
    text: words.map((word) => reader.decode(word)).join(' '),
    wordCosts: costs.map((word) => word[totals.indexOf(least)]),
    cost: least + candidate.rarity,
  };
}

/** A reading in which some of the words are so much likelier that the file seems to have two encodings. */
function mixedInto(best: Reading, readings: Reading[], words: Uint8Array[]): Reading | undefined {
  const limits = words.map((word) => (best.reader.script === 'latin' ? damagedCost(word) : unknownCost(word, best)));
  return readings.find(({ reader, text, wordCosts }) => {
    const gains = wordCosts.map((cost, index) =>
      // Only a word that is implausible as it was read, and plausible in the other encoding, counts.
      best.wordCosts[index] > limits[index] && cost < limits[index]
        ? Math.max(0, best.wordCosts[index] - cost - WEIGHTS.encodingChange)
        : 0,
    );
    return text !== best.text && sum(gains) > WEIGHTS.mixedEncodings + reader.candidate.rarity;
  });
}

/** Compares the best reading with the other candidates, with an unknown encoding, and with a mix of two candidates. */
function doubtAbout(best: Reading, readings: Reading[], words: Uint8Array[]): string | undefined {
  const nameOf = ({ reader }: Reading): string => encodingName(reader.candidate.encoding);
  const isClose = (cost: number): boolean => cost - best.cost < WEIGHTS.leadToConvert;
  const rival = readings.find(({ text, cost }) => text !== best.text && isClose(cost));
  if (rival && rival.cost < best.cost) return `${nameOf(rival)} would fit better`;
  if (isClose(WEIGHTS.unknownEncoding + sum(words.map((word) => unknownCost(word, best))))) return UNREADABLE;
  if (rival) return `${nameOf(rival)} would fit almost as well`;
  const mixedIn = mixedInto(best, readings, words);
  return mixedIn && `part of it reads better as ${nameOf(mixedIn)}`;
}

/** Cheapest first. Readings with the same text are one reading, so each has the least cost of them. */
function readingsOf(words: Uint8Array[]): Reading[] {
  const readings = CANDIDATES.filter(({ encoding }) => canonicalEncoding(encoding)).map((candidate) =>
    read(words, candidate),
  );
  const leastCost = (text: string): number =>
    Math.min(...readings.filter((reading) => reading.text === text).map(({ cost }) => cost));
  return readings.map((reading) => ({ ...reading, cost: leastCost(reading.text) })).sort((a, b) => a.cost - b.cost);
}

/** The cost of the words as windows-1252 text in which a conversion has damaged some of them. */
function costAsDamaged(words: Uint8Array[], { wordCosts }: Reading): number {
  return WEIGHTS.unknownEncoding + sum(words.map((word, index) => Math.min(wordCosts[index], damagedCost(word))));
}

/** The likeliest encoding of a file that is not UTF-8. It is chosen from the start, and judged on the whole file. */
export class LegacyGuess {
  readonly encoding: string;
  /** No encoding explains the bytes as well as damage does. The file is then read as windows-1252. */
  readonly isDamaged: boolean;
  private readonly sample: WordSample;
  private readonly firstReadings: Reading[];

  /** `write` takes the file from the first of these bytes again. */
  constructor(start: Uint8Array) {
    const sample = new WordSample(false);
    sample.write(start);
    sample.endWord();
    this.firstReadings = readingsOf(sample.words);
    const [best] = this.firstReadings;
    const western = this.firstReadings.find(({ reader }) => reader.candidate === CANDIDATES[0]) ?? best;
    this.isDamaged =
      costAsDamaged(sample.words, western) < best.cost && !mixedInto(best, this.firstReadings, sample.words);
    const { reader } = this.isDamaged ? western : best;
    this.encoding = reader.candidate.encoding;
    this.sample = new WordSample(reader.script !== 'east-asian');
  }

  write(chunk: Uint8Array): void {
    this.sample.write(chunk);
  }

  /** Returns why the guess cannot be trusted for converting the file, if it cannot. */
  end(): string | undefined {
    if (this.isDamaged) return UNREADABLE;
    this.sample.endWord();
    const { words } = this.sample;
    const readings = words.length === this.firstReadings[0].wordCosts.length ? this.firstReadings : readingsOf(words);
    const chosen = readings.find(({ reader }) => reader.candidate.encoding === this.encoding) ?? readings[0];
    return doubtAbout(chosen, readings, words);
  }
}
