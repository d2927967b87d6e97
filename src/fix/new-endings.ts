import type { ByteQueue } from '../common/bytes';
import type { CleanRun } from '../parser/simd/clean-run';

/** Appends a run's records from index `from` on, each with another ending. Returns how much longer they have become. */
export function appendWithEnding(run: CleanRun, from: number, ending: Uint8Array, output: ByteQueue): number {
  const { ends, fieldCount, count } = run;
  const start = run.startOf(from);
  const length = run.startOf(count) - start;
  const oldLength = run.startOf(count) - ends[count * fieldCount - 1];
  const growth = (count - from) * (ending.length - oldLength);
  // The records are put at the end of their space and moved forward, since copying within one array is much quicker.
  const room = Math.max(0, growth);
  const target = output.extend(room + length);
  target.set(run.bytes.subarray(start, start + length), room);
  for (let index = from, source = room, to = 0; index < count; index++) {
    const end = ends[(index + 1) * fieldCount - 1] - start + room;
    target.copyWithin(to, source, end);
    to += end - source;
    for (let at = 0; at < ending.length; at++) target[to++] = ending[at];
    source = end + oldLength;
  }
  output.shorten(room - growth);
  return growth;
}
