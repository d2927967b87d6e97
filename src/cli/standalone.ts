// The entry of the standalone binaries, and of the server in the VS Code extension.
import { main, serveAsWorker } from './main';
import { setThreadScript } from './threads';

// `scripts/bundle.mjs` wraps the bundle in this function, so that its source can be given to a thread.
declare function standaloneProgram(isThread: boolean): void;
declare const isThread: boolean;

setThreadScript(() => `(${String(standaloneProgram)})(true)`);
void (isThread ? serveAsWorker() : main(process.argv.slice(2)));
