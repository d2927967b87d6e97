import type { LintOptions } from '../options/table';
import type { Finding, Outcome } from '../lint/report';

/** A line of the file around a finding. `cells` are as they are written, quotes included. */
export interface Row {
  line: number;
  cells: string[];
  isHeader: boolean;
  /** It is not a record of the table, and has its whole text in one cell. */
  isOutside: boolean;
  isCurrent: boolean;
}

export interface Surroundings {
  rows: Row[];
  /** The index of the field in each row's first cell. A wide table is cut to the columns near the finding. */
  firstField: number;
}

/** What the worker can be asked to do, and what it answers. */
export interface Tasks {
  lint: { given: object; answer: Outcome };
  rows: { given: { finding: Finding }; answer: Surroundings };
  fix: {
    given: { isUnsafe: boolean };
    answer: { output: Blob; fixedCount: number; outcome: Outcome; withheld?: string };
  };
}

export type Request<Task extends keyof Tasks = keyof Tasks> = {
  [Each in Task]: { task: Each; file: Blob; options: LintOptions } & Tasks[Each]['given'];
}[Task];

export type Reply = { progress: number } | { answer: unknown } | { problem: string };
