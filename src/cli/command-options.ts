import type { CommandOptions } from '../options/command-table';
import type { Flags } from './flags';
import type { Plan } from './run';
import { UsageError } from './usage-error';

/** Flags win over a config. A flag that asks for another task also cancels what the config would have written. */
export function commandOptionsOf(stored: CommandOptions, fromFlags: CommandOptions, flags: Flags): CommandOptions {
  const hasOtherTask = flags.fix || flags.diff || flags.detect || flags.inferSchema;
  const isTaskGiven = hasOtherTask || fromFlags.export || fromFlags.writeBaseline || fromFlags.baseline !== undefined;
  const options = { ...stored, ...(isTaskGiven && { export: null, writeBaseline: null }), ...fromFlags };
  // An error that a baseline holds is still an error in the export.
  return options.export ? { ...options, baseline: null, writeBaseline: null } : { ...options, rejects: null };
}

/** A config may ask for the export, so this is known only when the configs have been read. */
export function checkFlagsWithoutExport({
  rejects,
  maxRejects,
  toDelimiter,
  toBom,
  normalize,
  unsafeFixes,
  fix,
  diff,
}: Flags): void {
  const needsExport =
    (rejects && '--rejects') ||
    (maxRejects && '--max-rejects') ||
    (toDelimiter && '--to-delimiter') ||
    (toBom && '--to-bom') ||
    (normalize && '--normalize');
  if (needsExport) throw new UsageError(`${needsExport} needs --export.`);
  if (unsafeFixes && !fix && !diff) throw new UsageError('--unsafe-fixes needs --fix, --diff or --export.');
}

/** Whether the flags or a config ask for the table of statistics, or undefined if none says. */
export function statisticsOf({ jobs }: Plan): boolean | undefined {
  return jobs.find(({ command }) => command.statistics !== undefined)?.command.statistics;
}
