import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** The licences of the packages whose code is in a bundle, which must be distributed with it. */
function licenceComment(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^[^:]*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}`;
  });
  return notices.length > 0
    ? `/*! This file includes:\n\n${notices.join('\n\n---\n\n').replaceAll('*/', '* /')}\n*/\n`
    : '';
}

/** Bundles one entry point with esbuild, and returns the code. The entry is a path, or source as esbuild's `stdin`. */
export async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    ...(typeof entry === 'string' ? { entryPoints: [entry] } : { stdin: entry }),
    bundle: true,
    write: false,
    metafile: true,
    target: 'es2022',
    legalComments: 'none',
    logLevel: 'warning',
    // Its main file hides its own `require` calls from a bundler.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    ...options,
    define: { CSV_LINT_VERSION: JSON.stringify(manifest.version), ...options.define },
  });
  return outputFiles[0].text + licenceComment(Object.keys(metafile.inputs));
}

/** commander loads child_process for subcommands, which we have none of. That alone costs a tenth of the start-up. */
const withoutSubcommands = {
  name: 'without-subcommands',
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes('commander') ? { path: 'child_process', namespace: 'empty' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

/** esbuild's options for the command as CommonJS, with all but the `external` packages inside it. */
export function commandOptions(external, plugins = []) {
  return { platform: 'node', format: 'cjs', minify: true, external, plugins: [withoutSubcommands, ...plugins] };
}

/** The command with every package inside it, in the function that `src/cli/standalone.ts` expects around it. */
export async function bundleStandalone() {
  const code = await bundle('src/cli/standalone.ts', commandOptions([]));
  return `(function standaloneProgram(isThread) {${code}\n})(false);\n`;
}
