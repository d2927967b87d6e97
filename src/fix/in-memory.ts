import { concatBytes } from '../common/bytes';
import { type Piece, slicesOf } from '../input/source';
import type { Edit } from '../rules/rule';
import type { FixOutcome, Pass } from './passes';

/** Runs the passes over a file that is in memory. `onRound` gets the edits of each round that was accepted. */
export function runInMemory(
  { bytes: original, isText }: Piece,
  passes: Generator<Pass, FixOutcome>,
  onRound?: (edits: Edit[]) => void,
): FixOutcome & { bytes: Uint8Array } {
  let bytes = original;
  for (let step = passes.next(); ; step = passes.next()) {
    if (step.done) return { ...step.value, bytes };
    const pass = step.value;
    const edits: Edit[] = [];
    if (onRound) pass.onEdit = (edit) => edits.push(edit);
    const parts: Uint8Array[] = [...slicesOf(bytes)].map((slice) => pass.write({ bytes: slice, isText }).slice());
    parts.push(pass.end());
    if (!pass.isAccepted) continue;
    bytes = concatBytes(parts);
    onRound?.(edits);
  }
}
