// Each program runs a batch of calls in one process, in the folder that holds their files.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ReaderName } from '../../../src';
import { ROOT } from '../../support/command';
import { startPostgres } from '../postgres';

export type Program = Exclude<ReaderName, 'excel'>;
export type Cell = string | null | { kind: 'boolean' | 'integer' | 'float' | 'moment'; text: string };
export type Result = { rows?: Cell[][]; error?: string };

/** A database gets a table of this name, with this many columns of text. */
export interface Job {
  call: string;
  table: string;
  width: number;
}

const INSTALL = 'scripts/install-readers.sh installs it.';
const PYTHON = process.env.READERS_PYTHON ?? join(ROOT, 'build/readers/bin/python');
const NEXT_JOB = '-- next job --';

function run(program, args, options) {
  const done = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (done.error) throw new Error(`${program} did not start (${done.error.message}). ${INSTALL}`);
  return done;
}

const columns = (width, type = '') => Array.from({ length: width }, (_, index) => `c${index} ${type}`).join(', ');
const inQuotes = (name, quote) => quote + name.replaceAll(quote, quote + quote) + quote;
const rowsOf = (text) => text.split('\n').flatMap((line) => (line.startsWith('[') ? [JSON.parse(line)] : []));

/** Reads the output of a script that prints `NEXT_JOB` before each job, and `loaded` if its call worked. */
function resultsOf({ stdout, stderr }, jobs): Result[] {
  const outputs = stdout.split(NEXT_JOB).slice(1);
  if (outputs.length !== jobs.length) throw new Error(`The script ended early: ${stderr}`);
  return outputs.map((text) => (/^loaded$/m.test(text) ? { rows: rowsOf(text) } : { error: 'The call failed.' }));
}

function postgres(jobs: Job[], cwd) {
  const server = startPostgres();
  try {
    // A table that is filled in the transaction that made it has its rows in the order of the file.
    const scripts = jobs.map(({ call, table, width }) => {
      const name = inQuotes(table, '"');
      const script = `\\echo ${NEXT_JOB}\nBEGIN; CREATE TABLE ${name} (${columns(width, 'text')});\n${call}\n`;
      return `${script}SELECT 'loaded'; SELECT json_build_array(${columns(width)}) FROM ${name} ORDER BY ctid; ROLLBACK;\n`;
    });
    return resultsOf(server.psql(scripts.join(''), { cwd, goesOn: true }), jobs);
  } finally {
    server.stop();
  }
}

async function mysql(jobs: Job[], cwd) {
  const home = mkdtempSync(join(tmpdir(), 'csv-lint-mariadb-'));
  const common = ['--no-defaults', `--datadir=${home}/data`, `--user=${userInfo().username}`];
  const socket = `--socket=${home}/socket`;
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const installed = run('mariadb-install-db', common, { env });
  if (installed.status !== 0) throw new Error(installed.stderr);
  const flags = [socket, '--skip-networking', '--skip-grant-tables', '--character-set-server=utf8mb4'];
  const server = spawn('mariadbd', [...common, ...flags], { env, stdio: 'ignore' });
  const exited = once(server, 'exit');
  const client = ['--no-defaults', socket, '--local-infile', '--default-character-set=utf8mb4', '-rNBf'];
  try {
    while (run('mariadb', [...client, '-e', 'DO 1'], {}).status !== 0) {
      if (server.exitCode !== null) throw new Error('MariaDB did not start.');
      await sleep(100);
    }
    const scripts = jobs.map(({ call, table, width }) => {
      const name = inQuotes(table, '`');
      const create = `CREATE OR REPLACE TEMPORARY TABLE ${name} (${columns(width, 'mediumtext')}) ENGINE=MyISAM`;
      const select = `SELECT IF(@@error_count = 0, 'loaded', ''); SELECT JSON_ARRAY(${columns(width)}) FROM ${name}`;
      return `SELECT '${NEXT_JOB}'; ${create};\n${call};\n${select};\n`;
    });
    return resultsOf(run('mariadb', client, { cwd, input: `CREATE DATABASE d; USE d;\n${scripts.join('')}` }), jobs);
  } finally {
    server.kill('SIGKILL');
    await exited;
    rmSync(home, { recursive: true, force: true });
  }
}

function sqlite(jobs: Job[], cwd) {
  return jobs.map(({ call, table }) => {
    const input = `${call}\n.mode json\nSELECT * FROM ${inQuotes(table, '"')};\n`;
    const { status, stdout, stderr } = run('sqlite3', ['-bail', ':memory:'], { cwd, input });
    if (status !== 0) return { error: stderr };
    // The names are left out, since an object would put those that are numbers first.
    const lines = stdout.split('\n').filter(Boolean);
    const valuesOf = (line) => [...line.matchAll(/"(?:[^"\\]|\\.)*":(null|"(?:[^"\\]|\\.)*")/g)];
    return { rows: lines.map((line) => valuesOf(line).map(([, value]) => JSON.parse(value))) };
  });
}

function byScript(program, args) {
  return (jobs: Job[], cwd): Result[] => {
    writeFileSync(join(cwd, 'calls.json'), JSON.stringify(jobs.map(({ call }) => call)));
    const { status, stderr } = run(program, args, { cwd, env: { ...process.env, LC_ALL: 'C.UTF-8' } });
    if (status !== 0 || !existsSync(join(cwd, 'results.json'))) throw new Error(`${stderr}\n${INSTALL}`);
    return JSON.parse(readFileSync(join(cwd, 'results.json'), 'utf8'));
  };
}

const inPython = (name) => byScript(PYTHON, [join(__dirname, 'load.py'), name]);

export const PROGRAMS: Record<Program, (jobs: Job[], folder: string) => Result[] | Promise<Result[]>> = {
  postgres,
  mysql,
  sqlite,
  duckdb: inPython('duckdb'),
  pandas: inPython('pandas'),
  polars: inPython('polars'),
  spark: inPython('spark'),
  r: byScript('Rscript', ['--vanilla', join(__dirname, 'load.R')]),
};
