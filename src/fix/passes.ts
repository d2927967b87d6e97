import { NO_BYTES } from '../common/bytes';
import type { Piece } from '../input/source';
import { Linter, type LintHooks } from '../lint/linter';
import type { LintReport, Outcome } from '../lint/report';
import type { Settings } from '../lint/settings';
import type { Safety } from '../rules/rule';
import { Rewriter, type Round } from './rewriter';
import { Verifier } from './verifier';

/** One reading of the file. Whoever holds the file pushes it through, and keeps what comes out if `isAccepted`. */
export interface Pass {
  /** Whether anything comes out. */
  rewrites: boolean;
  write(piece: Piece): Uint8Array;
  end(): Uint8Array;
  /** Known after `end`. */
  isAccepted: boolean;
}

export interface FixOutcome {
  /** What remains. */
  outcome: Outcome;
  fixedCount: number;
  /** The file before any fix. */
  original: LintReport;
  /** Why fixes that were on offer were not made. */
  withheld?: string;
}

/** A linter that has read the file as it now is. */
interface Reading {
  linter: Linter;
  outcome: Outcome;
}

/** Each round mends at least one fault of each record that has any, and few records need a second. */
const MOST_ROUNDS = 12;

function* read(settings: Settings, hooks: LintHooks): Generator<Pass, Reading> {
  const linter = new Linter(settings, hooks);
  const write = (piece: Piece): Uint8Array => {
    if (!linter.isDone) linter.write(piece);
    return NO_BYTES;
  };
  yield { rewrites: false, isAccepted: false, write, end: () => NO_BYTES };
  return { linter, outcome: linter.end() };
}

/** Whether the result is the same table, less the records and trailing columns that were removed. */
function isReadAlike({ outcome, linter }: Reading, is: LintReport, removedRecords: number): boolean {
  const was = outcome.report;
  if (is.recordCount !== was.recordCount - removedRecords) return false;
  const widths = [was.fieldCount, was.fieldCount - (linter.file?.survey.trailingColumns ?? 0), 0];
  // A table that is left with one column has no delimiter to detect.
  const isSameDelimiter = is.dialect.delimiter === was.dialect.delimiter || (is.fieldCount <= 1 && was.fieldCount > 1);
  return widths.includes(is.fieldCount) && isSameDelimiter && is.dialect.quote === was.dialect.quote;
}

function whyRejected(
  before: Reading,
  after: LintReport,
  rewriter: Rewriter,
  { mismatchLine }: Verifier,
  isSafe: boolean,
): string | undefined {
  if (rewriter.utf8Balance > 0) return 'most of the text further on is UTF-8 already, which converting would garble';
  if (mismatchLine !== undefined) return `the record on line ${mismatchLine} would then be read differently`;
  if (!isReadAlike(before, after, rewriter.removedRecords)) return 'the file would then be read differently';
  return isSafe && after.errorCount > before.outcome.report.errorCount
    ? 'the file would then have more errors'
    : undefined;
}

/** Returns the new reading and how many were fixed, or why the round was thrown away. */
function* rewrite(
  settings: Settings,
  before: Reading,
  { allowed, rules }: Omit<Round, 'file'>,
  keepsExcerpts: boolean,
): Generator<Pass, [Reading, number] | string> {
  const { file } = before.linter;
  if (!file) throw new Error('The file has not been read.');
  const verifier = new Verifier(settings, keepsExcerpts);
  const rewriter = new Rewriter(settings, { file, rules, allowed }, verifier);
  let isText = false;
  let result: [Reading, number] | string = 'the file was not read to its end';
  const checked = (bytes: Uint8Array): Uint8Array => {
    verifier.write({ bytes, isText });
    return bytes;
  };
  const pass: Pass = {
    rewrites: true,
    isAccepted: false,
    write(piece) {
      ({ isText } = piece);
      return checked(rewriter.write(piece));
    },
    end() {
      const rest = checked(rewriter.end());
      const outcome = verifier.end();
      const reason = whyRejected(before, outcome.report, rewriter, verifier, !allowed.includes('unsafe'));
      result = reason ?? [{ linter: verifier.linter, outcome }, rewriter.fixedCount];
      pass.isAccepted = reason === undefined;
      return rest;
    },
  };
  yield pass;
  return result;
}

/** All that is on offer; then, in case that is withheld, the safe fixes; then those without the matters of style. */
function attemptsFor(linter: Linter, isUnsafe: boolean): Omit<Round, 'file'>[] {
  const offer = (...allowed: Safety[]): Omit<Round, 'file'> => ({ allowed, rules: linter.rulesWithFixes(allowed) });
  const safe = offer('safe');
  const essential = safe.rules.filter(({ check }) => check?.on !== 'every-record');
  const attempts = [...(isUnsafe ? [offer('safe', 'unsafe')] : []), safe];
  if (essential.length < safe.rules.length) attempts.push({ ...safe, rules: essential });
  return attempts.filter(({ rules }) => rules.length > 0);
}

/** Fixes a file in rounds until nothing is left to fix. It does no I/O, so memory and disk can both drive it. */
export function* fixInPasses(
  settings: Settings,
  isUnsafe: boolean,
  hooks: LintHooks = {},
): Generator<Pass, FixOutcome> {
  // No schema rule has a fix, so values are only checked once the structure is settled.
  const structure = { ...settings, schema: undefined };
  const keepsExcerpts = hooks.keepsExcerpts ?? false;
  let reading = yield* read(structure, { keepsExcerpts });
  const original = reading.outcome.report;
  let fixedCount = 0;
  let withheld: string | undefined;

  for (let round = 0, hasChanged = true; hasChanged && round < MOST_ROUNDS; round++) {
    hasChanged = false;
    withheld = undefined;
    for (const attempt of attemptsFor(reading.linter, isUnsafe)) {
      if (hasChanged) break;
      const result = yield* rewrite(structure, reading, attempt, keepsExcerpts);
      if (typeof result === 'string') {
        withheld ??= `Some fixes were withheld, because ${result}. State the dialect with options, or make them by hand.`;
      } else {
        [reading, hasChanged] = [result[0], true];
        fixedCount += result[1];
      }
    }
    if (hasChanged && round === MOST_ROUNDS - 1) withheld = `Fixing stopped after ${MOST_ROUNDS} rounds. Run it again.`;
  }
  const { outcome } = settings.schema ? yield* read(settings, hooks) : reading;
  return { outcome, original, fixedCount, withheld };
}
