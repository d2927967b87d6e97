// The benchmark. Usage: npm run bench -- [--megabytes 512] [--rounds 9] [--folder DIR] [SECTION...]
import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { editorLatency } from './editor.mjs';
import { everydayTasks } from './everyday.mjs';
import { peakMemory, printTable, runOnce, timeSideBySide } from './measure.mjs';
import { buildRustPeer, nodePeer } from './peers.mjs';
import { FAULTY_WRITERS, writeWorkload } from './workloads.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    megabytes: { type: 'string', default: '512' },
    rounds: { type: 'string', default: '9' },
    folder: { type: 'string', default: join(tmpdir(), 'csv-lint-bench') },
  },
});
const { folder } = values;
const [megabytes, rounds] = [Number(values.megabytes), Number(values.rounds)];
const CLEAN = ['numeric', 'orders', 'quoted', 'wide'];
/** For programs that take many seconds, where the machine's jitter matters less. */
const FEW = Math.ceil(rounds / 3);

const lint = (args, exitCode = 0) => ({
  command: [process.execPath, 'bin/csv-lint.js', '--no-config', ...args],
  exitCode,
});
const seconds = (time) => time && `${time.toFixed(time < 1 ? 3 : 2)} s`;
const times = (time, base) => time && `${(time / base).toFixed(time / base < 2 ? 2 : 1)}×`;
const withRatio = (time, base) => time && `${seconds(time)} (${times(time, base)})`;
const memory = (program) => `${peakMemory(program)} MB`;

/** A workload's path. It is made if need be, and read once so that it is in the page cache. */
function workload(name, size = megabytes) {
  const path = join(folder, `${name}-${size}.csv`);
  if (!existsSync(path)) {
    writeWorkload(name, `${path}.part`, size * 1e6);
    renameSync(`${path}.part`, path);
  }
  runOnce({ command: ['cat', path], isSilent: true });
  return path;
}

function lintSpeed() {
  const rust = buildRustPeer(folder);
  const rows = CLEAN.map((name) => {
    const path = workload(name);
    const programs = {
      'csv-lint': lint([path]),
      cat: { command: ['cat', path], isSilent: true },
      'Rust csv': rust && { command: [rust, path] },
      DuckDB: nodePeer('duckdb', path, FEW),
      uDSV: nodePeer('udsv', path, FEW),
      'Papa Parse': nodePeer('papaparse', path, FEW),
      'csv-parse': nodePeer('csv-parse', path, 1),
      parseStream: nodePeer('parseStream', path, FEW),
    };
    const { 'csv-lint': own, parseStream, ...peers } = timeSideBySide(programs, rounds);
    const ratios = (names, base) =>
      Object.fromEntries(names.filter((peer) => peers[peer]).map((peer) => [peer, withRatio(peers[peer], base)]));
    return {
      linting: {
        Workload: name,
        'csv-lint': seconds(own),
        Memory: memory(programs['csv-lint']),
        ...ratios(Object.keys(peers), own),
      },
      reading: {
        Workload: name,
        parseStream: seconds(parseStream),
        ...ratios(['uDSV', 'Papa Parse', 'csv-parse'], parseStream),
      },
    };
  });
  printTable(
    `Linting ${megabytes} MB`,
    rows.map(({ linting }) => linting),
  );
  printTable(
    `Reading ${megabytes} MB into strings`,
    rows.map(({ reading }) => reading),
  );
}

function variations() {
  const [orders, dirty] = [workload('orders'), workload('dirty')];
  const copy = join(folder, 'to-fix.csv');
  const programs = {
    orders: lint([orders]),
    dirty: lint([dirty], 1),
    piped: { command: ['sh', '-c', 'file=$1; shift; cat "$file" | "$@"', 'sh', orders, ...lint([]).command] },
    schema: lint(['--schema', 'scripts/bench/orders.schema.json', orders]),
    udsv: nodePeer('udsv', orders, FEW),
    duckdb: nodePeer('duckdb-typed', orders, FEW),
  };
  const time = timeSideBySide(programs, rounds);
  function freshCopy() {
    copyFileSync(dirty, copy);
    runOnce({ command: ['sync'] });
  }
  const fix = { ...lint(['--fix', copy], 1), prepare: freshCopy };
  const plainWrite = {
    command: ['dd', `if=${dirty}`, `of=${copy}`, 'bs=1048576', 'conv=fsync'],
    prepare: () => rmSync(copy),
  };
  const fixing = timeSideBySide({ fix, plainWrite, dirty: programs.dirty }, rounds);
  const row = (Task, own, Against, other, program) => ({
    Task,
    Time: seconds(own),
    Against,
    'Its time': seconds(other),
    Ratio: other && times(own, other),
    Memory: program && memory(program),
  });
  printTable('Other tasks', [
    row('dirty', time.dirty, 'orders', time.orders, programs.dirty),
    row('orders, piped', time.piped, 'orders', time.orders),
    row('orders with a typed schema', time.schema, 'uDSV, only splitting', time.udsv, programs.schema),
    row('orders with a typed schema', time.schema, "DuckDB's typed scan", time.duckdb),
    row('--fix on dirty', fixing.fix, 'linting dirty', fixing.dirty, fix),
    row('--fix on dirty', fixing.fix, 'copying it with dd and fsync', fixing.plainWrite),
  ]);
  rmSync(copy);
}

