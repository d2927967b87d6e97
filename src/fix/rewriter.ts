import { ByteQueue, CR, LF, NO_BYTES } from '../common/bytes';
import { utf8LengthOf } from '../common/utf8';
import { bomOf } from '../input/encodings';
import type { Piece } from '../input/source';
import type { Checker } from '../lint/checker';
import { LeftOutLines } from '../lint/left-out-lines';
import type { Verdict } from '../lint/reporting';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import type { CleanRun } from '../parser/simd/clean-run';
import type { Edit } from '../rules/report';
import { appendWithEnding } from './new-endings';
import { type FileEdit, fileEditOf, planRecord, type RecordPlan } from './record-plan';
import { isAllowedIn, type Round } from './round';
import { SourceCursor } from './source-cursor';
import { type CheckedLines, type FixedLine, Verifier } from './verifier';

/** What one round has changed. */
export class Changes {
  hasChanged = false;
  fixedCount = 0;
  /** How many records the fixes removed, and how many they added by splitting a line. */
  removedCount = 0;
  addedCount = 0;
  removedBlankCount = 0;
  readonly removedLines = new LeftOutLines();
  /** How many fields the first record has now, if a fix changed that record. */
  firstWidth: number | undefined;
  /** A fix was not made because the file's encoding lacks a character of it. */
  lacksCharacter = false;
}

/** One round of fixes. It takes a file's bytes in pieces, and what it returns is valid until the next call. */
export interface Stage {
  readonly changes: Changes;
  /** Takes what the previous stage says about a line, before the bytes of that line. */
  expect(line: FixedLine): void;
  write(piece: Piece): Uint8Array;
  end(): Uint8Array;
}

export interface StageOutput {
  /** Tells the next stage, or the final check, what a line of this stage's output must hold. */
  expect(line: FixedLine): void;
  /** If true, `expect` also gets the number and the text that each line had in the input. */
  tracesInput?: boolean;
  onEdit?(edit: FileEdit): void;
}

const LINE_BREAKS = /\r*\n|\r/g;

/** The text of each record that a line becomes. If there are several, each also gets the line on which its text starts. */
function partsOf(record: RawRecord, edits: readonly Edit[]): Pick<FixedLine, 'line' | 'inputText'>[] {
  let { start, line } = record;
  if (!edits.some(({ startsRecord }) => startsRecord)) return [{ inputText: record.text() }];
  return [...edits.filter(({ startsRecord }) => startsRecord), undefined].map((cut) => {
    const text = record.text(start, cut ? cut.start : record.end);
    const part = { line, inputText: cut ? text.replace(/(\r*\n|\r)$/, '') : text };
    line += text.match(LINE_BREAKS)?.length ?? 0;
    start = cut ? cut.end : start;
    return part;
  });
}

/** Whether an edit adds or removes a line break. */
function movesLines({ bytes }: RawRecord, { start, end, text }: Edit): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === LF || bytes[at] === CR) return true;
  return text.includes('\n') || text.includes('\r');
}

/** Makes one round's edits, in flat memory. Bytes that are not edited are copied as they are. */
export class Rewriter implements Stage, CheckedLines {
  readonly changes = new Changes();
  private readonly input: Verifier;
  private readonly source: SourceCursor;
  private readonly output = new ByteQueue();
  private bomToSkip: number;
  /** How much longer the decoded result is than the original, so far. */
  private growth = 0;

  constructor(
    settings: Settings,
    private readonly round: Round,
    private readonly next: StageOutput,
  ) {
    const { encoding, stats, lateFixes } = round.before;
    const bom = (encoding.hasBom && bomOf(encoding.name)) || NO_BYTES;
    this.source = new SourceCursor(encoding.name, encoding.changeAt < Infinity);
    this.bomToSkip = bom.length;
    if (!round.tallies.some(({ wholeFileChange }) => wholeFileChange === 'remove-bom')) this.output.push(bom);
    else Object.assign(this.changes, { hasChanged: true, fixedCount: 1 });
    const fixing = { stats, lateFixes, allowed: round.allowed, wantsChoices: round.selection !== undefined };
    this.input = new Verifier({ ...settings, maxFindings: 0 }, { fixing }, this);
  }

