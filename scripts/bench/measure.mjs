import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const environment = { ...process.env };
// This variable slows each start of Node by more than the time to lint a small file.
delete environment.NODE_EXTRA_CA_CERTS;

const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** Runs a whole process. `exitCode` is the code or codes that it may end with, so that a crash is never timed as a quick run. */
export function runOnce({ command, exitCode = 0, prepare, isSilent }) {
  prepare?.();
  const start = performance.now();
  const stdio = ['ignore', isSilent ? 'ignore' : 'pipe', 'pipe'];
  const { status, stdout, stderr } = spawnSync(command[0], command.slice(1), {
    env: environment,
    stdio,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (![exitCode].flat().includes(status)) throw new Error(`${command.join(' ')} ended with ${status}:\n${stderr}`);
  return { seconds, stdout, stderr };
}

/** The median seconds of each program. They take turns, so that changes in the machine's load affect all equally. */
export function timeSideBySide(programs, rounds) {
  const entries = Object.entries(programs).filter(([, program]) => program);
  const times = entries.map(() => []);
  for (let round = 0; round < rounds; round++) {
    entries.forEach(([, program], index) => {
      if (round < (program.rounds ?? rounds)) times[index].push(runOnce(program).seconds);
    });
  }
  return Object.fromEntries(entries.map(([name], index) => [name, median(times[index])]));
}

/** The peak resident memory of a Node program, in MB. */
export function peakMemory(program) {
  const probe = fileURLToPath(new URL('memory-probe.cjs', import.meta.url));
  const { stderr } = runOnce({
    ...program,
    command: [program.command[0], '--require', probe, ...program.command.slice(1)],
  });
  return Math.round((Number(/peak-kib (\d+)\n$/.exec(stderr)[1]) * 1024) / 1e6);
}

export function printTable(title, rows) {
  const names = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(
    [
      `\n### ${title}\n`,
      line(names),
      line(names.map(() => '---')),
      ...rows.map((row) => line(names.map((name) => row[name] ?? ''))),
    ].join('\n'),
  );
}
