import { Scanner } from '../scanner';
import type { Columns } from './columns';
import { Habits } from './habits';
import { MOST_WORK, Search, WHOLE_SCOPE } from './search';

/** After this much work, full searches give way to the writer's habits, if any are known. */
export const THOROUGH_WORK = 1_500_000;

/** Counts the slips of the sample's faulty records, which start at these offsets. */
export function habitsOfSample(columns: Columns, faultyStarts: readonly number[]): Habits {
  const habits = new Habits();
  const scanner = Scanner.over(columns.syntax, columns.source.sample().bytes);
  let work = 0;
  for (const start of faultyStarts) {
    if (start < habits.learntTo || work > (habits.settled.size > 0 ? THOROUGH_WORK : MOST_WORK)) continue;
    const search = new Search(scanner, columns, WHOLE_SCOPE);
    const reading = search.run(start);
    work += search.scores.work;
    habits.learntTo = Math.max(reading?.end ?? start, reading?.rival?.end ?? 0);
    if (reading) habits.add(reading);
  }
  return habits;
}
