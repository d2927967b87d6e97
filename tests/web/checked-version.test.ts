import { History } from '../../src/web/history';
import { CheckedVersion } from '../../src/web/worker/checked-version';
import type { FixPreview } from '../../src/web/worker/fix-preview';
import { repeatRows } from '../support/library';

const versionOf = (text: string) => ({ content: new Blob([text]), options: {} });
const sides = (preview: FixPreview | undefined) =>
  ['added', 'removed'].map((left) =>
    preview?.rows[0].flatMap(({ kind, text }) => (kind === left ? [] : text)).join(''),
  );

test('a fix is shown before and after, and accepting it makes that change alone', async () => {
  const checked = await CheckedVersion.of(versionOf('id,item\n1,é 3" tin\n2,4" tin\n'));
  expect(checked.previews([0, 1]).map(sides)).toEqual([
    ['1,é 3" tin', '1,"é 3"" tin"'],
    ['2,4" tin', '2,"4"" tin"'],
  ]);
  const { version } = await checked.fix([1]);
  expect(await version.content.text()).toBe('id,item\n1,é 3" tin\n2,"4"" tin"\n');
});

test('a long row is cut down to what is near the change', async () => {
  const others = repeatRows(30, (index) => `${index},`);
  const checked = await CheckedVersion.of(versionOf(`${others}a,${others}b\n${others}3" tin,${others}x\n`));
  expect(sides(checked.previews([0])[0])[1]).toMatch(/^….{14}"3"" tin".{14}…$/);
});

test('a change counts as saved only while the downloaded content is the current one', () => {
  const [original, edited] = [versionOf('a'), versionOf('b')];
  const history = new History(original);
  history.add({ version: { ...original, options: { skipLines: 1 } }, label: 'Skipped' });
  expect([history.changeCount, history.hasUnsavedChanges]).toEqual([0, false]);
  history.add({ version: edited, label: 'Edited' });
  expect([history.changeCount, history.hasUnsavedChanges]).toEqual([1, true]);
  history.markSaved(edited);
  expect(history.hasUnsavedChanges).toBe(false);
  history.undo();
  history.add({ version: versionOf('c'), label: 'Edited again' });
  expect([history.changeCount, history.hasUnsavedChanges, history.redoLabel]).toEqual([1, true, undefined]);
});

test('a row with two likely readings shows both, and either can be picked', async () => {
  const text = 'id,item,kind\n1,nut,tin\n2,bo"lt,tin\n3,peg,tin\n4,cap,ti"n\n';
  const checked = await CheckedVersion.of(versionOf(text));
  const shown = checked.readings([0])[0].map((preview) => sides(preview)[1]);
  expect(shown.toSorted()).toEqual(['2,"bo""lt",tin', '2,bolt,tin']);
  expect(checked.result.report.findings[0]).toMatchObject({ fix: null, readings: shown });
  for (const [reading, row] of shown.entries()) {
    const { version } = await checked.fix({ index: 0, reading });
    expect(await version.content.text()).toBe(text.replace('2,bo"lt,tin', row ?? ''));
  }
  await expect(checked.fix({ rule: 'bare-quote', withGuesses: true })).rejects.toThrow('Nothing was changed');
});
