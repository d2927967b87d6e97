// Loads the two parts of the command that `scripts/split-command.mjs` makes, the second only when it is needed.
import { join } from 'node:path';
import { type CachedScript, compileScript } from './cached-script';

const LATE_PREFIX = 'late:';

const scripts: CachedScript[] = [];

/** Runs a part, which is one function expression, and returns what it exports. */
function loadPart<Exports>(name: string, requireInPart: (request: string) => unknown): Exports {
  const compiled = compileScript(join(__dirname, name));
  scripts.push(compiled);
  const loaded = { exports: {} as Exports };
  compiled.script.runInThisContext()(loaded, requireInPart, __filename);
  return loaded.exports;
}

function loadLateModules(): (() => unknown)[] {
  const shared = early.sharedModules();
  return loadPart('cli-late', (request) => (request === 'early' ? shared : require(request)));
}

let lateModules: (() => unknown)[] | undefined;

const early: typeof import('./main') & { sharedModules(): object[] } = loadPart('cli', (request) =>
  request.startsWith(LATE_PREFIX)
    ? (lateModules ??= loadLateModules())[Number(request.slice(LATE_PREFIX.length))]()
    : require(request),
);

/** For the build. It saves the functions that have run so far, of the part that was loaded last. */
export function saveBytecode(): void {
  scripts.at(-1)?.saveBytecode();
}

export const { main, serveAsWorker }: typeof import('./main') = early;
