// Packs the VS Code extension as build/csv-lint-VERSION.vsix. Usage: npm run build:extension
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { bundle, bundleStandalone, manifest } from './bundle.mjs';

const [SOURCE, CONTENT] = [resolve('editors/vscode'), resolve('build/vscode')];
const packagePath = resolve(`build/csv-lint-${manifest.version}.vsix`);
const require = createRequire(join(SOURCE, 'package.json'));

// The extension has its own dependencies, because vsce alone would add 300 packages to every install from git.
execFileSync('npm', ['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--loglevel=error'], {
  cwd: SOURCE,
  stdio: 'inherit',
  shell: process.platform === 'win32',
});
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--project', SOURCE], { stdio: 'inherit' });

rmSync(CONTENT, { recursive: true, force: true });
mkdirSync(CONTENT, { recursive: true });
const { devDependencies, ...own } = JSON.parse(readFileSync(join(SOURCE, 'package.json'), 'utf8'));
const generated = {
  'package.json': JSON.stringify({ ...own, version: manifest.version }, null, 2),
  'extension.js': await bundle(join(SOURCE, 'extension.ts'), {
    platform: 'node',
    format: 'cjs',
    minify: true,
    external: ['vscode'],
  }),
  'server.js': await bundleStandalone(),
  // vsce warns unless this exists. The folder holds only what is to be packed.
  '.vscodeignore': '',
};
for (const [name, text] of Object.entries(generated)) writeFileSync(join(CONTENT, name), text);
copyFileSync(join(SOURCE, 'README.md'), join(CONTENT, 'README.md'));
for (const name of ['LICENSE', 'csvlintrc.schema.json']) copyFileSync(name, join(CONTENT, name));

await require('@vscode/vsce').createVSIX({
  cwd: CONTENT,
  packagePath,
  dependencies: false,
  allowMissingRepository: true,
});
