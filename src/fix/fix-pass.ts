import { ByteQueue, concatBytes, NO_BYTES } from '../common/bytes';
import type { Piece } from '../input/source';
import type { Settings } from '../lint/settings';
import { type Changes, Rewriter, type Stage, type StageOutput } from './rewriter';
import type { Round } from './round';
import { Utf8Converter } from './utf8-converter';
import type { CheckedFile, FixedLine, Verifier } from './verifier';

/**
 * The promised values of a piece are kept until it has been checked. With this many fixes the pieces are made short,
 * since the garbage collector is slow on values that are kept for long.
 */
const MANY_FINDINGS = 10_000;
const SHORT_PIECE = 32 * 1024;

const converts = ({ tallies }: Round): boolean =>
  tallies.some(({ wholeFileChange }) => wholeFileChange === 'convert-to-utf8');

const countSpecErrors = ({ tallies }: CheckedFile): number =>
  tallies.reduce((sum, { rule, severity, count }) => sum + (severity === 'error' && rule.specRule ? count : 0), 0);

/** Whether the result is the same table, apart from the records and the columns that the fixes changed. */
function isReadAlike(before: CheckedFile, after: CheckedFile, changes: Changes): boolean {
  const [was, is] = [before.outcome.report, after.outcome.report];
  if (is.recordCount !== was.recordCount + changes.addedCount - changes.removedCount) return false;
  if (![was.fieldCount, changes.firstWidth, 0].includes(is.fieldCount)) return false;
  // A table of one column has no delimiter to detect.
  if (is.fieldCount <= 1 !== was.fieldCount <= 1) return true;
  return is.dialect.delimiter === was.dialect.delimiter && is.dialect.quote === was.dialect.quote;
}

function whyRejected(round: Round, after: CheckedFile, changes: Changes): string | undefined {
  const { before } = round;
  if (after.mismatchLine) return `the record on line ${after.mismatchLine} would then be read differently`;
  if (!isReadAlike(before, after, changes)) return 'the file would then be read differently';
  // Without a byte-order mark, for example, the same text could be taken for another encoding.
  if (after.encoding.name !== before.encoding.name && !converts(round))
    return 'the file would then be read in another encoding';
  // Other errors may rightly appear, since the values of a record are checked once its structure is sound.
  const hasMoreErrors = countSpecErrors(after) > countSpecErrors(before);
  return hasMoreErrors && !round.allowed.includes('unsafe') ? 'the file would then have more errors' : undefined;
}

/** One reading of a file: the rounds of fixes one after the other, and then a check of the result. */
export class FixPass {
  /** `end` sets this, `rejection` and `isAccepted`. */
  checked!: CheckedFile;
  /** Why the last round must be undone, if it must. */
  rejection: string | undefined;
  /** The last round changed the file, and the result reads as it should. */
  isAccepted = false;
  private readonly stages: Stage[] = [];
  private readonly output = new ByteQueue();
  private readonly editsManyRecords: boolean;
  private isText = false;

  constructor(
    settings: Settings,
    readonly rounds: readonly Round[],
    private readonly verifier: Verifier,
    { tracesInput, onEdit }: Omit<StageOutput, 'expect'> = {},
  ) {
    this.editsManyRecords = rounds.some(({ tallies }) => tallies.some(({ count }) => count > MANY_FINDINGS));
    for (const round of rounds.toReversed()) {
      const [following] = this.stages;
      const expect = (line: FixedLine): void =>
        following ? following.expect(line) : verifier.reader.requests.add(line);
      const next = { expect, tracesInput, onEdit };
      this.stages.unshift(converts(round) ? new Utf8Converter(round, next) : new Rewriter(settings, round, next));
    }
  }

  /** What each round has changed. */
  get changes(): Changes[] {
    return this.stages.map(({ changes }) => changes);
  }

  /** Returns the next bytes of the fixed file. They are valid until the next call. */
  write(piece: Piece): Uint8Array {
    const { bytes, isText } = piece;
    this.isText = isText;
    if (!this.editsManyRecords) return this.writeToStages(bytes);
    for (let at = 0; at < bytes.length; at += SHORT_PIECE)
      this.output.push(this.writeToStages(bytes.subarray(at, at + SHORT_PIECE)));
    return this.output.takeAll();
  }

  private writeToStages(input: Uint8Array): Uint8Array {
    const { isText } = this;
    const bytes = this.stages.reduce((each, stage) => stage.write({ bytes: each, isText }), input);
    this.verifier.reader.write({ bytes, isText });
    return bytes;
  }

  end(): Uint8Array {
    const { isText } = this;
    let bytes: Uint8Array = NO_BYTES;
    for (const stage of this.stages) bytes = concatBytes([stage.write({ bytes, isText }).slice(), stage.end()]);
    this.verifier.reader.write({ bytes, isText });
    this.checked = this.verifier.end();
    const [round, changes] = [this.rounds.at(-1), this.changes.at(-1)];
    if (round && changes) {
      this.rejection = whyRejected(round, this.checked, changes);
      this.isAccepted = changes.hasChanged && !this.rejection;
    }
    return bytes;
  }
}