function everyday() {
  const size = megabytes / 4;
  const orders = workload('orders', size);
  const rust = buildRustPeer(folder);
  const tasks = Object.entries(everydayTasks(orders));
  const programs = Object.fromEntries(
    tasks.map(([name, { args, exitCode, prepare }]) => [name, { ...lint(args, exitCode), prepare }]),
  );
  const time = timeSideBySide({ rust: rust && { command: [rust, orders] }, ...programs }, rounds);
  printTable(
    `Everyday files and tasks, ${size} MB${rust ? `; the Rust csv crate reads the plain file in ${seconds(time.rust)}` : ''}`,
    tasks.map(([name, { target }]) => ({
      Task: name,
      Time: seconds(time[name]),
      'Against the crate': rust && times(time[name], time.rust),
      Target: target && `${target}×`,
      Memory: memory(programs[name]),
    })),
  );
}

function manyFiles() {
  const small = join(folder, 'small');
  mkdirSync(small, { recursive: true });
  for (let index = 1; index <= 2000; index++) writeWorkload('orders', join(small, `${index}.csv`), 10_000, index);
  const tiny = join(folder, 'tiny.csv');
  writeWorkload('orders', tiny, 200);
  const withConfigSearch = (path) => ({ command: [process.execPath, 'bin/csv-lint.js', path] });
  const programs = {
    node: { command: [process.execPath, '-e', '0'] },
    tiny: withConfigSearch(tiny),
    small: { ...withConfigSearch(small), rounds },
  };
  const start = timeSideBySide(programs, 5 * rounds);
  const large = CLEAN.map((name) => workload(name));
  const threads = timeSideBySide(
    { all: lint(large), ...Object.fromEntries(large.map((path) => [path, lint([path])])) },
    rounds,
  );
  // One process would pay for start-up only once.
  const oneByOne = large.reduce((sum, path) => sum + threads[path], 0) - (large.length - 1) * start.tiny;
  printTable('Start-up and many files', [
    {
      Task: 'a tiny file',
      Time: seconds(start.tiny),
      Against: 'node -e 0',
      'Its time': seconds(start.node),
      Ratio: times(start.tiny, start.node),
    },
    {
      Task: '2,000 files of 10 kB',
      Time: seconds(start.small),
      Against: 'node -e 0',
      'Its time': seconds(start.node),
      Ratio: times(start.small, start.node),
      Memory: memory(programs.small),
    },
    {
      Task: 'the four workloads at once',
      Time: seconds(threads.all),
      Against: 'one after another',
      'Its time': seconds(oneByOne),
      Ratio: times(threads.all, oneByOne),
      Memory: memory(lint(large)),
    },
  ]);
}

const FAULTY = {
  'an open quote on every line': ['a,b,c\n', '1,"open,3\n'],
  'one open quote and no other': ['a,b,c\n1,"open,3\n', '1,plain,3\n'],
  'every record ragged': ['a,b,c\n1,2,3\n', '1,2,3,4\n5\n'],
  'one huge line of bare quotes': ['a,b,c\n', 'a"'],
  'one huge line of fields with bare quotes': ['a,b,c\n', 'a"b,'],
  'only blank lines': ['', '\n', 0],
  'blank lines under a header': ['a,b,c\n', '\n'],
};

function faultyInput() {
  const rows = Object.entries(FAULTY).map(([name, [head, unit, exitCode = 1]]) => {
    const [small, large] = [2, 20].map((size) => {
      const path = join(folder, `faulty-${size}.csv`);
      writeFileSync(path, head + unit.repeat((size * 1e6) / unit.length));
      return lint([path], exitCode);
    });
    const time = timeSideBySide({ small, large }, FEW);
    return {
      Input: name,
      '2 MB': seconds(time.small),
      '20 MB': withRatio(time.large, time.small),
      'Memory at 20 MB': memory(large),
    };
  });
  printTable('Faulty input', rows);
}

