import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = 'scripts/bench/peers';
const DEBIAN_CRATES = '/usr/share/cargo/registry';
const PACKAGES = {
  duckdb: '@duckdb/node-api',
  'duckdb-typed': '@duckdb/node-api',
  udsv: 'udsv',
  papaparse: 'papaparse',
  'csv-parse': 'csv-parse',
  'csv-parse-lenient': 'csv-parse',
};

const told = new Set();

function skip(message) {
  if (!told.has(message)) console.error(`Skipped: ${message}`);
  told.add(message);
}

/** The program that runs a JavaScript peer on a file, if that peer is installed. */
export function nodePeer(name, path, rounds) {
  if (!PACKAGES[name] || existsSync(join(FOLDER, 'node_modules', PACKAGES[name]))) {
    return { command: [process.execPath, join(FOLDER, 'run.mjs'), name, path], rounds };
  }
  return skip(`${PACKAGES[name]}. To add it: npm install --prefix ${FOLDER} --no-package-lock`);
}

/** Builds the Rust peer in `workFolder`, offline, and returns its path if that worked. */
export function buildRustPeer(workFolder) {
  const cwd = join(workFolder, 'rust-csv');
  cpSync(join(FOLDER, 'rust-csv'), cwd, { recursive: true, preserveTimestamps: true });
  const debian = [
    '--config',
    'source.crates-io.replace-with="debian"',
    '--config',
    `source.debian.directory="${DEBIAN_CRATES}"`,
  ];
  const { status } = spawnSync(
    'cargo',
    ['build', '--release', '--offline', ...(existsSync(DEBIAN_CRATES) ? debian : [])],
    { cwd },
  );
  return status === 0
    ? join(cwd, 'target/release/rust-csv-peer')
    : skip("the Rust csv crate. It needs cargo and Debian's librust-csv-dev.");
}
