import { ByteQueue, NO_BYTES } from '../common/bytes';
import { encodeUtf8, UTF8_BOM } from '../common/utf8';
import { bomOf, isUtf16, utf8Balance } from '../input/encodings';
import type { Piece } from '../input/source';
import { safetyOf } from '../lint/findings';
import { Linter } from '../lint/linter';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import type { Fault, FileContext, Rule, Safety } from '../rules/rule';
import { planRecord, type Proposal } from './record-plan';
import { SourceCursor } from './source-cursor';
import type { Verifier } from './verifier';

export interface Round {
  /** What a reading of the same bytes found. */
  file: FileContext;
  /** The rules that have something to fix. */
  rules: Rule[];
  allowed: readonly Safety[];
}

/** One round of fixes: bytes in, fixed bytes out, in flat memory. */
export class Rewriter {
  fixedCount = 0;
  removedRecords = 0;
  /** When converting from a guessed byte encoding: above 0, the file is UTF-8 after all. */
  utf8Balance = 0;

  private readonly linter: Linter;
  private readonly source: SourceCursor;
  private readonly output = new ByteQueue();
  /** Converting rewrites every byte, so it is a round of its own. */
  private readonly converts: boolean;
  private bomToSkip: number;
  private proposals: Proposal[] = [];
  /** How much longer the decoded result is than the original, so far. */
  private growth = 0;

  constructor(
    settings: Settings,
    private readonly round: Round,
    private readonly verifier: Verifier,
  ) {
    const { encoding, survey } = round.file;
    const makes = (change: string): boolean => round.rules.some(({ fixer }) => fixer?.make === change);
    const bom = (encoding.hasBom && bomOf(encoding.name)) || NO_BYTES;
    this.converts = makes('convert-to-utf8');
    this.source = new SourceCursor(encoding.name);
    this.bomToSkip = bom.length;
    if (this.converts || makes('remove-bom')) this.fixedCount++;
    if (encoding.hasBom && !makes('remove-bom')) this.output.push(this.converts ? UTF8_BOM : bom);
    this.linter = new Linter(
      settings,
      this.converts
        ? { onText: (text) => this.output.push(text) }
        : {
            survey: { ...survey },
            onFault: (rule, fault, isFinding) => this.propose(rule, fault, isFinding),
            onRecord: (record) => this.apply(record),
          },
    );
  }

  /** Returns the next of the result, which holds until the next call. */
  write(piece: Piece): Uint8Array {
    if (!this.converts) this.source.push(piece.bytes.subarray(this.bomToSkip));
    else if (!isUtf16(this.round.file.encoding.name)) this.utf8Balance += utf8Balance(piece.bytes);
    this.bomToSkip = Math.max(0, this.bomToSkip - piece.bytes.length);
    this.linter.write(piece);
    if (!this.converts) this.output.push(this.source.takeTo(this.linter.offset));
    return this.release();
  }

  end(): Uint8Array {
    this.linter.end();
    this.output.push(this.source.takeRest());
    return this.release();
  }

  private release(): Uint8Array {
    const { bytes } = this.output;
    this.output.drop(bytes.length);
    return bytes;
  }

  private propose(rule: Rule, fault: Fault, isFinding: boolean): void {
    const make = rule.fixer?.make;
    const safety = safetyOf(rule, fault);
    if (
      typeof make === 'function' &&
      safety &&
      this.round.rules.includes(rule) &&
      this.round.allowed.includes(safety)
    ) {
      this.proposals.push({ rule, fault, fix: make(fault), isFinding });
    }
  }

  private apply(record: RawRecord): void {
    if (this.proposals.length === 0 && !record.isGuess) return;
    const { source, output } = this;
    const { edits, fixedCount, isRemoved, expectedValues } = planRecord(record, this.proposals);
    this.proposals = [];
    this.fixedCount += fixedCount;
    if (isRemoved && record.kind === 'fields') this.removedRecords++;
    if (expectedValues)
      this.verifier.expect({
        offset: record.origin + record.start + this.growth,
        values: expectedValues,
        line: record.line,
      });
    for (const { start, end, text } of edits) {
      output.push(source.takeTo(record.origin + start));
      source.takeTo(record.origin + end);
      const bytes = source.encode(text);
      output.push(bytes);
      this.growth += (this.round.file.encoding.name === 'utf-8' ? bytes : encodeUtf8(text)).length - (end - start);
    }
  }
}
