// Builds dist/web/, which bundlers take for a web application, and the plugin that makes `csv-lint/core`.
// A bundler can drop a whole file that is not used, but little from inside one. So each part is a file of its own.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { bundle } from './bundle.mjs';

const require = createRequire(import.meta.url);
const FOR_WEB = { platform: 'browser', format: 'esm', minify: true, charset: 'utf8' };

/** What `csv-lint/core` leaves out, and the module in src/core/stand-ins that takes its place. */
const STAND_INS = [
  [/\/load-checks$/, 'load-checks'],
  [/\/load-front-end$/, 'load-front-end'],
  [/^\.\/forecast$/, 'forecast'],
  [/^ajv(\/|$)/, 'ajv'],
  [/^re2js$/, 're2js'],
  [/\/(simd\/skim|cell-test)$/, 'without-kernel'],
];

/** The keys of a rule and of an option that only `--explain`, `--help`, the docs and the page read. */
const PROSE = [
  [/\/src\/rules\/.*\.ts$/, ['summary', 'details', 'examples'], 'create'],
  [/\/src\/options\/.*\.ts$/, ['help', 'flag', 'control'], 'type'],
];

/** Removes some keys from each object literal that has the key `sign`. */
function withoutKeys(source, keys, sign) {
  const file = ts.createSourceFile('module.ts', source, ts.ScriptTarget.Latest);
  const cuts = [];
  (function visit(node) {
    const properties = ts.isObjectLiteralExpression(node) ? node.properties : [];
    const isSigned = properties.some(({ name }) => name?.text === sign);
    ts.forEachChild(node, (child) =>
      isSigned && keys.includes(child.name?.text) ? void cuts.push(child) : visit(child),
    );
  })(file);
  return cuts.reduceRight((text, { pos, end }) => text.slice(0, pos) + text.slice(end).replace(/^,/, ''), source);
}

const withoutProse = {
  name: 'without-prose',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const [, keys, sign] = PROSE.find(([pattern]) => pattern.test(path.replaceAll('\\', '/'))) ?? [];
      return keys && { contents: withoutKeys(readFileSync(path, 'utf8'), keys, sign), loader: 'ts' };
    });
  },
};

/** Of iconv-lite's tables, csv-lint reads only those of the DOS code pages. */
const onlyDosPages = {
  name: 'only-dos-pages',
  setup(build) {
    build.onLoad({ filter: /sbcs-data(-generated)?\.js$/ }, ({ path }) => {
      const pages = Object.entries(require(path)).filter(
        ([name, { chars }]) => /^cp(437|7\d\d|8[56]\d)$/.test(name) && chars,
      );
      return { contents: JSON.stringify(Object.fromEntries(pages)), loader: 'json' };
    });
  },
};

async function valueRuleFacts() {
  const module = {};
  new Function(
    'module',
    'require',
    await bundle('src/rules/values/index.ts', { platform: 'node', format: 'cjs', packages: 'external' }),
  )(module, require);
  return module.exports.VALUE_RULES.map(({ name, parent, specRule, severity }) => ({
    name,
    parent,
    specRule,
    severity,
  }));
}

/** Turns a build of the library's modules into one of `csv-lint/core`. */
export const asCore = {
  name: 'as-core',
  async setup(build) {
    const standIn = (name) => ({ path: resolve(`src/core/stand-ins/${name}.ts`) });
    build.initialOptions.define = {
      ...build.initialOptions.define,
      VALUE_RULE_FACTS: JSON.stringify(await valueRuleFacts()),
    };
    for (const [filter, name] of STAND_INS) build.onResolve({ filter }, () => standIn(name));
    build.onResolve({ filter: /^\.\/values$/ }, ({ resolveDir }) =>
      basename(resolveDir) === 'rules' ? standIn('value-rules') : undefined,
    );
    withoutProse.setup(build);
  },
};

/** Takes the modules that match `filter` from another file of dist/web. */
function sharing(filter, path) {
  return {
    name: path,
    setup: (build) =>
      build.onResolve({ filter }, ({ kind }) => (kind === 'entry-point' ? undefined : { path, external: true })),
  };
}

const ERRORS = ['common/option-error', 'records/csv-error'];
/** Both entry points have the same classes of errors, so that `instanceof` holds for either. */
const sharedErrors = ERRORS.map((path) => sharing(new RegExp(`/${basename(path)}$`), `./${basename(path)}.mjs`));

/** The source of an entry point, with each module's exports taken from the file that `fileOf` names. */
function reexportsOf(entry, fileOf) {
  const { outputText } = ts.transpileModule(readFileSync(entry, 'utf8'), {
    compilerOptions: { module: 'esnext', removeComments: true },
  });
  return outputText.replace(/from '[./]+(.*)'/g, (_, path) => `from './${fileOf(path)}.mjs'`);
}

export async function buildWeb() {
  mkdirSync('dist/web', { recursive: true });
  const write = (name, code) => writeFileSync(`dist/web/${name}.mjs`, code);
  const smallParts = [...ERRORS, 'records/stringify'];
  for (const path of smallParts)
    write(basename(path), await bundle(`src/${path}.ts`, { ...FOR_WEB, plugins: [...sharedErrors, withoutProse] }));
  const fileIn = (large) => (path) => (smallParts.includes(path) ? basename(path) : large(path));

  write('library', await bundle('src/index.ts', { ...FOR_WEB, plugins: [...sharedErrors, onlyDosPages] }));
  write(
    'index',
    reexportsOf(
      'src/index.ts',
      fileIn(() => 'library'),
    ),
  );

  const entryPoints = {};
  const coreFileOf = (path) => ((entryPoints[`core-${basename(path)}`] = `src/${path}.ts`), `core-${basename(path)}`);
  write('core', reexportsOf('src/core/index.ts', fileIn(coreFileOf)));
  await build({
    ...FOR_WEB,
    entryPoints,
    bundle: true,
    splitting: true,
    outdir: 'dist/web',
    chunkNames: 'core-shared-[hash]',
    outExtension: { '.js': '.mjs' },
    target: 'es2022',
    logLevel: 'warning',
    banner: { js: '/*! Parts of csv-lint/core come from iconv-lite, whose licence is at the end of library.mjs. */' },
    plugins: [...sharedErrors, onlyDosPages, asCore],
  });
}
