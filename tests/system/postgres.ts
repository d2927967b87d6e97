import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';

/** Debian keeps the server's programs off the PATH, in a folder for each version. */
function programPath(name) {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS).sort((a, b) => +b - +a) : [];
  const paths = versions.map((version) => join(DEBIAN_VERSIONS, version, 'bin', name));
  const path = paths.find((each) => existsSync(each));
  if (!path && spawnSync(name, ['--version']).error) {
    throw new Error(`This test needs PostgreSQL, and ${name} was not found. On Debian: apt-get install postgresql`);
  }
  return path ?? name;
}

/** PostgreSQL refuses to run as root, so root runs it as the user that its package made. */
function serverUser() {
  if (process.getuid?.() !== 0) return {};
  const idOf = (flag) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

/**
 * Starts a server with a UTF-8 database in a temporary folder. It listens only on a socket in that folder.
 * Call `stop` when the tests are done.
 */
export function startPostgres() {
  const [initdb, control, client] = ['initdb', 'pg_ctl', 'psql'].map(programPath);
  const home = mkdtempSync(join(tmpdir(), 'csv-lint-postgres-'));
  const user = serverUser();
  if (user.uid !== undefined) execFileSync('chown', ['postgres', home]);
  const run = (program, ...args) => execFileSync(program, ['-D', join(home, 'data'), ...args], { cwd: home, ...user });
  run(initdb, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C.UTF-8', '--no-sync');
  run(control, '-l', join(home, 'log'), '-o', `-k ${home} -c listen_addresses='' -c fsync=off`, '-w', 'start');
  return {
    /** Runs a script in psql, which prints bare rows. It stops at the first error, unless `goesOn` is set. */
    psql(script, { cwd = undefined, goesOn = false } = {}) {
      const args = ['-XqAt', '-v', `ON_ERROR_STOP=${goesOn ? 0 : 1}`, '-h', home, '-U', 'postgres'];
      const env = { ...process.env, PGCLIENTENCODING: 'UTF8' };
      return spawnSync(client, args, { input: script, cwd, env, encoding: 'utf8', maxBuffer: 1 << 28 });
    },
    stop() {
      run(control, '-m', 'immediate', '-w', 'stop');
      rmSync(home, { recursive: true, force: true });
    },
  };
}
