import { fixInPasses } from '../fix/passes';
import { piecesOf } from '../input/source';
import { lintSource } from '../lint/lint';
import { resolveSettings, type Settings } from '../lint/settings';
import type { Reply, Request, Tasks } from './messages';
import { findSurroundings } from './surroundings';

const PROGRESS_STEP = 0.01;

const reply = (message: Reply): void => postMessage(message);

async function isGzip(file: Blob): Promise<boolean> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  return first === 0x1f && second === 0x8b;
}

/** A file's content, decompressed if need be. Reading it reports progress. */
async function open(file: Blob): Promise<ReadableStream<Uint8Array>> {
  let [done, reported] = [0, 0];
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    transform(chunk, controller) {
      done += chunk.length / file.size;
      if (done - reported >= PROGRESS_STEP) reply({ progress: (reported = done) });
      controller.enqueue(chunk);
    },
  });
  const stored = file.stream().pipeThrough(counter);
  return (await isGzip(file)) ? stored.pipeThrough(new DecompressionStream('gzip')) : stored;
}

async function fixBlob(file: Blob, settings: Settings, isUnsafe: boolean): Promise<Tasks['fix']['answer']> {
  const passes = fixInPasses(settings, isUnsafe);
  let output = file;
  for (let step = passes.next(); ; step = passes.next()) {
    if (step.done) return { ...step.value, output };
    const pass = step.value;
    // Each part becomes a Blob, so that the browser can move a large result to disk.
    const parts: Blob[] = [];
    const keep = (bytes: Uint8Array): void =>
      void (bytes.length > 0 && parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>])));
    for await (const piece of piecesOf(await open(output))) keep(pass.write(piece));
    keep(pass.end());
    if (pass.isAccepted) output = new Blob(parts, { type: 'text/csv' });
  }
}

async function perform(request: Request): Promise<unknown> {
  const settings = resolveSettings(request.options);
  if (request.task === 'fix') return fixBlob(request.file, settings, request.isUnsafe);
  const content = await open(request.file);
  return request.task === 'rows' ? findSurroundings(content, settings, request.finding) : lintSource(content, settings);
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  perform(data).then(
    (answer) => reply({ answer }),
    ({ name, message }: Error) =>
      reply({ problem: name === 'OptionError' ? message : `The file could not be read: ${message || name}` }),
  );
});
