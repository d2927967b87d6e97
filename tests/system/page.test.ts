import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { lint, parse } from '../../src';
import { project, ROOT } from '../support/command';
import { repeatRows } from '../support/library';
import { cell, choose, download, drop, headline, keys, page, paste, press, shows, usePage } from './page-driver';

usePage();

test('a file can be chosen, dropped, pasted or typed', async () => {
  await page.click('#show-text');
  await page.fill('#text', 'a,b\n1,"two\nlines"\n3,4,5\n6,7\n');
  await press('Open as a new file');
  await shows('.finding-head', /row 3, column .*line 4/);
  await choose('a.csv.gz', gzipSync('id;name\r\n1;3" tin\r\n2;ok\r\n'));
  await shows('.cell.marked', '3" tin');
  await drop({ 'dropped.csv': 'a,b\n1\n' });
  await shows('#file-name', 'dropped.csv');
  await page.reload();
  await paste({ text: 'a,b\n1,2' });
  await headline('Valid CSV: 0 errors, 1 warning');
});

test('what cannot be read gets a message that names the cause', async () => {
  await choose('a.csv', '');
  await headline('No rows');
  await choose('a.csv', Buffer.from('%PDF-1.7\n\0\0\0'));
  await shows('.message', 'It is a PDF document.');
  await choose('a.csv.gz', gzipSync('a,b\n1,2\n').subarray(0, -12));
  await shows('#problem', 'could not be unpacked');
});

test('settings are checked, and do not reach the next file', async () => {
  const text = 'Stock\nid,name\n1,ash\nx,elm\n3,#REF!\n';
  await choose('a.csv', text);
  await headline('Not valid: 1 error, 1 warning');
  await page.uncheck('#value-rules');
  await headline('Not valid: 1 error, 0 warnings');
  await press('Settings');
  await page.getByLabel('Skip pattern').fill('(');
  await press('Apply');
  await shows('#settings-problem', 'Skip pattern: Invalid regular expression');
  await press('Clear all');
  await page.getByLabel('Skip lines').fill('1');
  await page.locator('textarea[name=schema]').fill('{"fields": [{"name": "id", "type": "int"}]}');
  await press('Apply');
  await shows('#settings-problem', 'schema.fields[0].type');
  await page.locator('textarea[name=schema]').fill('{"fields": [{"name": "id", "type": "integer"}, {"name": "name"}]}');
  await press('Apply');
  await shows('.place', 'row 4, column id');

  await choose('b.csv', text);
  await headline('Not valid: 1 error, 1 warning');
  expect([await page.isChecked('#value-rules'), await page.locator('.chip').count()]).toEqual([true, 0]);
  await press('Settings');
  expect(await page.locator('textarea[name=schema]').inputValue()).toBe('');
});

test('a download that is valid but doubtful says so, and a schema does not take data for names', async () => {
  const rows = repeatRows(12, (index) => `${index},ash,${index * 3}\n`);
  await choose('a.csv', `Sales,,\n,,\nid,name,qty\n${rows}`);
  expect((await download('table')).description).toMatch(/valid CSV, with 1 warning[^]*seems to start on line 3/);
  await choose('b.csv', rows);
  await shows('#reading', 'no header');
  expect(JSON.parse((await download('schema')).text).fields[0]).toEqual({ name: 'field1', type: 'integer' });
});

test('the header and the row numbers stay in view', async () => {
  const line = (prefix: string) => `${Array.from({ length: 60 }, (_, field) => `${prefix}${field + 1}`).join(',')}\n`;
  await choose('a.csv', line('name') + repeatRows(900, (index) => line(`r${index + 2}c`)));
  await headline('Valid CSV');
  await page.evaluate(() => document.getElementById('grid')!.scrollTo(1e6, 1e6));
  await shows('[data-row="901"] [data-field="59"]', 'r901c60');
  const grid = (await page.locator('#grid').boundingBox())!;
  expect([await cell(1, 60).textContent(), (await cell(1, 60).boundingBox())?.y]).toEqual(['name60', grid.y]);
  expect((await page.locator('[data-row="901"] .row-number').boundingBox())?.x).toBe(grid.x);
});

test('cell text and names are never markup, nor a formula in the report', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await choose(`${markup}.csv`, `id,${markup},=1+1\n1,${markup}"a,3"a\n2,b,c\n`);
  await shows('.after', '<img');
  expect(await cell(1, 2).textContent()).toBe(markup);
  expect(parse((await download('report')).text, { columns: true })).toMatchObject([
    { column: markup },
    { column: "'=1+1" },
  ]);
  expect(await page.locator('img').count()).toBe(0);
});

test('it has a dark scheme', async () => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);
});

test('the grid grows while a 500 MB file is read, and its last row can be edited', async () => {
  const path = project().path('large.csv');
  writeFileSync(path, 'id,note\n');
  for (let part = 0; part < 10; part++) appendFileSync(path, Buffer.alloc(50e6, `${part},${'x'.repeat(247)}\n`));
  appendFileSync(path, '10,3" tin\n');
  page.setDefaultTimeout(200_000);
  const sizesDrawn = page.evaluate(async () => {
    const sizes = new Set<string | null>();
    while (!document.getElementById('headline')!.textContent.includes('error')) {
      await new Promise(requestAnimationFrame);
      sizes.add(document.getElementById('grid')!.ariaRowCount);
    }
    return sizes.size;
  });
  await page.setInputFiles('#file', path);
  expect(await sizesDrawn).toBeGreaterThan(3);
  await press('row 2,000,002, column note');
  await shows('#current-cell', '3" tin');
  await keys('y', 'Enter');
  await headline('Valid CSV');
  await shows('[data-row="2000002"] [data-field="1"]', /^y$/);
}, 300_000);

test("the library's browser build gives the same report as in Node", async () => {
  const text = 'a,b\n1,"x\n2,y\n';
  const source = JSON.stringify(readFileSync(join(ROOT, 'dist/browser.mjs'), 'utf8'));
  await page.goto('about:blank');
  const report = await page.evaluate(
    `import(URL.createObjectURL(new Blob([${source}], { type: 'text/javascript' }))).then(({ lintStream }) => lintStream(new Blob([${JSON.stringify(text)}])))`,
  );
  expect(report).toEqual(lint(text));
});
