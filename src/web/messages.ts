import type { Tasks } from './worker/tasks';

export type TaskName = keyof Tasks;

export interface Request {
  id: number;
  task: TaskName;
  given: unknown[];
}

export type Reply =
  { progress: number } | { id: number; answer: unknown } | { id: number; problem: Pick<Error, 'name' | 'message'> };
