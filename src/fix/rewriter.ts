import { ByteQueue, NO_BYTES } from '../common/bytes';
import { utf8LengthOf } from '../common/utf8';
import { bomOf } from '../input/encodings';
import type { Piece } from '../input/source';
import { Checker } from '../lint/checker';
import type { FindingId, Tally } from '../lint/finding-list';
import type { LateFixes, OfferedFix } from '../lint/reporting';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import type { Edit, Safety } from '../rules/rule';
import type { FileStats } from '../table/table';
import type { Encoding } from '../input/decoder';
import { TableReader } from '../table/table-reader';
import { isAllowedIn } from './allowed-fixes';
import { appendWithEnding } from './new-endings';
import { planRecord } from './record-plan';
import { SourceCursor } from './source-cursor';
import type { Verifier } from './verifier';

/** The fixes to make in one round, and what the previous pass found in the same bytes. */
export interface Round {
  encoding: Encoding;
  stats: FileStats;
  lateFixes: LateFixes;
  /** The tallies of the rules that have something to fix. */
  tallies: Tally[];
  allowed: readonly Safety[];
  /** For each rule that is named here, only the fixes of these findings are made. */
  findingIds?: ReadonlyMap<string, ReadonlySet<FindingId>>;
}

/** Takes a file's bytes in pieces, and returns them changed. What it returns is valid until the next call. */
export interface Transform {
  write(piece: Piece): Uint8Array;
  end(): Uint8Array;
  readonly fixedCount: number;
  readonly hasChanged: boolean;
  /** How many more records the result has. */
  readonly addedRecords: number;
}

/** One round of edits, in flat memory. Bytes that are not edited are copied as they are. */
export class Rewriter implements Transform {
  fixedCount = 0;
  addedRecords = 0;
  hasChanged = false;

  private readonly reader: TableReader;
  private readonly source: SourceCursor;
  private readonly output = new ByteQueue();
  private bomToSkip: number;
  /** How much longer the decoded result is than the original, so far. */
  private growth = 0;

  constructor(
    settings: Settings,
    private readonly round: Round,
    private readonly verifier: Verifier,
    /** Whoever wants to hear of each edit, if anyone does. */
    private readonly editListener: () => ((edit: Edit) => void) | undefined,
  ) {
    const { encoding, tallies } = round;
    const bom = (encoding.hasBom && bomOf(encoding.name)) || NO_BYTES;
    this.source = new SourceCursor(encoding.name, encoding.changeAt < Infinity);
    this.bomToSkip = bom.length;
    if (tallies.some(({ wholeFileChange }) => wholeFileChange === 'remove-bom')) this.fixedCount++;
    else this.output.push(bom);
    this.hasChanged = this.fixedCount > 0;
    const checker = new Checker({ ...settings, maxFindings: 0 }, { fixing: round });
    this.reader = new TableReader(settings, {
      start: (table) => checker.start(table),
      record: (record) => this.fix(record, checker),
      run: (run) => this.fixRun(run, checker),
    });
  }

  write(piece: Piece): Uint8Array {
    this.source.push(piece.bytes.subarray(this.bomToSkip));
    this.bomToSkip = Math.max(0, this.bomToSkip - piece.bytes.length);
    this.reader.write(piece);
    this.source.copyTo(this.reader.offset, this.output);
    return this.output.takeAll();
  }

  end(): Uint8Array {
    this.reader.end();
    this.output.push(this.source.takeRest());
    return this.output.takeAll();
  }

  /** Returns whether any fix was allowed. */
  private fix(record: RawRecord, checker: Checker): boolean {
    const fixes = checker.record(record).fixes.filter((fix) => isAllowedIn(this.round, fix));
    this.apply(record, fixes);
    return fixes.length > 0;
  }

  /** Once one record has been given a new ending, the rest of a run that is alike get theirs in one step. */
  private fixRun(run: CleanRun, checker: Checker): void {
    const { source, output, round } = this;
    const { newEnding } = checker;
    const first = run.record(0);
    const isAlike = !first.isUncertain && round.encoding.name === 'utf-8' && round.lateFixes.size === 0;
    if (this.fix(first, checker) && isAlike && newEnding !== undefined && !this.editListener()) {
      this.growth += appendWithEnding(run, 1, source.encode(newEnding), output);
      source.skipTo(first.origin + run.startOf(run.count));
    } else {
      for (let index = 1; index < run.count; index++) this.fix(run.record(index), checker);
    }
  }

  private apply(record: RawRecord, fixes: OfferedFix[]): void {
    if (fixes.length === 0 && !record.isGuess) return;
    const { source, output } = this;
    const { edits, fixedCount, expected } = planRecord(record, fixes);
    this.fixedCount += fixedCount;
    this.hasChanged ||= edits.length > 0;
    if (expected && record.kind === 'fields') this.addedRecords += expected.length - 1;
    if (expected?.length) this.verifier.expect(record.origin + record.start + this.growth, expected[0], record.line);
    const onEdit = this.editListener();
    if (onEdit) for (const edit of edits) onEdit(edit);
    let nextRecord = 1;
    for (const { start, end, text, startsRecord } of edits) {
      source.copyTo(start, output);
      source.skipTo(end);
      const bytes = source.encode(text);
      output.push(bytes);
      this.growth += (this.round.encoding.name === 'utf-8' ? bytes.length : utf8LengthOf(text)) - (end - start);
      if (expected && startsRecord) this.verifier.expect(end + this.growth, expected[nextRecord++], record.line);
    }
  }
}
