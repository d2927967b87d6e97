import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

// Compiling the command takes longer than checking most files, so the build leaves V8's bytecode beside it.
// Another version of Node rejects that, and compiles as usual.

/** One function expression, in ASCII. */
const BUNDLE = join(__dirname, 'cli.js');
export const BYTECODE: string = join(__dirname, 'cli.bytecode');

function readBytecode(): Buffer | undefined {
  try {
    return readFileSync(BYTECODE);
  } catch {
    return undefined;
  }
}

export const script: Script = new Script(readFileSync(BUNDLE, 'latin1'), {
  filename: BUNDLE,
  cachedData: readBytecode(),
});

const loaded = { exports: {} as typeof import('./main') };
script.runInThisContext()(loaded, require, __filename);

export const { main, serveAsWorker }: typeof loaded.exports = loaded.exports;
