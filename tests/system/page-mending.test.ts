import { readFileSync, writeFileSync } from 'node:fs';
import { lint, parse } from '../../src';
import { project } from '../support/command';
import { bytes, repeatRows } from '../support/library';
import {
  cell,
  choose,
  download,
  group,
  headline,
  keys,
  page,
  press,
  saveInEditor,
  shows,
  usePage,
} from './page-driver';

usePage();

const TITLE = 'Kontoauszug\r\nMärz 2024\r\n\r\n';
const FOOTER = '\r\nEndsaldo: 1.234,56\r\n';
const bankTable = (inch: string, rent: string, date: string) =>
  'Tag;Empfänger;Zweck;Betrag\r\n' +
  repeatRows(30, (index) => `1${index % 10}.03.2024;Bäckerei Müller;Rechnung ${100 + index};-${index + 3},50\r\n`) +
  `20.03.2024;Büro Süd;${inch};-199,00\r\n21.03.2024;Größe KG;${rent};-800,00\r\n${date};Café;Rechnung 7;-4,20\r\n`;
const BANK = bytes(TITLE + bankTable('Monitor 27" matt', 'Miete; Nebenkosten', '31.02.2024') + FOOTER);

test('a bank export is mended, and each download is what the page says it is', async () => {
  await page.setViewportSize({ width: 1300, height: 1400 });
  await choose('bank.csv', BANK);
  await headline('Not valid: 4 errors, 2 warnings');
  await shows('#reading', '33 rows of data in 4 columns (semicolon, windows-1252 by a guess, CRLF)');
  await shows('[data-rule="field-count"] .after', '"Miete; Nebenkosten"');
  expect(await group('field-count').locator('.place').textContent()).toBe('row 36, column Zweck');
  expect(await page.innerText('body')).not.toMatch(/--[a-z]/);

  await press('Skip the first 3 lines');
  await headline('3 errors');
  await press('Skip the last 2 lines');
  await headline('2 errors');
  await press('Accept fix');
  await headline('1 error');
  const rejects = await download('rejects');
  expect(parse(rejects.text, { columns: true })).toMatchObject([
    { line: '36', rule: 'field-count', text: '21.03.2024;Größe KG;Miete; Nebenkosten;-800,00' },
  ]);
  expect((await download('table')).description).toContain(
    '32 rows of data, with 1 left out. It is valid CSV, with 1 warning.',
  );

  await press('Accept guess');
  await headline('Valid with your settings: 0 errors, 2 warnings');
  await cell(37, 1).dblclick();
  await saveInEditor('28.02.2024');
  await headline('0 errors, 1 warning');

  const mended = bankTable('"Monitor 27"" matt"', '"Miete; Nebenkosten"', '28.02.2024');
  const fixed = await download('fixed');
  expect([fixed.name, fixed.content]).toEqual(['bank.fixed.csv', bytes(TITLE + mended + FOOTER)]);
  expect(lint(fixed.content).errorCount).toBe(2);
  expect(fixed.description).toMatch(/your 3 changes[^]*It has 2 errors[^]*skip are still in it[^]*windows-1252/);

  const table = await download('table');
  expect(parse(table.text, { header: false, delimiter: ',' })).toEqual(parse(mended, { header: false }));
  expect(table.description).toMatch(/33 rows of data\. It is valid CSV[^]*5 lines outside the table/);
  expect(parse((await download('report')).text, { columns: true })).toMatchObject([
    { row: '2', severity: 'warning', rule: 'non-utf8' },
  ]);
  const { fields } = JSON.parse((await download('schema')).text) as { fields: { type: string }[] };
  expect(fields.map(({ type }) => type)).toEqual(['date', 'string', 'string', 'number']);
});

test('a title and a footer can be deleted, and undo gives back the original bytes', async () => {
  await choose('bank.csv', BANK);
  await press('Delete them', group('preamble'));
  await headline('3 errors');
  await press('Delete them', group('footer'));
  await headline('2 errors');
  expect((await download('fixed')).content).toEqual(BANK.subarray(TITLE.length, -FOOTER.length));
  await press('Undo');
  await press('Undo');
  await headline('4 errors');
  expect((await download('fixed')).content).toEqual(BANK);
  await press('Redo');
  await headline('3 errors');
});

test('ten thousand faults are two groups, which can be filtered and accepted', async () => {
  const table = (inch: string, hinge: string) =>
    `id,item,qty\n${repeatRows(30_000, (index) => `${10_000 + index},${[inch, 'rope', 'nut', hinge, 'cap', 'tin'][index % 6]},${100 + (index % 90)}\n`)}`;
  await choose('a.csv', table('3" pipe', 'hinge, brass'));
  await headline('10,000 errors');
  expect(await page.locator('.count').allTextContents()).toEqual(['5,000 errors', '5,000 errors']);
  await page.fill('#filter', 'row 29,999');
  await page.click('.place');
  await shows('#current-cell.marked', 'hinge');
  expect(await page.locator('.count').allTextContents()).toEqual(['1 of 5,000 errors']);
  expect(await page.locator('.group > .actions').count()).toBe(0);

  await page.fill('#filter', '');
  await group('field-count').locator('summary').click();
  await press('Next');
  await shows('.place', 'row 65, column item');
  await press('Accept 5,000 guesses');
  await headline('5,000 errors');
  await page.click('#fix-safe');
  await headline('Valid CSV');
  expect((await download('fixed')).text === table('"3"" pipe"', '"hinge, brass"')).toBe(true);
});

