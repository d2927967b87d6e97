import { type Applied, fixInMemory } from '../fix/in-memory';
import { hasAllowedFix, type Selection } from '../fix/round';
import { type CheckedFile, Verifier } from '../fix/verifier';
import { type Piece, slicesOf } from '../input/source';
import { type FindingId, limited } from '../lint/finding-list';
import type { Finding, Outcome } from '../lint/report';
import type { KnownFindings } from '../lint/known-findings';
import { idOfChoice } from '../lint/reporting';
import type { Settings } from '../lint/settings';
import type { Safety } from '../rules/report';
import { type CellPosition, cellAt } from './cell-at';
import { describeFixes, type FindingFix, type WantedFix } from './finding-fixes';

export interface ReviewOptions {
  keepsExcerpts?: boolean;
  keepsEdits?: boolean;
  /**
   * Returns the baseline's findings, which are not listed. It is called for each pass, because a pass uses up their
   * counts. `fixAll` still fixes these findings, as `--fix` does.
   */
  makeKnown?: () => KnownFindings;
}

const STEP_SIZE = 256 * 1024;

function* check({ bytes, isText }: Piece, settings: Settings, options: ReviewOptions): Generator<void, CheckedFile> {
  const verifier = new Verifier(settings, { keepsExcerpts: options.keepsExcerpts, known: options.makeKnown?.() });
  for (const slice of slicesOf(bytes, STEP_SIZE)) yield verifier.reader.write({ bytes: slice, isText });
  return verifier.end();
}

function finish<Result>(steps: Generator<void, Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/**
 * One version of a file that someone is mending: its findings, their fixes, and what each fix would make of it.
 * A review never changes, and its bytes must not be changed. Make a new review for the result of a fix.
 */
export class Review {
  constructor(
    private readonly piece: Piece,
    readonly settings: Settings,
    private readonly options: ReviewOptions = {},
    private readonly file: CheckedFile = finish(check(piece, settings, options)),
  ) {}

  /** Makes a review in short steps, so that the caller can do other work between them, or give up. */
  static *inSteps(piece: Piece, settings: Settings, options: ReviewOptions = {}): Generator<void, Review> {
    return new Review(piece, settings, options, yield* check(piece, settings, options));
  }

  get outcome(): Outcome {
    return this.file.outcome;
  }

  /** Whether `fixAll` has a safe fix to make. The fix may be for a finding that is not listed. */
  get hasSafeFix(): boolean {
    return this.file.tallies.some((tally) => hasAllowedFix(tally, ['safe']));
  }

  /** How many of a rule's findings, listed or not, are known to have a fix of each kind. */
  fixableBy(ruleName: string): Record<Safety, number> {
    return this.outcome.fixable.byRule?.get(ruleName) ?? { safe: 0, unsafe: 0 };
  }

  /**
   * The fixes of these findings of `outcome`, as plain data, each with at most `mostRecords` of the records that it
   * changes. It takes one pass for them all. Only `fixFindings` checks that the result reads back as meant.
   */
  fixesOf(findings: readonly Finding[], mostRecords: number, choice?: number): Map<Finding, FindingFix> {
    const { piece, settings, file, options } = this;
    return describeFixes(piece, settings, file, this.wantedFixes(findings, choice), mostRecords, options.makeKnown?.());
  }

  /** For those of these findings that have `readings`: what each reading would change. */
  readingsOf(findings: readonly Finding[]): Map<Finding, FindingFix[]> {
    const passes = [0, 1].map((choice) => this.fixesOf(findings, 1, choice));
    return new Map(
      [...passes[0].keys()].map((finding) => [finding, passes.flatMap((each) => each.get(finding) ?? [])]),
    );
  }

  /**
   * Makes the fixes of these findings of `outcome` together, in every record that they cover. With `choice`, it writes
   * down the reading of that index in their `readings` instead.
   */
  fixFindings(findings: readonly Finding[], choice?: number): Applied {
    const wanted = this.wantedFixes(findings, choice);
    const selection = new Map<string, Set<FindingId> | undefined>();
    for (const { finding, findingId } of wanted) {
      const ids = selection.get(finding.rule) ?? new Set<FindingId>();
      selection.set(finding.rule, findingId === undefined ? undefined : ids.add(findingId));
    }
    return this.apply(
      wanted.some(({ safety }) => safety === 'unsafe'),
      selection,
    );
  }

  /** Whether a rule's fix changes the file as a whole, and not only the record of a finding. */
  fixesWholeFile(ruleName: string): boolean {
    return this.file.tallies.some(
      (tally) => tally.rule.name === ruleName && (tally.wholeFileChange || tally.hasTableFix),
    );
  }

  /** Does what `--fix` does, for all rules or for one. It covers the findings that are not listed too. */
  fixAll(isUnsafe: boolean, rule?: string): Applied {
    return this.apply(isUnsafe, rule === undefined ? undefined : new Map([[rule, undefined]]));
  }

  /** The field at an offset of the decoded file. There is none in a line that is not a record. */
  cellAt(offset: number): CellPosition | undefined {
    return cellAt(this.piece, this.settings, offset);
  }

  private wantedFixes(findings: readonly Finding[], choice?: number): WantedFix[] {
    const asked = new Set(findings);
    return this.file.tallies.flatMap((tally) =>
      tally.listed.flatMap((finding, index) => {
        if (choice !== undefined) {
          const findingId = idOfChoice(tally.listedIds[index], choice);
          return finding.readings && asked.has(finding) ? { finding, tally, safety: 'unsafe' as const, findingId } : [];
        }
        // A finding that covers several records may have a fix only in the later ones.
        const safety = finding.fix ?? (tally.hasUnknownFixes ? limited('unsafe', tally.limit) : null);
        if (!safety || !asked.has(finding)) return [];
        return { finding, tally, safety, findingId: tally.hasTableFix ? undefined : tally.listedIds[index] };
      }),
    );
  }

  private apply(isUnsafe: boolean, selection?: Selection): Applied {
    return fixInMemory(this.piece, this.settings, { isUnsafe, selection, keepsEdits: this.options.keepsEdits });
  }
}
