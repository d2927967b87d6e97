import { concatBytes, SPACE } from '../common/bytes';
import { encodingName } from '../common/wording';
import { type Candidate, CANDIDATES, WordReader } from './candidates';
import { canonicalEncoding } from './encodings';
import { WEIGHTS } from './guess-weights';
import { Utf8WordFinder } from './utf8-word-finder';
import { WordSample } from './word-sample';

// chardet is built for prose, and a table offers it a few names among numbers. So each candidate's decoding is scored
// as spelling, and chardet's confidence is one small part of the score.

interface Reading {
  reader: WordReader;
  text: string;
  wordCosts: number[];
  cost: number;
}

/** chardet's statistics mean little on fewer bytes than this. */
const DETECTOR_SAMPLE_SIZE = 200;

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

function detectorConfidence(words: Uint8Array[]): Map<string | undefined, number> {
  const { analyse } = require('chardet') as typeof import('chardet');
  const sample = concatBytes(words.flatMap((word) => [word, Uint8Array.of(SPACE)]));
  const share = Math.min(1, sample.length / DETECTOR_SAMPLE_SIZE);
  const confidence = new Map<string | undefined, number>();
  for (const match of analyse(sample).reverse()) {
    confidence.set(match.name === 'GB18030' ? 'gbk' : canonicalEncoding(match.name), (share * match.confidence) / 100);
  }
  return confidence;
}

/** The words in one encoding, and in whichever of its languages fits them best. */
function read(words: Uint8Array[], candidate: Candidate, confidence: number): Reading {
  const reader = new WordReader(candidate);
  const costs = words.map((word) => reader.costsOf(word));
  const totals = candidate.languages.map(({ rarity }, index) => rarity + sum(costs.map((word) => word[index])));
  const least = Math.min(...totals);
  return {
    reader,
    text: words.map((word) => reader.decode(word)).join(' '),
    wordCosts: costs.map((word) => word[totals.indexOf(least)]),
    cost: least + candidate.rarity - WEIGHTS.detector * confidence,
  };
}

/** Compares the best reading with the other candidates, with an unknown encoding, and with a mix of two candidates. */
function doubtAbout(best: Reading, readings: Reading[], words: Uint8Array[]): string | undefined {
  const nameOf = ({ reader }: Reading): string => encodingName(reader.candidate.encoding);
  const isClose = (cost: number): boolean => cost - best.cost < WEIGHTS.leadToConvert;
  const unknownCosts = words.map(
    (word) => WEIGHTS.unknownByte[best.reader.script] * word.filter((byte) => byte >= 0x80).length,
  );
  const rivals = readings.filter(({ text }) => text !== best.text);
  const rival = rivals.find(({ cost }) => isClose(cost));
  if (rival && rival.cost < best.cost) return `${nameOf(rival)} would fit better`;
  if (isClose(WEIGHTS.unknownEncoding + sum(unknownCosts))) return 'its text does not read well in any known encoding';
  if (rival) return `${nameOf(rival)} would fit almost as well`;
  const mixedIn = rivals.find(({ reader, wordCosts }) => {
    const gains = wordCosts.map((cost, index) =>
      // Only a word that is implausible as it was read, and plausible in the other encoding, counts.
      best.wordCosts[index] > unknownCosts[index] && cost < unknownCosts[index]
        ? Math.max(0, best.wordCosts[index] - cost - WEIGHTS.encodingChange)
        : 0,
    );
    return sum(gains) > WEIGHTS.mixedEncodings + reader.candidate.rarity;
  });
  return mixedIn && `part of it reads better as ${nameOf(mixedIn)}`;
}

/** Cheapest first. Readings with the same text are one reading, so each has the least cost of them. */
function readingsOf(words: Uint8Array[]): Reading[] {
  const confidence = detectorConfidence(words);
  const readings = CANDIDATES.filter(({ encoding }) => canonicalEncoding(encoding)).map((candidate) =>
    read(words, candidate, confidence.get(candidate.encoding) ?? 0),
  );
  const leastCost = (text: string): number =>
    Math.min(...readings.filter((reading) => reading.text === text).map(({ cost }) => cost));
  return readings.map((reading) => ({ ...reading, cost: leastCost(reading.text) })).sort((a, b) => a.cost - b.cost);
}

/** The likeliest encoding of a file that is not UTF-8. It is chosen from the start, and judged on the whole file. */
export class LegacyGuess {
  readonly encoding: string;
  private readonly sample = new WordSample();
  private readonly utf8Finder: Utf8WordFinder;
  private readonly firstReadings: Reading[];

  /** `write` takes the file from the first of these bytes again. */
  constructor(start: Uint8Array) {
    const sample = new WordSample();
    sample.write(start);
    sample.endWord();
    this.firstReadings = readingsOf(sample.words);
    const [{ reader }] = this.firstReadings;
    this.encoding = reader.candidate.encoding;
    this.sample.takesNewBytes = reader.script !== 'east-asian';
    this.utf8Finder = new Utf8WordFinder(reader);
  }

  write(chunk: Uint8Array): void {
    this.sample.write(chunk);
    this.utf8Finder.write(chunk);
  }

  /** Returns why the guess cannot be trusted for converting the file, if it cannot. */
  end(): string | undefined {
    this.sample.endWord();
    this.utf8Finder.finish();
    if (this.utf8Finder.isFound) return 'part of it is UTF-8 already';
    const { words } = this.sample;
    const readings = words.length === this.firstReadings[0].wordCosts.length ? this.firstReadings : readingsOf(words);
    const chosen = readings.find(({ reader }) => reader.candidate.encoding === this.encoding) ?? readings[0];
    return doubtAbout(chosen, readings, words);
  }
}
