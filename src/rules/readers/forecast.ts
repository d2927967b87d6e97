import type { FileContext, Listener, RuleContext } from '../rule';
import { characters } from './causes/characters';
import { dialect } from './causes/dialect';
import { encoding } from './causes/encoding';
import { endings } from './causes/endings';
import { faults } from './causes/faults';
import { guessedDialect } from './causes/guessed-dialect';
import { limits } from './causes/limits';
import { otherLines } from './causes/other-lines';
import { tableColumns } from './causes/table-columns';
import { values } from './causes/values';
import { type Cause, Load } from './load';
import { READERS } from './programs';

const CAUSES: Cause[] = [
  encoding,
  dialect,
  guessedDialect,
  otherLines,
  endings,
  faults,
  characters,
  limits,
  values,
  tableColumns,
];

/** The work that both rules share: one load for each program. */
function forecast(_: FileContext): { loads: Load[] } {
  return { loads: [] };
}

function startLoads(context: RuleContext, loads: Load[]): void {
  for (const name of context.settings.for ?? []) loads.push(new Load(name, READERS[name], context));
  // Each listener is shared work of its own, so that each passes over the records that it does not need.
  for (const listener of loads.flatMap((load) => CAUSES.flatMap((cause) => cause(load))))
    context.shared(() => ({ listener }));
}

/** Has a rule report the misreadings at which a program stops, or the others. */
export function reportUnder(context: RuleContext, thatStop: boolean): Listener {
  const { loads } = context.shared(forecast);
  if (loads.length === 0) startLoads(context, loads);
  return {
    end() {
      for (const load of loads)
        for (const { place, report } of load.findings(thatStop)) context.reportAt(place, report);
    },
    addToReport({ recordCount, hasUnreadPart, wasStopped }) {
      const isTableKnown = recordCount > 0 && !hasUnreadPart && !wasStopped && !context.table.betterDelimiter;
      return { loadWith: Object.fromEntries(loads.map((load) => [load.name, isTableKnown ? load.call() : null])) };
    },
  };
}