test('a file is mended with the keyboard alone, on a narrow screen', async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  await choose('a.csv', 'id,item,qty\n1,ash,4\n2,"elm,5\n9,cap,1\njunk\n5,yew,2\n3,3" oak,6\n4,fir,7\n');
  await headline('3 errors');
  await keys('ArrowDown', 'ArrowDown', 'Shift+Enter');
  expect(await page.locator('#editor-text:visible').inputValue()).toBe('2,"elm,5');
  await saveInEditor('2,elm,5');
  await headline('2 errors');
  await keys('ArrowDown', 'Control+Delete');
  await headline('1 error');
  await keys('Control+End', '9', '0', 'Enter');
  await shows('.cell', '90');
  await page.locator('#groups[aria-busy=false]').waitFor();
  await shows('.after', '"3"" oak"');
  await keys('Escape');
  for (let step = 0; step < 20 && (await page.textContent(':focus')) !== 'Accept fix'; step++) await keys('Tab');
  await keys('Enter');
  await headline('Valid CSV');
  await page.locator('#grid-keys:focus').waitFor();
  await keys('Control+z');
  await headline('1 error');
  await keys('Control+y');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  expect((await download('fixed')).text).toBe(
    'id,item,qty\n1,ash,4\n2,elm,5\n9,cap,1\n5,yew,2\n3,"3"" oak",6\n4,fir,90\n',
  );
});

test("a character that the file's encoding lacks is kept until the user decides", async () => {
  const text = 'id;name\n1;Bäckerei Müller\n2;Größe\n';
  await choose('a.csv', bytes(text));
  await shows('.cell', 'Größe');
  await cell(3, 2).dblclick();
  await saveInEditor('Łódź');
  await shows('#editor-problem', 'windows-1252, which has no "Ł"');
  await press('Convert the file to UTF-8 and save');
  await shows('#reading', 'UTF-8');
  expect((await download('fixed')).text).toBe(text.replace('Größe', 'Łódź'));
});

test('edits survive a change to the file on disk, and are not given up without a question', async () => {
  const path = project().path('a.csv');
  writeFileSync(path, 'a,b\n1,x\n2,y\n');
  await page.setInputFiles('#file', path);
  await shows('.cell', 'y');
  await cell(2, 2).dblclick();
  await saveInEditor('z');
  await shows('#change-count', '1 change, not downloaded');
  writeFileSync(path, 'saved by another program');
  const asked = page.waitForEvent('dialog').then(async (question) => (await question.dismiss(), question.message()));
  await choose('b.csv', 'c,d\n');
  expect(await asked).toContain('have not been downloaded');
  expect((await download('fixed')).text).toBe('a,b\n1,z\n2,y\n');
});

test('selected rows are deleted together, and a double click accepts one fix', async () => {
  await choose('a.csv', 'id,item\n1,é\n2,b\n3,c\n4,3" tin\n5,4" tin\n6,d\n');
  await cell(3, 1).click();
  await cell(4, 1).click({ modifiers: ['Shift'] });
  await press('Delete rows');
  await shows('.place', 'row 3, column item');
  await page.getByText('Accept fix').first().dblclick();
  await headline('1 error');
  expect((await download('fixed')).text).toBe('id,item\n1,é\n4,"3"" tin"\n5,4" tin\n6,d\n');

  await page.click('#download');
  await page.locator('#download-table').getByLabel('For Excel').check();
  const [saved] = await Promise.all([page.waitForEvent('download'), page.click('#download-table .primary')]);
  expect(readFileSync(await saved.path(), 'utf8')).toBe(
    '\ufeffid,item\r\n1,é\r\n4,"3"" tin"\r\n5,"4"" tin"\r\n6,d\r\n',
  );
});

test('the filter matches whole words or a picked column, and accepts just the fixes that it shows', async () => {
  const table = (q1: string) =>
    `id,q1,q11\n${repeatRows(30, (index) => `${index === 3 ? '6" b' : 'a'}${index},${q1},5" y\n`)}`;
  await choose('a.csv', table('3" x'));
  await press('Next');
  await page.fill('#filter', 'column q1');
  await shows('.pager', '1 to 10 of 30');
  await page.fill('#filter', 'id');
  await shows('.count', '1 of 61');
  await page.fill('#filter', '');
  await page.selectOption('#column', 'Column q1');
  await press('Accept 30 safe fixes shown');
  await headline('31 errors');
  await shows('#no-findings', 'No finding matches');
  expect((await download('fixed')).text).toBe(table('"3"" x"'));
});
