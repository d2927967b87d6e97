import type { RowSet } from '../parser/syntax';
import type { ReadOptions } from '../table/table';
import { feed } from '../table/feed';
import { TableReader } from '../table/table-reader';
import type { PackageDialect } from './package-dialect';
import { readContent } from './read-file';

/** The rows above the header's last one, and the comment rows. */
export function skippedRowsOf(headerRows: readonly number[], commentRows: readonly number[]): RowSet | undefined {
  const lastAbove = (headerRows.at(-1) ?? 1) - 1;
  const comments = new Set(commentRows);
  const last = Math.max(lastAbove, commentRows.at(-1) ?? 0);
  return last > 0 ? { has: (row) => row <= lastAbove || comments.has(row), last } : undefined;
}

/** The header's rows, from the top down. None if the file cannot be read. */
async function readHeaderRows(path: string, options: ReadOptions, dialect: PackageDialect): Promise<string[][]> {
  const rows: string[][] = [];
  let rowNumber = 0;
  let isComplete = false;
  const reader = new TableReader(options, {
    start: () => 'all-records',
    record(record) {
      if (isComplete) return;
      isComplete = record.number === 1;
      rowNumber++;
      if (isComplete || (dialect.headerRows.includes(rowNumber) && !dialect.commentRows.includes(rowNumber)))
        rows.push(record.values().map((value) => (dialect.skipsInitialSpace ? value.trimStart() : value)));
    },
  });
  try {
    await feed(reader, readContent(path), () => isComplete);
    reader.end(isComplete);
  } catch {
    return [];
  }
  return isComplete ? rows : [];
}

/**
 * The names that a file's header gives. An upper cell also stands over the empty cells to its right, as a merged cell
 * does. Not every tool reads it so, and the other reading is taken where it gives one of the `expected` names.
 */
export async function readColumnNames(
  path: string,
  options: ReadOptions,
  dialect: PackageDialect,
  expected: readonly string[],
): Promise<string[]> {
  const upper = await readHeaderRows(path, options, dialect);
  const last = upper.pop() ?? [];
  const { headerJoin } = dialect;
  const expectedNames = new Set(expected);
  if (headerJoin === null) {
    return last.map((name, column) => {
      const titles = [...upper.map((row) => row[column] ?? ''), name].filter((title) => title.trim() !== '');
      return titles.find((title) => expectedNames.has(title.trim())) ?? titles[0] ?? '';
    });
  }
  const join = (cells: string[]): string =>
    cells.filter((cell, index) => cell !== '' && cell !== cells[index - 1]).join(headerJoin);
  let spanning = upper.map(() => '');
  return last.map((name, column) => {
    const own = upper.map((row) => row[column] ?? '');
    spanning = own.map((cell, row) => cell || spanning[row]);
    const readings = [join([...spanning, name]), join([...own, name]), [...own, name].join(headerJoin)];
    return readings.find((reading) => expectedNames.has(reading)) ?? readings[0];
  });
}
