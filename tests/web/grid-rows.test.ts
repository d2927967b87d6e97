import type { LintOptions } from '../../src';
import { type GridRow, readGridBlock, shapeOf } from '../../src/web/worker/grid-rows';
import { IndexedFile } from '../../src/web/worker/indexed-file';
import { repeatRows } from '../support/library';

async function read(text: string, options: LintOptions = {}) {
  const file = new IndexedFile({ content: new Blob([text]), options });
  await file.whenIndexed;
  const rows: GridRow[] = [];
  for (let block; (block = await readGridBlock(file, rows.length + 1));) rows.push(...block.rows);
  return { file, rows };
}

test('every row is read once across blocks, whatever its faults', async () => {
  const notes = ['plain', '"two\nlines"', '3" pipe', 'plain', 'plain', '"a, b"', 'plain'];
  const shown = ['plain', 'two\nlines', '3" pipe', 'plain', 'plain', 'a, b', 'plain'];
  const { file, rows } = await read(`id,note,n\n${repeatRows(3000, (index) => `${index},${notes[index % 7]},5\n`)}`);
  expect(rows.slice(1).map(({ cells }) => cells)).toEqual(
    Array.from({ length: 3000 }, (_, index) => [`${index}`, shown[index % 7], '5']),
  );
  expect([1, 3, 4, 5, 11, 12, 13].map((line) => file.index.rowOf(line))).toEqual([1, 3, 3, 4, 10, 10, 11]);
});

test('a title and a footer are rows of the grid, but not of the table', async () => {
  const text = `Stock\n\nid;name;qty\n${repeatRows(600, (index) => `${index};ash;4\n`)}\nSource: count\n`;
  for (const [options, kind] of [
    [{}, 'other'],
    [{ skipLines: 2, skipFooter: 2 }, 'skipped'],
    [{ findTable: true }, 'skipped'],
  ] as const) {
    const { file, rows } = await read(text, options);
    expect(shapeOf(file)).toMatchObject({ rowCount: 605, dataRowCount: 600, headerRow: 3, columnCount: 3 });
    expect([rows[0], rows[602], rows[604]]).toEqual([
      { kind, cells: ['Stock'] },
      { kind: 'record', cells: ['599', 'ash', '4'] },
      { kind, cells: ['Source: count'] },
    ]);
  }
});

test('a long value is cut at a whole character', async () => {
  const { rows } = await read(`a,b\n1,x${'é'.repeat(5000)}\n`);
  expect(rows[1].cells[1]).toMatch(/^xé{100,300}…$/);
});
