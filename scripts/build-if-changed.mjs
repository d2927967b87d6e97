// Builds, unless dist/ was built by this Node after the last change to what it is made from.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const FOLDERS = ['src', 'scripts', 'test-data/samples'];
const FILES = ['package.json', 'package-lock.json', 'tsconfig.json'];
/** The build writes this file last. */
const LAST_OUTPUT = 'dist/csv-lint.html';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const pathsIn = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))];

const builtAt = changedAt(LAST_OUTPUT);
const isCurrent =
  [...FILES, ...FOLDERS.flatMap(pathsIn)].every((path) => changedAt(path) < builtAt) &&
  changedAt('dist/cli.bytecode') > 0 &&
  readFileSync('dist/cli.bytecode').includes(JSON.stringify(process.versions));
if (!isCurrent) await import('./build.mjs');
