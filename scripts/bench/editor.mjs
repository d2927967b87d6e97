// How soon the language server answers a keystroke. Build first. Usage: node scripts/bench/editor.mjs [ROUNDS]
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { printTable } from './measure.mjs';
import { writeWorkload } from './workloads.mjs';

const SIZE = 10e6;
/** A burst is this many keystrokes, faster than a key repeats. */
const [BURST_LENGTH, BURST_GAP_MS] = [100, 10];

const near = (name) => fileURLToPath(new URL(name, import.meta.url));
const CASES = [
  ...['numeric', 'orders', 'quoted', 'wide', 'dirty'].map((name) => ({ name, workload: name, flags: [] })),
  { name: 'orders, with a schema', workload: 'orders', flags: ['--schema', near('orders.schema.json')] },
  { name: 'orders, `thorough`', workload: 'orders', flags: ['--preset', 'thorough'] },
];

const milliseconds = (time) => `${Math.round(time)} ms`;

/** Opens a file in a new server. Each step resolves with how long its diagnostics took, and how many there are. */
async function openInServer(path, flags) {
  const child = spawn(process.execPath, [near('../../bin/csv-lint.js'), '--lsp', '--no-config', ...flags], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const uri = pathToFileURL(path).href;
  let version = 0;
  let awaited;
  connection.onNotification('textDocument/publishDiagnostics', (published) => {
    if (published.version === version)
      awaited.resolve({ time: performance.now() - awaited.start, count: published.diagnostics.length });
  });
  connection.onClose(() => awaited?.reject(new Error('The server ended.')));
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });

  function send(method, params) {
    const answer = new Promise((resolve, reject) => (awaited = { resolve, reject, start: performance.now() }));
    connection.sendNotification(method, {
      ...params,
      textDocument: { ...params.textDocument, uri, version: ++version },
    });
    return answer;
  }
  const text = readFileSync(path, 'utf8');
  // Near the top, so that nearly all of the text has to move. The place is inside a record's first field.
  const start = { line: text.split('\n', 400).findLastIndex((line) => /^"?\d/.test(line)), character: 1 };
  const replace = (length, typed) =>
    send('textDocument/didChange', {
      contentChanges: [{ range: { start, end: { ...start, character: 1 + length } }, text: typed }],
    });
  return {
    opened: await send('textDocument/didOpen', { textDocument: { languageId: 'csv', text } }),
    type: (character) => replace(0, character),
    erase: () => replace(1, ''),
    close: () => (connection.dispose(), child.kill()),
  };
}

async function measure(path, flags, rounds) {
  const { opened, type, erase, close } = await openInServer(path, flags);
  try {
    const times = [];
    for (let round = 0; round < rounds; round++) {
      for (const character of ['7', '"', ',']) {
        const [typed, erased] = [await type(character), await erase()];
        // So that a server which checks nothing is never timed as a quick one.
        if (erased.count !== opened.count || (character === '"' && typed.count <= opened.count))
          throw new Error(`Typing ${character} in ${path} gave the wrong diagnostics.`);
        times.push(typed.time, erased.time);
      }
    }
    times.sort((a, b) => a - b);
    let last;
    for (let count = 0; count < BURST_LENGTH; count++) {
      await sleep(BURST_GAP_MS);
      last = count % 2 === 0 ? type('7') : erase();
    }
    return {
      Opening: milliseconds(opened.time),
      'Keystroke, median': milliseconds(times[times.length >> 1]),
      'Keystroke, slowest': milliseconds(times.at(-1)),
      [`After a burst of ${BURST_LENGTH}`]: milliseconds((await last).time),
    };
  } finally {
    close();
  }
}

/** Prints a table. In each round a digit, a quote and a comma are typed and erased. */
export async function editorLatency(rounds = 9) {
  const folder = mkdtempSync(join(tmpdir(), 'csv-lint-editor-'));
  try {
    const rows = [];
    for (const { name, workload, flags } of CASES) {
      const path = join(folder, `${workload}.csv`);
      writeWorkload(workload, path, SIZE);
      rows.push({ File: name, ...(await measure(path, flags, rounds)) });
    }
    printTable(`From a change to its diagnostics, in a file of ${SIZE / 1e6} MB`, rows);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await editorLatency(Number(process.argv[2] ?? 9));
