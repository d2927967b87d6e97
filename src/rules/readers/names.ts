/** The programs that `for` knows, by their names in the option, with their names in a sentence. */
export const READER_TITLES = {
  postgres: 'PostgreSQL',
  mysql: 'MySQL',
  sqlite: 'SQLite',
  duckdb: 'DuckDB',
  pandas: 'pandas',
  polars: 'Polars',
  spark: 'Spark',
  r: 'R',
  excel: 'Excel',
} as const;

export type ReaderName = keyof typeof READER_TITLES;

/** For each program, the call that reads the true table, or null if no call does. For Excel it is steps in words. */
export type LoadWith = { [Name in ReaderName]?: string | null };
