import { SPACE } from '../common/bytes';
import { encodeUtf8 } from '../common/utf8';
import type { Scanner } from './scanner';

const [OURS, DIVIDER, THEIRS] = ['<', '=', '>'].map((character) => encodeUtf8(character.repeat(7)));

export const CONFLICT_FIRST_BYTE: number = OURS[0];

function isMarker(scanner: Scanner, at: number, marker: Uint8Array): boolean {
  const after = at + marker.length;
  return scanner.matches(at, marker) && (scanner.byteAt(after) === SPACE || scanner.endsLine(after));
}

/** Where the last line of the git conflict block that starts at `start` ends, or -1 if none starts there. */
export function conflictEnd(scanner: Scanner, start: number): number {
  if (!isMarker(scanner, start, OURS)) return -1;
  let isDivided = false;
  // Giving up at the next opening marker means that no line is searched twice.
  for (
    let at = scanner.nextLine(start);
    !scanner.atEnd(at) && !isMarker(scanner, at, OURS);
    at = scanner.nextLine(at)
  ) {
    if (isDivided && isMarker(scanner, at, THEIRS)) return scanner.lineEnd(at);
    isDivided ||= isMarker(scanner, at, DIVIDER);
  }
  return -1;
}
