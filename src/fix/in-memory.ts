import { concatBytes } from '../common/bytes';
import type { FileEdit } from './record-plan';
import { type Piece, slicesOf } from '../input/source';
import type { Settings } from '../lint/settings';
import { fixInPasses, type FixOutcome, type FixRequest } from './passes';

/** A file after some of its fixes. */
export interface Applied extends Omit<FixOutcome, 'rounds'> {
  /** In the file's own encoding. It is the input's own array if nothing changed. */
  bytes: Uint8Array;
  hasChanged: boolean;
  /** With `keepsEdits`: the edits of each round, in the decoded text that the round before left. */
  rounds: FileEdit[][];
}

export function fixInMemory(
  { bytes: original, isText }: Piece,
  settings: Settings,
  request: FixRequest & { keepsEdits?: boolean },
): Applied {
  let bytes = original;
  let latest: FileEdit[] = [];
  const rounds: FileEdit[][] = [];
  const passes = fixInPasses(settings, {
    ...request,
    onEdit: request.keepsEdits ? (edit) => latest.push(edit) : undefined,
  });
  for (let step = passes.next(); ; step = passes.next(), latest = []) {
    if (step.done && step.value.rounds.length === 0)
      return { ...step.value, bytes: original, hasChanged: false, rounds: [] };
    if (step.done) return { ...step.value, bytes, hasChanged: true, rounds };
    const pass = step.value;
    const parts: Uint8Array[] = [];
    for (const slice of slicesOf(bytes)) {
      const fixed = pass.write({ bytes: slice, isText });
      if (pass.rounds.length > 0) parts.push(fixed.slice());
    }
    parts.push(pass.end());
    if (!pass.isAccepted) continue;
    bytes = concatBytes(parts);
    rounds.push(latest);
  }
}
