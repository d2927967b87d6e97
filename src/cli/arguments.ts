import { lstatSync } from 'node:fs';
import type { Command } from 'commander';
import { UsageError } from './usage-error';

function exists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/**
 * Hooks and shell globs pass file names with no `--` before them, so `-data.csv` would be read as `-d ata.csv`.
 * This puts `./` before each argument that would be read as a flag but names a file.
 */
export function markFileArguments(args: readonly string[], command: Command): string[] {
  const marked = [...args];
  const options = command.createHelp().visibleOptions(command);
  for (let index = 0; index < args.length && args[index] !== '--'; index++) {
    const argument = args[index];
    if (!/^-./s.test(argument)) continue;
    const option = options.find(({ short, long }) => argument === short || argument === long);
    if (exists(argument)) {
      if (option)
        throw new UsageError(
          `${argument} is both a flag and a file. For the file, write ./${argument}; for the flag, rename the file.`,
        );
      marked[index] = `./${argument}`;
    } else if (option?.required) {
      // The next argument is this flag's value, whatever it looks like.
      index++;
    }
  }
  return marked;
}
