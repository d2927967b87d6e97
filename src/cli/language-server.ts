import type { Command } from 'commander';
import { globMatcher } from '../node/globs';
import type { Flags } from './flags';
import { readOptionFlags } from './jobs';
import { UsageError } from './usage-error';

/** The groups of `--help-all` whose flags say how a file is read and judged. The others have no meaning in an editor. */
const SERVER_GROUPS = /^(Reading|Rules)/;
const SERVER_FLAGS = ['--lsp', '--stdio', '--clientProcessId', '--max-findings', '--baseline', '--no-baseline'];

export function startLanguageServer(command: Command, version: string): void {
  const flags = command.opts<Flags>();
  if (command.args.length > 0) throw new UsageError('--lsp takes no paths. The editor says which files are open.');
  const refused = command.options.find(
    (option) =>
      command.getOptionValueSource(option.attributeName()) === 'cli' &&
      !SERVER_GROUPS.test(option.helpGroupHeading ?? '') &&
      !SERVER_FLAGS.includes(option.long ?? ''),
  );
  if (refused) throw new UsageError(`--lsp and ${refused.long} cannot be used together.`);
  const { config, schema, ignore = [] } = flags;
  const { options, command: given } = readOptionFlags(flags);
  // The build keeps the server in a file of its own, so that no other run has to read it.
  const { serve } = require('../lsp/server') as typeof import('../lsp/server');
  serve(version, { options, config, schema, baseline: given.baseline, isIgnored: globMatcher(process.cwd(), ignore) });
}
