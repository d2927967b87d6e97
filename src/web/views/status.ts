import { visible } from '../../common/visible-text';
import { Stopped } from '../worker-client';
import { byId, showText } from './dom';

/** Shows that work is going on, or with no text, that none is. Without `share`, its length is not known. */
export function showWork(text: string | undefined, { share, stop }: { share?: number; stop?: () => void } = {}): void {
  const progress = byId<HTMLProgressElement>('progress');
  showText('work', text);
  Object.assign(byId('stop'), { hidden: !stop, onclick: stop });
  progress.hidden = text === undefined;
  if (share === undefined) progress.removeAttribute('value');
  else progress.value = share;
}

/** Says what was last done. */
export function showNote(text: string): void {
  byId('note').textContent = text;
}

export function showProblem(error: unknown): void {
  if (!(error instanceof Stopped)) showText('problem', visible((error as Error).message));
}

/** Adds a sentence to the problem that is shown. */
export function addProblem(sentence: string): void {
  showText('problem', `${byId('problem').textContent} ${sentence}`.trim());
}

export function clearProblem(): void {
  showText('problem', undefined);
}
