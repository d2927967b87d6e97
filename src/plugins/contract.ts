/** A rule that a user writes. A plugin is a module whose default export is a list of these. */
export interface PluginRule {
  /** A prefix, a slash and a name, such as `shop/pairs`. */
  name: string;
  summary: string;
  /** More for `--explain`. */
  details?: string;
  /** Called each time that a file is read. What the rule must remember lives in this call's variables. */
  create(context: PluginContext): PluginListener;
}

export interface PluginContext {
  /** `column` is a name, or an index from 0. With null, the problem is in the whole row or line. */
  report(place: Row | Line, column: string | number | null, problem: Problem): void;
  reportFile(problem: Omit<Problem, 'replaceWith'>): void;
  /** The file's path, if it has one. */
  fileName: string | undefined;
}

/** None of these functions may be asynchronous. */
export interface PluginListener {
  header?(header: Row): void;
  /** Each record of data that has no error in its structure. */
  row?(row: Row): void;
  /** Each line that is not a record, such as a blank line, a title or a comment. */
  line?(line: Line): void;
  end?(): void;
}

/** A line cannot be changed. It may be kept, and reported on later. */
export interface Line {
  /** Where it starts, from 1. */
  readonly line: number;
  /** As it is written, without its line break. */
  readonly text: string;
}

export interface Row extends Line {
  readonly values: readonly string[];
  /** The value under this name or at this index, or undefined if the table has no such column. */
  get(column: string | number): string | undefined;
}

export interface Problem {
  message: string;
  help?: string;
  /** The value that the cell should have. It makes an unsafe fix. */
  replaceWith?: string;
}
