import { concatBytes } from '../common/bytes';
import type { FileEdit } from './record-plan';
import { type Piece, slicesOf } from '../input/source';
import type { Settings } from '../lint/settings';
import { fixInPasses, type FixOutcome, type FixRequest } from './passes';

export interface FixedInMemory extends FixOutcome {
  /** It is the input's own array if nothing changed. */
  bytes: Uint8Array;
  /** With `keepsEdits`: the edits of each round, in the decoded text that the round before left. */
  edits: FileEdit[][];
}

export function fixInMemory(
  { bytes: original, isText }: Piece,
  settings: Settings,
  request: FixRequest & { keepsEdits?: boolean },
): FixedInMemory {
  let bytes = original;
  let latest: FileEdit[] = [];
  const edits: FileEdit[][] = [];
  const passes = fixInPasses(settings, {
    ...request,
    onEdit: request.keepsEdits ? (edit) => latest.push(edit) : undefined,
  });
  for (let step = passes.next(); ; step = passes.next(), latest = []) {
    if (step.done) return { ...step.value, bytes, edits };
    const pass = step.value;
    const parts: Uint8Array[] = [];
    for (const slice of slicesOf(bytes)) {
      const fixed = pass.write({ bytes: slice, isText });
      if (pass.rounds.length > 0) parts.push(fixed.slice());
    }
    parts.push(pass.end());
    if (!pass.isAccepted) continue;
    bytes = concatBytes(parts);
    edits.push(latest);
  }
}
