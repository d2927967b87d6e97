// The entry of the standalone binaries.
import { main } from './main';
import { serveAsWorker, setThreadScript } from './threads';

// `scripts/build-binary.mjs` wraps the bundle in this function, so that its source can be given to a thread.
declare function standaloneProgram(isThread: boolean): void;
declare const isThread: boolean;

setThreadScript(() => `(${String(standaloneProgram)})(true)`);
void (isThread ? serveAsWorker() : main(process.argv.slice(2)));
