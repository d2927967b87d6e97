import { bytes, repeatRows } from '../support/library';
import { choose, download, drop, headline, page, press, shows, usePage } from './page-driver';

usePage();

const ROWS = repeatRows(12, (index) => `${index + 1},ash ${index},${index * 3}\n`);

test('a title and a footer are not counted as rows that are left out', async () => {
  await choose('a.csv', `Stock list\n\nid,name,qty\n${ROWS}13,elm\n${ROWS}\nEnd of report\n`);
  await headline('Not valid');
  const { description } = await download('table');
  expect(description).toContain('24 rows of data, with 1 left out.');
  expect(description).toMatch(/lines outside the table[^]*line 1 \("Stock list"\) and line 30 \("End of report"\)/);
  expect((await download('rejects')).description).toMatch(/1 row, and \d lines outside the table\./);
});

test('the export names a total that it keeps, and an encoding that is a guess', async () => {
  await choose('a.csv', bytes(`id,name,qty\n${ROWS}13,\xe8,1\nTotal,,199\n`));
  const { description } = await download('table');
  expect(description).toContain('what looks like a total or a balance: line 15 ("Total,,199")');
  expect(description).toMatch(/converted from \S+, which is a guess/);
});

test('the schema names the columns that it will not check', async () => {
  await choose('a.csv', 'id,day,name,note\n1,01/02/2024,ash,\n2,03/04/2024,elm,\n');
  expect((await download('schema')).description).toMatch(/will not check "note"[^]*any text in "name"\./);
});

test('a fix is described by all that it changes', async () => {
  await choose('a.csv', bytes('id;name\n1;Bäckerei Müller\n2;Größe\n'));
  await press('Convert to UTF-8');
  await shows('#note', 'Accepted the fix for the whole file.');
  await download('fixed');
  await choose('b.csv', 'id,name\n1,3" ash\n2,elm\n');
  await press('Accept fix');
  await shows('#note', 'Accepted the fix for row 2, column name.');
});

test('with a schema, the export can be normalized, and the rejects follow', async () => {
  const fields = [
    { name: 'day', title: 'Datum', type: 'date', format: '%d.%m.%y' },
    { name: 'sum', type: 'number', decimalChar: ',', groupChar: '.' },
  ];
  await drop({ 'a.csv': 'Sum;Datum\n1.234,50;03.04.24\n1.5;04.04.24\n', 'schema.json': JSON.stringify({ fields }) });
  await headline('Not valid');
  await press('Settings');
  await page.getByLabel('Column names').selectOption('Loose');
  await press('Apply');
  await headline('Valid');
  expect((await download('table')).text).toContain('03.04.24');
  await page.click('#download');
  await page.check('#normalize');
  await page.click('#downloads-close');
  const { text, description } = await download('table');
  expect(text).toBe('day,sum\r\n2024-04-03,1234.50\r\n');
  expect(description).toMatch(/1 left out[^]*from 1969 to 2068/);
  expect((await download('rejects')).text).toContain('may be a decimal mark');
});
