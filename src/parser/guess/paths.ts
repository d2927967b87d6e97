import type { Score } from './field-scores';
import type { ReadField, Reading, Slip } from './reading';
import type { SlipKind } from './weights';

/** A reading of the text up to some place. */
export interface Path {
  score: number;
  /** Equal for paths that give the first record the same values. */
  identity: number;
  lastSlip: SlipKind | undefined;
  /** The record at hand has a slip. */
  isFaulty: boolean;
  /** The last step of the first record so far. */
  step: Step | undefined;
  /** Where the first record ends, or -1 while the path is in it. */
  end: number;
}

/** One field, or one slip between fields, or a field and the slip after it. */
export interface Step {
  field: ReadField | undefined;
  score: Score | undefined;
  slip: Slip | undefined;
  earlier: Step | undefined;
}

/** The start of a field, with the two best paths to it that give different values. */
export interface Place {
  at: number;
  column: number;
  /** A record starts here, at the start of a line. */
  startsLine: boolean;
  best: Path;
  second: Path | undefined;
}

/** A path is given up if another path at the same offset is this far ahead. */
const HOPELESS = 25;

/** The places that a search has reached and not yet left, in the order of the text. */
export class Frontier {
  /** The nearest place comes last. */
  private readonly places: Place[] = [];
  private latest = { at: -1, score: -Infinity };

  get furthest(): Place | undefined {
    return this.places[0];
  }

  add(at: number, column: number, startsLine: boolean, path: Path): void {
    const { places } = this;
    let index = places.length - 1;
    while (index >= 0 && (places[index].at - at || places[index].column - column) < 0) index--;
    const place = index < 0 ? undefined : places[index];
    if (place?.at !== at || place.column !== column) {
      const added = { at, column, startsLine, best: path, second: undefined };
      if (index === places.length - 1) places.push(added);
      else places.splice(index + 1, 0, added);
    } else if (path.score > place.best.score) {
      if (path.identity !== place.best.identity) place.second = place.best;
      place.best = path;
    } else if (path.identity !== place.best.identity && path.score > (place.second?.score ?? -Infinity)) {
      place.second = path;
    }
  }

  /** Removes and returns the nearest place that is not hopeless. */
  take(): Place | undefined {
    const { places, latest } = this;
    for (let place = places.pop(); place; place = places.pop()) {
      if (place.at !== latest.at) {
        latest.at = place.at;
        latest.score = place.best.score;
        for (let index = places.length - 1; index >= 0 && places[index].at === place.at; index--)
          latest.score = Math.max(latest.score, places[index].best.score);
      }
      if (place.startsLine || place.best.score > latest.score - HOPELESS) return place;
    }
    return undefined;
  }
}

export function readingOf({ step: last, end }: Path): Reading {
  const [fields, slips]: [ReadField[], Slip[]] = [[], []];
  for (let step = last; step; step = step.earlier) {
    if (step.slip) slips.push(step.slip);
    if (!step.field) continue;
    fields.push(step.field);
    for (let index = step.field.slips.length - 1; index >= 0; index--) slips.push(step.field.slips[index]);
  }
  return { fields: fields.reverse(), slips: slips.reverse(), end, misfitCount: 0, isClear: false };
}
