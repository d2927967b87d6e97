import { type Command, CommanderError } from 'commander';
import { OptionError } from '../common/option-error';
import { safeJson } from '../common/visible-text';
import { causeOf } from '../node/failure';
import { readStdin } from '../node/read-file';
import { listRules } from '../reporters/rule-text';
import { infoOf } from '../rules/registry';
import { markFileArguments } from './arguments';
import { check, EXIT } from './check';
import { checkFlagsWithoutExport } from './command-options';
import { createCommand, type Flags, fullHelp } from './flags';
import { explain, printDialects, printInferredSchema } from './info-commands';
import { planJobs, readOptionFlags } from './jobs';
import { startLanguageServer } from './language-server';
import { isTerminal, Output, type Streams, tell } from './output';
import { checkOutputIsNotMeantAsCopy } from './output-file';
import { formatOf } from './report-writer';
import type { Run } from './run';
import { UsageError } from './usage-error';
import { takeFiles } from './workers';

/** Set by the build, from package.json. */
declare const CSV_LINT_VERSION: string;

function checkCombination(flags: Flags, paths: string[]): void {
  const fixing = flags.diff ? '--diff' : flags.fix && '--fix';
  const others = [flags.export && '--export', flags.detect && '--detect', flags.inferSchema && '--infer-schema'];
  const baseline = (flags.writeBaseline && '--write-baseline') || (flags.baseline && '--baseline');
  const exclusiveGroups = [
    [fixing, ...others],
    [baseline, ...others],
    [flags.writeBaseline && '--write-baseline', flags.diff && '--diff'],
  ];
  for (const [first, second] of exclusiveGroups.map((group) => group.filter(Boolean)))
    if (second) throw new UsageError(`${first} and ${second} cannot be used together.`);
  if (flags.json && flags.format && flags.format !== 'json')
    throw new UsageError(`--json and --format ${flags.format} cannot be used together.`);
  const isInformation = flags.detect || flags.inferSchema || flags.listRules || flags.explain !== undefined;
  if (isInformation) checkFlagsWithoutExport(flags);
  if (flags.withConstraints && !flags.inferSchema) throw new UsageError('--with-constraints needs --infer-schema.');
  if (flags.stdio || flags.clientProcessId) throw new UsageError('--stdio and --clientProcessId need --lsp.');
  if (flags.fix && paths.includes('-') && paths.length > 1)
    throw new UsageError('--fix takes piped input or files, not both.');
  checkOutputIsNotMeantAsCopy(flags);
}

/** The same chunks, or undefined if there are none. */
async function unlessEmpty(chunks: AsyncGenerator<Uint8Array>): Promise<AsyncGenerator<Uint8Array> | undefined> {
  const first = await chunks.next();
  async function* all(): AsyncGenerator<Uint8Array> {
    yield first.value;
    yield* chunks;
  }
  return first.done ? undefined : all();
}

function commandFor(streams: Streams): Command {
  return createCommand(CSV_LINT_VERSION).configureOutput({
    writeOut: (text) => streams.stdout.print(text),
    writeErr: (text) => streams.stderr.print(text),
    outputError: (text) =>
      tell(
        streams,
        text
          .replace(/^error: /, '')
          .trim()
          .replace('\n(', ' ('),
      ),
  });
}

async function runOn(paths: string[], flags: Flags, streams: Streams): Promise<number> {
  const plan = planJobs(paths, flags);
  const piped = readStdin(!flags.fix && !flags.diff && !plan.jobs.some(({ command }) => command.export));
  // A run with no input fails, so that a misconfigured CI step is noticed.
  const stdin = !plan.assumesStdin ? piped : isTerminal(0) ? undefined : await unlessEmpty(piped);
  if (!stdin) return commandFor(streams).help({ error: true });
  if (plan.jobs.length === 0) tell(streams, 'Every file is ignored, so nothing was checked.');
  const run: Run = { ...streams, flags, plan, stdin, version: CSV_LINT_VERSION };
  return flags.detect ? printDialects(run) : flags.inferSchema ? printInferredSchema(run) : check(run);
}

async function dispatch(args: string[], streams: Streams): Promise<number> {
  // Defining the flags takes longer than checking a small file.
  if (!args.some((argument) => argument.startsWith('-'))) return runOn(args, {}, streams);
  const { stdout } = streams;
  const command = commandFor(streams);
  const paths = command.parse(markFileArguments(args, command), { from: 'user' }).args;
  const flags = command.opts<Flags>();
  if (flags.helpAll) {
    stdout.print(fullHelp(command, stdout.columns));
    return EXIT.passed;
  }
  if (flags.plugin) {
    const { loadPlugins } = require('./load-plugins') as typeof import('./load-plugins');
    flags.plugins = await loadPlugins(flags.plugin);
  }
  if (flags.lsp) {
    startLanguageServer(command, CSV_LINT_VERSION);
    return EXIT.passed;
  }
  checkCombination(flags, paths);
  if (flags.listRules || flags.explain !== undefined) {
    const { rules } = readOptionFlags(flags);
    stdout.print(
      flags.explain !== undefined
        ? explain(flags.explain, rules, stdout.wrapWidth)
        : formatOf(flags) === 'json'
          ? `${safeJson(rules.map(infoOf), 2)}\n`
          : listRules(rules, stdout.wrapWidth),
    );
    return EXIT.passed;
  }
  return runOn(paths, flags, streams);
}

/** Runs the command. It sets the exit code rather than exiting, so that all output is written. */
export async function main(args: string[]): Promise<void> {
  const streams = { stdout: new Output(1), stderr: new Output(2) };
  try {
    process.exitCode = await dispatch(args, streams).catch((error: unknown) => {
      if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.passed : EXIT.couldNotRun;
      throw error;
    });
    streams.stdout.flush();
  } catch (error) {
    process.exitCode = EXIT.couldNotRun;
    tell(
      streams,
      error instanceof UsageError || error instanceof OptionError ? error.message : `Could not run: ${causeOf(error)}.`,
    );
  }
  streams.stderr.flush();
}

/** The entry of a worker thread. */
export async function serveAsWorker(): Promise<void> {
  const { workerData, parentPort } = require('node:worker_threads') as typeof import('node:worker_threads');
  if ('blocks' in workerData) return (require('./split-job') as typeof import('./split-job')).helpWith(workerData);
  await takeFiles(workerData, (message) => parentPort?.postMessage(message));
}
