// Builds dist/. It prints nothing on success: see prepare.mjs.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildKernel } from './build-kernel.mjs';
import { buildPage } from './build-page.mjs';
import { buildTypes } from './build-types.mjs';
import { asCore, buildWeb } from './build-web.mjs';
import { bundle, commandOptions, manifest } from './bundle.mjs';
import { splitCommand } from './split-command.mjs';

const FOR_NODE = { platform: 'node', format: 'cjs', external: Object.keys(manifest.dependencies) };

/** The other entries take these from `csv-lint`, so that `instanceof` holds for errors from any of them. */
const shareWithIndex = {
  name: 'share-with-index',
  setup(build) {
    build.onResolve({ filter: /(\/option-error|\/csv-error|^\.\.\/index)$/ }, () => ({
      path: './index.js',
      external: true,
    }));
  },
};

/** The folders in src/schema that hold the front end of a schema language. */
const FRONT_ENDS = readdirSync('src/schema').filter((name) => existsSync(`src/schema/${name}/entry.ts`));

/** Few runs need the server, the code for checks or another schema language, and start-up grows with the size of the source. */
const rarePartsApart = {
  name: 'rare-parts-apart',
  setup(build) {
    build.onResolve({ filter: /\/lsp\/server$/ }, () => ({ path: './lsp.js', external: true }));
    build.onResolve({ filter: /\/checks\/entry$/ }, () => ({ path: './checks.js', external: true }));
    for (const name of FRONT_ENDS)
      build.onResolve({ filter: new RegExp(`/${name}/entry$`) }, () => ({
        path: `./schema-${name}.js`,
        external: true,
      }));
  },
};

/** The `import` entry wraps the `require` one, so that a program that uses both loads one copy. */
function writeEntry(name, code, types) {
  writeFileSync(`dist/${name}.js`, code);
  const names = Object.keys(createRequire(import.meta.url)(`../dist/${name}.js`));
  writeFileSync(
    `dist/${name}.mjs`,
    `import library from './${name}.js';\n\nexport const { ${names.join(', ')} } = library;\n`,
  );
  writeFileSync(`dist/${name}.d.ts`, types);
  writeFileSync(`dist/${name}.d.mts`, `export * from './${name}.js';\n`);
}

/** One character outside ASCII would double the size of the source in V8's memory. */
function toAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** V8 compiles a function when it is first called, so each part of the command is run before its bytecode is saved. */
function writeBytecode() {
  const program = `
    const { main, saveBytecode } = require('./dist/launch.js');
    const { setFlagsFromString } = require('node:v8');
    // V8 would note which functions became hot, and compile them to machine code at every start.
    async function runAndSave(...runs) {
      setFlagsFromString('--no-sparkplug');
      for (const args of runs) await main(args);
      setFlagsFromString('--sparkplug');
      saveBytecode();
    }
    runAndSave(['test-data/samples/towns.csv'], ['--no-config', 'test-data/samples/orders.csv'])
      .then(() => runAndSave(['--diff', 'test-data/samples/orders.csv']))
      .then(() => (process.exitCode = 0));`;
  // The cache is used only under the Node options that made it, so it is made with none, not even `-e`.
  const env = { ...process.env, NODE_OPTIONS: '' };
  execFileSync(process.execPath, [], { input: program, env, stdio: ['pipe', 'ignore', 'pipe'] });
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await buildKernel();

const [indexTypes, nodeTypes, coreTypes] = buildTypes(['src/index.ts', 'src/node/index.ts', 'src/core/index.ts']);
writeEntry('index', await bundle('src/index.ts', { ...FOR_NODE, plugins: [rarePartsApart] }), indexTypes);
writeEntry(
  'node',
  await bundle('src/node/index.ts', { ...FOR_NODE, plugins: [shareWithIndex, rarePartsApart] }),
  nodeTypes,
);
writeEntry('core', await bundle('src/core/index.ts', { ...FOR_NODE, plugins: [shareWithIndex, asCore] }), coreTypes);
await buildWeb();
const { early, late } = await splitCommand(
  'src/cli/main.ts',
  FOR_NODE.external.filter((name) => name !== 'commander'),
  [rarePartsApart],
);
for (const [name, code] of Object.entries({ cli: early, 'cli-late': late }))
  writeFileSync(`dist/${name}.js`, `(function (module, require, __filename) {${toAscii(code)}\n})`);
writeFileSync('dist/lsp.js', await bundle('src/lsp/server.ts', commandOptions(FOR_NODE.external)));
const RARE_PART = { ...FOR_NODE, plugins: [rarePartsApart] };
writeFileSync('dist/checks.js', await bundle('src/checks/entry.ts', RARE_PART));
for (const name of FRONT_ENDS)
  writeFileSync(`dist/schema-${name}.js`, await bundle(`src/schema/${name}/entry.ts`, RARE_PART));
writeFileSync('dist/launch.js', await bundle('src/cli/launch.ts', FOR_NODE));
writeBytecode();
writeFileSync('dist/browser.mjs', await bundle('src/index.ts', { platform: 'browser', format: 'esm', minify: true }));
writeFileSync('dist/csv-lint.html', await buildPage());