/** Files with one fault in most records, and a file with a fault here and there. */
function faultyWriters() {
  const size = megabytes / 32;
  const outputs = [join(folder, 'exported.csv'), join(folder, 'rejected.csv')];
  const removeOutputs = () => outputs.forEach((path) => rmSync(path, { force: true }));
  const rows = Object.keys(FAULTY_WRITERS).map((name) => {
    const path = workload(name, size);
    const args = ['--export', outputs[0], '--rejects', outputs[1], '--unsafe-fixes', path];
    const programs = {
      peer: nodePeer('csv-parse-lenient', path, 1),
      linting: lint([path], 1),
      // It exits 1 if it rejects a record.
      repairing: { ...lint(args, [0, 1]), prepare: removeOutputs },
    };
    const { peer, linting, repairing } = timeSideBySide(programs, FEW);
    if (!existsSync(outputs[0])) throw new Error(`${name} was not exported.`);
    const against = (time) => (peer ? withRatio(time, peer) : seconds(time));
    return {
      Workload: name,
      'csv-parse': seconds(peer),
      'Linting (target 1×)': against(linting),
      'Repairing (target 3×)': against(repairing),
    };
  });
  removeOutputs();
  printTable(`A fault in most records, ${size} MB`, rows);
  const { orders, dirty } = timeSideBySide(
    { orders: lint([workload('orders')]), dirty: lint([workload('dirty')], 1) },
    rounds,
  );
  printTable(`A fault in every 1,000th record, ${megabytes} MB`, [
    { orders: seconds(orders), 'dirty (target 1.5×)': withRatio(dirty, orders) },
  ]);
}

/** Past 4 GiB, with a fault on the last line whose place is known. */
function hugeFile() {
  const content = readFileSync(workload('orders'));
  const rows = content.subarray(content.indexOf('\n') + 1);
  const path = join(folder, 'huge.csv');
  const copies = Math.ceil(5e9 / rows.length);
  writeFileSync(path, content);
  for (let copy = 1; copy < copies; copy++) appendFileSync(path, rows);
  appendFileSync(path, '1,2020-01-01,Ly"on,open,1,1.00,true,\r\n');
  let rowCount = 0;
  for (let at = rows.indexOf('\n'); at >= 0; at = rows.indexOf('\n', at + 1)) rowCount++;

  const program = lint(['--json', path], 1);
  const [{ recordCount, findings }] = JSON.parse(runOnce(program).stdout).files;
  const lines = copies * rowCount + 2;
  if (String([recordCount, ...findings.flatMap(({ line, column }) => [line, column])]) !== String([lines, lines, 16])) {
    throw new Error(
      `Expected one finding at ${lines}:16, but got ${JSON.stringify(findings)} in ${recordCount} records.`,
    );
  }
  const size = `${((copies * rows.length) / 1e9).toFixed(1)} GB`;
  printTable('A huge file', [
    {
      Size: size,
      Time: seconds(timeSideBySide({ program }, FEW).program),
      Memory: memory(program),
      'Fault found at': `${lines}:16`,
    },
  ]);
  rmSync(path);
}

/** More keys than a JavaScript Map can hold, and one duplicate at the end. */
function manyKeys() {
  const [path, schema] = [join(folder, 'keys.csv'), join(folder, 'keys.json')];
  const count = 21_000_000;
  writeFileSync(schema, JSON.stringify({ fields: [{ name: 'id', type: 'integer' }], primaryKey: 'id' }));
  writeFileSync(path, 'id\n');
  for (let first = 0; first < count; first += 1e5)
    appendFileSync(path, Array.from({ length: 1e5 }, (_, i) => `${1e7 + first + i}\n`).join(''));
  appendFileSync(path, '10000007\n');
  const program = lint(['--format', 'compact', '--schema', schema, path], 1);
  const { seconds: time, stdout } = runOnce(program);
  if (!/^[^\n]*:21000002:1: .* line 9\. [^\n]*\n$/.test(stdout))
    throw new Error(`The duplicate was not found as it should be:\n${stdout}`);
  const [peak, base] = [peakMemory(program), peakMemory(lint([path]))];
  printTable('Keys', [
    {
      Keys: '21 million of 8 digits',
      Time: seconds(time),
      Memory: `${peak} MB`,
      'Bytes a key': Math.round(((peak - base) * 1e6) / count),
    },
  ]);
  rmSync(path);
}

const SECTIONS = {
  speed: lintSpeed,
  everyday,
  tasks: variations,
  files: manyFiles,
  faulty: faultyInput,
  writers: faultyWriters,
  huge: hugeFile,
  keys: manyKeys,
  editor: () => editorLatency(rounds),
};

const unknown = positionals.find((name) => !SECTIONS[name]);
if (unknown || !(megabytes > 0 && rounds > 0)) {
  console.error(
    `Usage: npm run bench -- [--megabytes N] [--rounds N] [--folder DIR] [${Object.keys(SECTIONS).join(' | ')}]...`,
  );
  process.exit(2);
}
mkdirSync(folder, { recursive: true });
console.log(
  `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform} ${process.arch}, Node ${process.versions.node}. Files are in ${folder}.`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) await SECTIONS[name]();
