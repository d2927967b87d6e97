// Bundles the command as two files, because start-up grows with the size of the source. The first holds all that the
// entry reaches by `import`. The second holds what is loaded later with `require`, and uses the first one's modules.
// esbuild splits only for `import()`, which a synchronous function cannot wait for.
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { bundle, commandOptions } from './bundle.mjs';

/** The modules that are needed at the start, the later ones that they `require`, and those that both parts use. */
async function divideModules(entry, options) {
  const { inputs } = (await build({ ...options, entryPoints: [entry], bundle: true, write: false, metafile: true }))
    .metafile;
  const importsOf = (file) => inputs[file].imports.filter(({ external }) => !external);
  const early = new Set([entry]);
  for (const file of early)
    for (const { path, kind } of importsOf(file))
      if (kind !== 'require-call' || !file.startsWith('src/')) early.add(path);
  const importedBy = (files) => [...new Set(files.flatMap(importsOf).map(({ path }) => path))];
  const late = Object.keys(inputs).filter((file) => !early.has(file));
  return {
    lateEntries: importedBy([...early]).filter((file) => !early.has(file)),
    shared: importedBy(late).filter((file) => early.has(file)),
    resolved: (importer, request) =>
      inputs[relative('.', importer).replaceAll('\\', '/')]?.imports.find(({ original }) => original === request)?.path,
  };
}

/** The names that each file exports. */
async function exportsOf(files) {
  // The second part gets copies of the exported values, so it would not see an assignment.
  const changing = files.find((file) => /^export (let|var) /m.test(readFileSync(file, 'utf8')));
  if (changing) throw new Error(`${changing} exports a variable. Export a function that returns it.`);
  const options = {
    entryPoints: files,
    format: 'esm',
    outdir: 'dist',
    write: false,
    metafile: true,
    logLevel: 'error',
  };
  const { outputs } = (await build(options)).metafile;
  return new Map(Object.values(outputs).map(({ entryPoint, exports }) => [entryPoint, exports]));
}

/** Returns the code of both parts. `src/cli/launch.ts` joins them, by answering `require('late:…')` and `require('early')`. */
export async function splitCommand(entry, external, plugins) {
  const options = commandOptions(external, plugins);
  const { lateEntries, shared, resolved } = await divideModules(entry, options);
  const names = await exportsOf(shared);
  const bundlePart = (contents, setup) =>
    bundle(
      { contents, resolveDir: resolve('.') },
      { ...options, plugins: [...options.plugins, { name: 'other-part', setup }] },
    );
  const redirect = (build, files, resultFor) =>
    build.onResolve({ filter: /./ }, ({ importer, path }) => {
      const file = resolved(importer, path);
      return files.includes(file) ? resultFor(file) : undefined;
    });

  const eachName = (file, index, word) => names.get(file).map((name) => `${name}${word}${name}_${index}`);
  const early = await bundlePart(
    `export * from './${entry}';
    ${shared.map((file, index) => `import { ${eachName(file, index, ' as ')} } from './${file}';`).join('\n')}
    export const sharedModules = () => [${shared.map((file, index) => `{ ${eachName(file, index, ': ')} }`)}];`,
    (build) => redirect(build, lateEntries, (file) => ({ path: `late:${lateEntries.indexOf(file)}`, external: true })),
  );
  const late = await bundlePart(
    `module.exports = [${lateEntries.map((file) => `() => require('./${file}')`)}];`,
    (build) => {
      build.onResolve({ filter: /^early$/ }, ({ path }) => ({ path, external: true }));
      redirect(build, shared, (path) => ({ path, namespace: 'early' }));
      build.onLoad({ filter: /./, namespace: 'early' }, ({ path }) => ({
        contents: `export const { ${names.get(path)} } = require('early')[${shared.indexOf(path)}];`,
      }));
    },
  );
  return { early, late };
}
