import { lintSource } from '../../src/lint/lint';
import { resolveSettings } from '../../src/lint/settings';
import { inChunks, placesIn, repeatRows } from '../support/library';

const RECORDS = repeatRows(300, (index) => `${index},ash\n`);

test.each([[1], [7], [1 << 16]])('skipped rows are counted in rows, not lines, in chunks of %d', async (size) => {
  const text = `"two\nlines"\nid,name\n1,"a\nb"\n5" units\n${RECORDS}a note\nshort\n`;
  const rows = [1, 4, 305];
  const skippedRows = { has: (row: number) => rows.includes(row), last: 305 };
  const { report } = await lintSource(inChunks(Buffer.from(text), [size]), { ...resolveSettings({}), skippedRows });
  expect([placesIn(report), report.recordCount]).toEqual([['field-count 308:6'], 303]);
});
