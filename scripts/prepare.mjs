// npm runs this after an install, and before it packs. pre-commit takes whatever `npm pack` prints for the tarball's
// name, so nothing here may write to stdout.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

function run(command, args, shell = false) {
  const { status, error } = spawnSync(command, args, { stdio: ['ignore', 2, 2], shell });
  if (status === 0) return;
  console.error(`csv-lint: "${command} ${args.join(' ')}" failed. ${error?.message ?? ''}`);
  process.exit(status ?? 1);
}

// A global install from git leaves out the development dependencies.
if (!existsSync('node_modules/assemblyscript')) {
  const flags = ['--global=false', '--include=dev', '--ignore-scripts', '--no-save', '--dry-run=false'];
  run('npm', ['install', ...flags], process.platform === 'win32');
}
run(process.execPath, ['scripts/build.mjs']);