  expect({ offset, line, inputText }: FixedLine): void {
    // The promised values are not passed on, because an earlier pass has checked them.
    this.input.reader.requests.add({ offset, line, inputText });
  }

  write(piece: Piece): Uint8Array {
    this.source.push(piece.bytes.subarray(this.bomToSkip));
    this.bomToSkip = Math.max(0, this.bomToSkip - piece.bytes.length);
    this.input.reader.write(piece);
    this.source.copyTo(this.input.reader.offset, this.output);
    return this.output.takeAll();
  }

  end(): Uint8Array {
    this.input.reader.end();
    this.output.push(this.source.takeRest());
    return this.output.takeAll();
  }

  line(record: RawRecord, verdict: Verdict, earlier?: FixedLine): void {
    if (earlier) this.next.expect({ ...earlier, offset: record.offset + this.growth });
    const fixes = verdict.fixes.filter((fix) => isAllowedIn(this.round, fix));
    // A record that was read by a guess must be read in the same way after the fixes around it.
    if (fixes.length > 0 || record.isGuess) this.apply(record, planRecord(record, fixes), earlier?.inputText);
  }

  /** All records of a run have the same line ending. If the only fix changes that ending, they are all rewritten in one step. */
  run(run: CleanRun, checker: Checker): void {
    const { source, output, round, next } = this;
    const first = run.record(0);
    const isAlike = round.before.encoding.name === 'utf-8' && !first.isUncertain && checker.runListenerCount === 1;
    if (!isAlike || next.onEdit || next.tracesInput || !round.tallies.some(({ rule }) => rule.once))
      return checker.run(run, (record, verdict) => this.line(record, verdict));
    const verdict = checker.record(first);
    const [edit, ...others] = planRecord(
      first,
      verdict.fixes.filter((fix) => isAllowedIn(round, fix)),
    ).edits;
    this.line(first, verdict);
    if (edit?.start !== first.end || others.length > 0)
      return checker.run(run, (record, each) => this.line(record, each), 1);
    this.growth += appendWithEnding(run, 1, source.encode(edit.text) ?? NO_BYTES, output);
    source.skipTo(run.endOffset);
  }

  private apply(record: RawRecord, plan: RecordPlan, earlierText: string | undefined): void {
    const { source, output, changes, next } = this;
    const { edits, expected } = plan;
    const texts = edits.map(({ text }) => source.encode(text));
    if (texts.includes(undefined)) return void (changes.lacksCharacter = true);
    this.count(record, plan);
    const parts = next.tracesInput && edits.length > 0 ? partsOf(record, edits) : [];
    if (parts.length === 1) parts[0].inputText = earlierText ?? parts[0].inputText;
    let index = 0;
    const startRecord = (offset: number): void => {
      const values = expected?.[index];
      const { line, inputText } = parts[index++] ?? { inputText: earlierText };
      if (values || parts.length > 0)
        next.expect({
          offset: offset + this.growth,
          promise: values && { values, line: record.line },
          line,
          inputText,
        });
    };
    if (expected?.length !== 0) startRecord(record.offset);
    edits.forEach((edit, at) => {
      const inFile = fileEditOf(record, edit);
      const { start, end, text } = inFile;
      const bytes = texts[at] as Uint8Array;
      next.onEdit?.(inFile);
      source.copyTo(start, output);
      source.skipTo(end);
      output.push(bytes);
      this.growth += (source.isUtf8 ? bytes.length : utf8LengthOf(text)) - (end - start);
      if (edit.startsRecord) startRecord(end);
    });
    if (parts.length > 0 && (expected?.length !== 1 || edits.some((edit) => movesLines(record, edit))))
      next.expect({ offset: record.nextOffset + this.growth, line: this.input.reader.line });
  }

  private count(record: RawRecord, { edits, fixedCount, expected }: RecordPlan): void {
    const { changes } = this;
    changes.fixedCount += fixedCount;
    changes.hasChanged ||= edits.length > 0;
    if (record.number === 1) changes.firstWidth = expected?.[0]?.length;
    if (expected?.length === 0) {
      changes.removedLines.add(record);
      if (record.kind === 'fields') changes.removedCount++;
      else changes.removedBlankCount++;
    } else if (expected) {
      changes.addedCount += expected.length - 1;
    }
  }
}
