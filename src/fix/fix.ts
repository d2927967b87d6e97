import { decodeUtf8 } from '../common/utf8';
import { type Input, pieceOf } from '../input/source';
import { aBoolean, type Check } from '../options/checks';
import type { LintOptions, AsArgument } from '../options/table';
import type { LintReport } from '../lint/report';
import { resolveSettings } from '../lint/settings';
import { fixInMemory } from './in-memory';

export interface FixOptions extends LintOptions {
  /** Also makes the fixes that are guesses. */
  unsafe?: boolean;
}

export interface FixResult<Output> {
  output: Output;
  /** How many findings were fixed. */
  fixedCount: number;
  /** The findings that remain in `output`. */
  report: LintReport;
  /** Present if fixes were not made because the result did not read back as meant. It says why. */
  withheld?: string;
}

export const FIX_CHECKS: Record<string, Check> = { unsafe: aBoolean };

/** UTF-8 cannot hold half a surrogate pair, so each became U+FFFD on the way in. This puts them back, if all survived. */
function restoreSurrogates(original: string, fixed: string): string | undefined {
  const replaced = original.match(/[\p{Cs}\ufffd]/gu) ?? [];
  if (replaced.every((character) => character === '\ufffd')) return fixed;
  let next = 0;
  const restored = fixed.replace(/\ufffd/g, () => replaced[next++]);
  return next === replaced.length ? restored : undefined;
}

/** Fixes a file that is in memory. Only what is wrong changes, and the output has the input's type. */
export function fix(input: string, options?: AsArgument<FixOptions>): FixResult<string>;
export function fix(input: Uint8Array | ArrayBuffer, options?: AsArgument<FixOptions>): FixResult<Uint8Array>;
export function fix(input: Input, options?: AsArgument<FixOptions>): FixResult<string | Uint8Array>;
export function fix(input: Input, options: AsArgument<FixOptions> = {}): FixResult<string | Uint8Array> {
  const settings = resolveSettings(options, FIX_CHECKS);
  const { bytes, accepted, fixedCount, withheld } = fixInMemory(pieceOf(input), settings, {
    isUnsafe: !!options.unsafe,
  });
  const result = { fixedCount, report: accepted.checked.outcome.report, ...(withheld && { withheld }) };
  if (typeof input !== 'string')
    return { output: globalThis.Buffer?.isBuffer(input) ? Buffer.from(bytes) : bytes, ...result };
  const output = restoreSurrogates(input, decodeUtf8(bytes));
  if (output === undefined) throw new TypeError('The text holds lone surrogates in a line that a fix would remove.');
  return { output, ...result };
}
