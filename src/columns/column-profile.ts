import { SPACE } from '../common/bytes';
import {
  COMMON_MARKS,
  MOST_GAIN_FROM_PATTERN,
  MOST_GAIN_FROM_REPEAT,
  NEXT_RUN,
  type RunKind,
  UNLIKE_OTHERS,
} from './priors';
import { DIGIT, EDGE, LOWER, UPPER, type ValueShape } from './value-shape';

const RUN_KINDS = new Map<number, RunKind>([
  [EDGE, 'edge'],
  [DIGIT, 'digit'],
  [UPPER, 'upper'],
  [LOWER, 'lower'],
  [SPACE, 'space'],
  [0x2c, 'comma'],
  [0x3b, 'comma'],
  [0x2e, 'point'],
]);

const LOG_PRIORS = new Float32Array(128 * 128);

/** The log of the chance of a run after another, when nothing is known of the column. */
function priorOfRun(before: number, run: number): number {
  const known = LOG_PRIORS[before * 128 + run];
  if (known !== 0) return known;
  const kind = RUN_KINDS.get(run) ?? 'other';
  const chance = NEXT_RUN[RUN_KINDS.get(before) ?? 'other'][kind] / (kind === 'other' ? COMMON_MARKS : 1);
  LOG_PRIORS[before * 128 + run] = Math.log(chance);
  return LOG_PRIORS[before * 128 + run];
}

/** How often something was seen, and what followed it. */
class Counts {
  total = 0;
  next: Map<number, Counts> | undefined = undefined;
  /** The log of its chance, as worked out when the profile had `cachedAt` values. */
  cached = -0.5;
  cachedAt = -1;

  /** Counts one more `key` after this, and returns the counts of that key. */
  add(key: number): Counts {
    this.total++;
    let counts = (this.next ??= new Map()).get(key);
    if (!counts) this.next.set(key, (counts = new Counts()));
    return counts;
  }
}

/** What one column holds, learnt from its values. With none, it describes any value. */
export class ColumnProfile {
  /** A tree of the four keys of each value. */
  private readonly values = new Counts();
  /** Which run follows which. Each pattern counts once, since this judges only patterns that are new or rare. */
  private readonly runs = new Counts();

  get size(): number {
    return this.values.total;
  }

  add(shape: ValueShape): void {
    const pattern = this.values.add(shape.pattern);
    if (pattern.total === 0) {
      for (let i = 0; i <= shape.runs.length; i++)
        this.runs.add(shape.runs[i - 1] ?? EDGE).add(shape.runs[i] ?? EDGE).total++;
    }
    pattern.add(shape.sized).add(shape.prefixed).add(shape.exact).total++;
  }

  /**
   * How well a value fits: the log of its chance in this column, without the cost of its characters. The sums for two
   * readings of the same text can be compared, however each of them cuts it.
   */
  fit(shape: ValueShape): number {
    const pattern = this.values.next?.get(shape.pattern);
    const sized = pattern?.next?.get(shape.sized);
    const prefixed = sized?.next?.get(shape.prefixed);
    const exact = this.logChance(prefixed, prefixed?.next?.get(shape.exact), -shape.exactCost);
    return (
      this.fitOfPattern(pattern, shape.runs) +
      this.logChance(pattern, sized, -shape.sizedCost) +
      this.logChance(sized, prefixed, -shape.prefixedCost) +
      Math.min(exact, MOST_GAIN_FROM_REPEAT - shape.exactCost) +
      shape.textCost
    );
  }

  /**
   * The log of the chance that `seen` follows `counts`, given the log of its chance when nothing is known. The more
   * different things have followed, the more weight goes to something new (Witten-Bell smoothing).
   */
  private logChance(counts: Counts | undefined, seen: Counts | undefined, prior: number): number {
    if (!counts?.next) return prior;
    const variety = counts.next.size;
    if (!seen) return prior + Math.log(variety / (counts.total + variety));
    if (seen.cachedAt !== this.size) {
      seen.cached = Math.log((seen.total + variety * Math.exp(prior)) / (counts.total + variety));
      seen.cachedAt = this.size;
    }
    return seen.cached;
  }

  private fitOfPattern(pattern: Counts | undefined, runs: readonly number[]): number {
    if (pattern?.cachedAt === this.size) return pattern.cached;
    const ofRuns = this.fitOfRuns(runs);
    const fit = Math.min(this.logChance(this.values, pattern, ofRuns), ofRuns + MOST_GAIN_FROM_PATTERN);
    if (pattern) pattern.cached = fit;
    return fit;
  }

  /** A long value of a new kind would pay for each of its runs, so it may also be judged as any value is. */
  private fitOfRuns(runs: readonly number[]): number {
    let fit = 0;
    let priorFit = 0;
    for (let i = 0, before = EDGE; i <= runs.length; i++) {
      const run = i < runs.length ? runs[i] : EDGE;
      const counts = this.runs.next?.get(before);
      const prior = priorOfRun(before, run);
      const seen = counts?.next?.get(run);
      priorFit += prior;
      fit += this.logChance(counts, seen, prior);
      before = run;
    }
    return Math.max(fit, priorFit - UNLIKE_OTHERS);
  }
}

/** The profile of a column of which nothing is known. Never add to it. */
export const ANY_COLUMN: Pick<ColumnProfile, 'fit'> = new ColumnProfile();
