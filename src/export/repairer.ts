import { ByteQueue } from '../common/bytes';
import { encodeUtf8, UTF8_BOM } from '../common/utf8';
import { isAllowedIn } from '../fix/allowed-fixes';
import { planRecord, type RecordPlan } from '../fix/record-plan';
import type { Round } from '../fix/rewriter';
import type { Piece } from '../input/source';
import { Checker } from '../lint/checker';
import { LeftOutLines } from '../lint/left-out-lines';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import { TableReader } from '../table/table-reader';
import { Origins } from './origins';

const LINE_BREAKS = /\r*\n|\r/g;

/** The text of each record that a line becomes, and how many lines below the first it starts. */
function partsOf(record: RawRecord, { edits }: RecordPlan): { text: string; lineOffset: number }[] {
  const cuts = edits.filter(({ startsRecord }) => startsRecord);
  let [start, lineOffset] = [record.start, 0];
  return [...cuts, undefined].map((cut) => {
    const text = record.text(start, cut ? cut.start - record.origin : record.end);
    const part = { text: cut ? text.replace(/(\r*\n|\r)$/, '') : text, lineOffset };
    lineOffset += text.match(LINE_BREAKS)?.length ?? 0;
    start = cut ? cut.end - record.origin : start;
    return part;
  });
}

/**
 * One round of fixes, as a stage of an export. Unlike the fixer's `Rewriter` it gives UTF-8 whatever the input is, and
 * says where each line of its output comes from.
 */
export class Repairer {
  readonly origins = new Origins();
  fixedCount = 0;
  hasChanged = false;
  /** How many records the fixes removed, and how many they added by splitting a line. */
  removedCount = 0;
  addedCount = 0;
  /** How many blank lines they removed. */
  blankCount = 0;
  readonly leftOut = new LeftOutLines();

  private readonly reader: TableReader;
  private readonly output = new ByteQueue();
  private offset = 0;
  private followsChange = false;
  private inputShift = 0;

  /** `earlier` is for input that comes from another round. */
  constructor(
    settings: Settings,
    private readonly round: Round,
    private readonly earlier: Origins | undefined,
  ) {
    // The next reader drops one mark, which must not be one that belongs to the first value.
    this.output.push(UTF8_BOM);
    // No schema rule has a fix.
    const checker = new Checker({ ...settings, schema: undefined, maxFindings: 0 }, { fixing: round });
    this.reader = new TableReader(settings, {
      start: (table) => (checker.start(table), 'all-records'),
      record: (record) => this.take(record, checker),
      run: (run) => this.takeRun(run, checker),
    });
  }

  /** The result is valid until the next call. */
  write(piece: Piece): Piece {
    this.reader.write(piece);
    return { bytes: this.output.takeAll(), isText: true };
  }

  end(): Piece {
    this.reader.end();
    return { bytes: this.output.takeAll(), isText: true };
  }

  private takeRun(run: CleanRun, checker: Checker): void {
    const isUnchanged = checker.interest === 'faulty-records' && this.round.lateFixes.size === 0;
    // The first record may need an origin, and so may any that an earlier round changed.
    const count = isUnchanged && !this.earlier ? 1 : run.count;
    for (let index = 0; index < count; index++) this.take(run.record(index), checker);
    this.emit(run.bytes.subarray(run.startOf(count), run.startOf(run.count)));
  }

  private take(record: RawRecord, checker: Checker): void {
    const ownLine = record.line;
    const text = this.earlier?.restore(record);
    const fixes = checker.record(record).fixes.filter((fix) => isAllowedIn(this.round, fix));
    const plan = fixes.length > 0 ? planRecord(record, fixes) : undefined;
    const { line } = record;
    const isAfterChange = this.followsChange || line - ownLine !== this.inputShift;
    this.inputShift = line - ownLine;
    this.followsChange = !!plan?.edits.length;
    if (plan?.edits.length) return this.apply(record, plan, text);
    if (isAfterChange || text !== undefined) this.origins.add({ offset: this.offset, line, text });
    this.emit(record.bytes.subarray(record.start, record.next));
  }

  private apply(record: RawRecord, plan: RecordPlan, earlierText: string | undefined): void {
    const { bytes, origin, line } = record;
    const { edits, expected } = plan;
    const parts = partsOf(record, plan);
    if (parts.length === 1) parts[0].text = earlierText ?? parts[0].text;
    let index = 0;
    const startRecord = (): void => {
      const { text, lineOffset } = parts[index];
      this.origins.add({ offset: this.offset, line: line + lineOffset, text, values: expected?.[index++] });
    };
    const isRemoved = expected?.length === 0;
    if (!isRemoved) startRecord();
    let at = record.start;
    for (const { start, end, text, startsRecord } of edits) {
      this.emit(bytes.subarray(at, start - origin));
      this.emit(encodeUtf8(text));
      at = end - origin;
      if (startsRecord) startRecord();
    }
    this.emit(bytes.subarray(at, record.next));
    this.hasChanged = true;
    this.fixedCount += plan.fixedCount;
    this.addedCount += parts.length - 1;
    if (!isRemoved) return;
    this.leftOut.add(record);
    if (record.kind === 'fields') this.removedCount++;
    else this.blankCount++;
  }

  private emit(bytes: Uint8Array): void {
    this.output.push(bytes);
    this.offset += bytes.length;
  }
}
