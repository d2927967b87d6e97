import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

// Compiling the command takes longer than checking most files, so the build saves V8's bytecode beside it.
// V8 accepts bytecode from another Node release, or for other source of the same length, and then crashes or runs the
// wrong code. So the cache starts with a description of the runtime and a copy of the source, and both must match.
// Comparing with a copy is faster than loading `crypto` to compute a hash.

/** One function expression, in ASCII. */
const BUNDLE = join(__dirname, 'cli.js');
const CACHE = join(__dirname, 'cli.bytecode');

const source = readFileSync(BUNDLE);

function describeRuntime(): Buffer {
  const { versions, platform, arch, execArgv, execPath, env } = process;
  // The executable's size tells apart different builds of one release.
  const runtime = [versions, platform, arch, statSync(execPath).size, execArgv, env.NODE_OPTIONS ?? ''];
  return Buffer.from(JSON.stringify([runtime, source.length]));
}

function readBytecode(): Buffer | undefined {
  try {
    const runtime = describeRuntime();
    const cache = readFileSync(CACHE);
    const start = runtime.length + source.length;
    const isMatch =
      runtime.equals(cache.subarray(0, runtime.length)) && source.equals(cache.subarray(runtime.length, start));
    return isMatch ? cache.subarray(start) : undefined;
  } catch {
    return undefined;
  }
}

const script = new Script(source.toString('latin1'), { filename: BUNDLE, cachedData: readBytecode() });

/** For the build. It saves the functions that have run so far. */
export function saveBytecode(): void {
  writeFileSync(CACHE, Buffer.concat([describeRuntime(), source, script.createCachedData()]));
}

const loaded = { exports: {} as typeof import('./main') };
script.runInThisContext()(loaded, require, __filename);

export const { main, serveAsWorker }: typeof loaded.exports = loaded.exports;
