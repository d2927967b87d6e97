import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

// Compiling the command takes longer than checking most files, so the build saves V8's bytecode beside it.
// V8 accepts bytecode from another Node release, or for other source of the same length, and then crashes or runs the
// wrong code. So the cache starts with a description of the runtime and a copy of the source, and both must match.
// Comparing with a copy is faster than loading `crypto` to compute a hash.

function describeRuntime(source: Buffer): Buffer {
  const { versions, platform, arch, execArgv, execPath, env } = process;
  // The executable's size tells apart different builds of one release.
  const runtime = [versions, platform, arch, statSync(execPath).size, execArgv, env.NODE_OPTIONS ?? ''];
  return Buffer.from(JSON.stringify([runtime, source.length]));
}

function readBytecode(path: string, source: Buffer): Buffer | undefined {
  try {
    const runtime = describeRuntime(source);
    const cache = readFileSync(path);
    const start = runtime.length + source.length;
    const isMatch =
      runtime.equals(cache.subarray(0, runtime.length)) && source.equals(cache.subarray(runtime.length, start));
    return isMatch ? cache.subarray(start) : undefined;
  } catch {
    return undefined;
  }
}

export interface CachedScript {
  script: Script;
  /** Saves the functions that have run so far. */
  saveBytecode(): void;
}

/** Compiles `stem.js`, which must be in ASCII, with the help of `stem.bytecode`. */
export function compileScript(stem: string): CachedScript {
  const [filename, cachePath] = [`${stem}.js`, `${stem}.bytecode`];
  const source = readFileSync(filename);
  const script = new Script(source.toString('latin1'), { filename, cachedData: readBytecode(cachePath, source) });
  return {
    script,
    saveBytecode: () =>
      writeFileSync(cachePath, Buffer.concat([describeRuntime(source), source, script.createCachedData()])),
  };
}
