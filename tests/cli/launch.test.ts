import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { project, ROOT, run } from '../support/command';

/** Prints whether V8 took the bytecode. It is a main script, since a Node option would turn the cache off. */
const PROBE = `
  const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(...args) {
      super(...args);
      console.error(this.cachedDataRejected === false ? 'cached' : 'compiled');
    }
  };
  eval(process.env.SETUP);
  require('./dist/launch.js').main(JSON.parse(process.env.ARGS));`;

function installation() {
  const { path } = project({ 'probe.js': PROBE });
  cpSync(join(ROOT, 'dist'), path('dist'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), path('node_modules'), 'junction');
  const start = (setup = '', args = ['--help']) =>
    run(process.execPath, [path('probe.js')], { env: { SETUP: setup, ARGS: JSON.stringify(args) } });
  return { path, start };
}

const compiled = { status: 0, stderr: 'compiled\n', stdout: expect.stringContaining('Usage:') };

test('the runtime that made the bytecode uses it', () => {
  expect(installation().start()).toMatchObject({ status: 0, stderr: 'cached\n' });
});

test('plain linting loads only the first part of the command, and a fix both', () => {
  const { start } = installation();
  const [clean, faulty] = ['towns.csv', 'orders.csv'].map((name) => join(ROOT, 'test-data/samples', name));
  const loaded = (args) => start('', args).stderr.match(/^(cached|compiled)$/gm);
  expect([[clean], [faulty], ['--diff', faulty]].map(loaded)).toEqual([['cached'], ['cached'], ['cached', 'cached']]);
});

test.each([
  `Object.defineProperty(process.versions, 'node', { value: '20.0.0' })`,
  `Object.defineProperty(process.versions, 'v8', { value: '11.3' })`,
  `Object.defineProperty(process, 'arch', { value: 'other' })`,
  `process.execPath = __filename`,
  `process.execArgv.push('--no-node-snapshot')`,
])('another runtime does not: %s', (setup) => {
  expect(installation().start(setup)).toMatchObject(compiled);
});

test('an edit that keeps the length of the source takes effect', () => {
  const { path, start } = installation();
  writeFileSync(path('dist/cli.js'), readFileSync(path('dist/cli.js'), 'latin1').replace('Examples:', 'EXAMPLES:'));
  expect(start()).toMatchObject({ ...compiled, stdout: expect.stringContaining('EXAMPLES:') });
});

test('the command runs with a truncated cache, or none', () => {
  const { path, start } = installation();
  writeFileSync(path('dist/cli.bytecode'), readFileSync(path('dist/cli.bytecode')).subarray(0, -1000));
  expect(start()).toMatchObject(compiled);
  rmSync(path('dist/cli.bytecode'));
  expect(start()).toMatchObject(compiled);
});
