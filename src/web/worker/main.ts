import type { Reply, Request } from '../messages';
import { Refusal } from '../version';
import { Tasks } from './tasks';

const reply = (message: Reply): void => postMessage(message);
const tasks = new Tasks((progress) => reply({ progress }));

function explain(error: Error): string {
  if (error instanceof Refusal || error.name === 'OptionError') return error.message;
  if (error.name === 'NotReadableError' || error.name === 'NotFoundError')
    return 'The file could not be read. It is a folder, another program has changed it, or it is too large for this browser.';
  return `The file could not be read: ${error.message || error.name}`;
}

async function perform({ task, given }: Request): Promise<unknown> {
  return Reflect.apply(tasks[task], tasks, given);
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  perform(data).then(
    (answer) => reply({ id: data.id, answer }),
    (error: Error) => reply({ id: data.id, problem: { name: error.name, message: explain(error) } }),
  );
});
