import { parse } from '../../src';
import { bytes } from '../support/library';
import calc from './page-clipboards.json';
import {
  cell,
  choose,
  download,
  drop,
  group,
  headline,
  hold,
  keys,
  page,
  paste,
  press,
  shows,
  type,
  usePage,
} from './page-driver';

usePage();

const TREES = 'id,name\n1,ash\nx,elm\n3,oak\n';
const SCHEMA = '{"fields": [{"name": "id", "type": "integer"}, {"name": "name"}]}';
const YAML_SCHEMA = 'fields:\n  - name: id\n    type: integer\n  - name: name\n';

async function openTrees(): Promise<void> {
  await choose('a.csv', TREES);
  await headline('Valid CSV');
}

const exportedRows = async () => parse((await download('table')).text, { header: false, delimiter: ',' });

describe('pasting', () => {
  test("a spreadsheet's cells become a table with their line breaks and quotes", async () => {
    await paste(calc.table);
    await headline('Valid');
    expect(await exportedRows()).toEqual([
      ['name', 'note', 'qty'],
      ['Lee, Ann', 'two\nlines', '4'],
      ['Roe, Bo', '3" pipe', ''],
      ['Müller, Jo', '"big" one', '7'],
      ['x', '"a"', 'say "hi"\nthen, go'],
    ]);
  });

  test('Paste is offered beside Open, and a column with commas stays one column', async () => {
    await openTrees();
    await press('Paste');
    await page.locator('#text:focus').waitFor();
    await paste(calc.columnWithCommas);
    await press('Open as a new file');
    await shows('#reading', '1 column');
    expect(await exportedRows()).toEqual([['name'], ['Lee, Ann'], ['Roe, Bo'], ['Müller, Jo']]);
  });

  test('one copied cell goes into the current cell, wherever the focus is', async () => {
    await openTrees();
    await cell(2, 2).click();
    await paste(calc.cellOfTwoLines);
    await keys('ArrowDown');
    await paste(calc.cellInQuotes);
    await keys('ArrowDown');
    await shows('#current-cell', 'oak');
    await page.click('h1');
    await paste(calc.cellWithComma);
    expect((await download('fixed')).text).toBe('id,name\n1,"say ""hi""\nthen, go"\nx,"""a"""\n3,"Lee, Ann"\n');
  });

  test('a cell of several lines may also come in quotes, with a line break after it', async () => {
    await openTrees();
    await cell(2, 2).click();
    await paste({ text: '"3"" wide\nand long"\r\n' });
    expect((await download('fixed')).text).toBe(TREES.replace('ash', '"3"" wide\nand long"'));
  });

  test('a table that is pasted on a cell changes nothing without an answer', async () => {
    await openTrees();
    await cell(2, 2).click();
    await paste(calc.table);
    await shows('#pasting-title', '5 rows in 3 columns');
    await keys('Enter');
    expect((await download('fixed')).text).toBe(TREES);
    await paste(calc.columnWithCommas);
    await press('Put it all in row 2, column name');
    expect((await download('fixed')).text).toBe(TREES.replace('ash', '"name\nLee, Ann\nRoe, Bo\nMüller, Jo"'));
    await paste(calc.table);
    await press('Open as a new file');
    await shows('#reading', '4 rows of data in 3 columns');
  });

  test('a paste follows a copy that is still in the queue', async () => {
    await openTrees();
    await cell(2, 2).click();
    await paste({ text: 'old' });
    await shows('#current-cell', 'old');
    const release = await hold('readText');
    await keys('ArrowDown', 'Control+c', 'ArrowDown', 'Control+v');
    await release();
    expect((await download('fixed')).text).toBe('id,name\n1,old\nx,elm\n3,elm\n');
  });
});

describe('a dropped schema', () => {
  test('is applied to the open file, to the file that comes with it, or to the next', async () => {
    await drop({ 'schema.yaml': YAML_SCHEMA });
    await shows('#note', 'Now choose the CSV file');
    await choose('first.csv', TREES);
    await headline('1 error');
    await openTrees();
    await drop({ 'schema.json': `\ufeff${SCHEMA}` });
    await headline('1 error');
    expect(await page.textContent('#file-name')).toBe('a.csv');
    await drop({ 'schema.yml': YAML_SCHEMA, 'b.csv': `${TREES}y,fir\n` });
    await headline('2 errors');
  });

  test('may be a JSON Schema, or CSVW metadata whose dialect applies to the file and not to its clean copy', async () => {
    const rows = { properties: { id: { type: 'string', format: 'ipv4' } }, dependentRequired: { id: ['name'] } };
    await drop({ 'a.csv': 'id,name\nx,ash\n10.0.0.1,\n', 'rows.json': JSON.stringify(rows) });
    await headline('2 errors');
    const tableSchema = { columns: [{ titles: 'id', datatype: 'integer' }, { titles: 'name' }] };
    const tables = [{ url: 'other.csv' }, { url: 'b.csv', dialect: { delimiter: ';', skipRows: 1 }, tableSchema }];
    await drop({ 'b.csv': 'Trees\nid;name\n1;ash\nx;elm\n', 'metadata.json': JSON.stringify({ tables }) });
    await headline('1 error');
    expect(await exportedRows()).toEqual([
      ['id', 'name'],
      ['1', 'ash'],
    ]);
  });

  test("in SQL gives the file the table of the file's name", async () => {
    const sql = 'CREATE TABLE other (x int);\nCREATE TABLE trees (id int, name text, CHECK (id < length(name)));\n';
    await drop({ 'dump.sql': sql });
    await shows('#note', 'Now choose the CSV file');
    await drop({ 'bushes.csv': 'id,name\n1,box\n' });
    await shows('#problem', 'no table with the name of the file "bushes.csv"');
    await choose('trees.csv', 'id,name\n1,ash\nx,elm\n9,oak\n');
    await headline('2 errors');
    await press('Settings');
    expect(await page.locator('textarea[name=schema]').inputValue()).toBe(sql);
    await press('Apply');
    expect((await download('table')).text).toBe('id,name\r\n1,ash\r\n');
  });

  test('that is empty or is no schema does not remove the one in use', async () => {
    await drop({ 'a.csv': TREES, 'schema.json': SCHEMA });
    await headline('1 error');
    await drop({ 'empty.json': '' });
    await shows('#problem', 'empty.json is empty');
    await drop({ 'other.yaml': 'name: x\n' });
    await shows('#problem', 'other.yaml is not a Table Schema');
    await press('Settings');
    await page.locator('#settings').waitFor();
    await page.setInputFiles('#schema-file', {
      name: 'none.json',
      mimeType: 'application/json',
      buffer: Buffer.from(''),
    });
    await shows('#settings-problem', 'none.json is empty');
    await press('Apply');
    await shows('#note', 'Changed the settings');
    await headline('1 error');
  });
});

describe('the way a file is read stays the same', () => {
  test('when the only accents are deleted', async () => {
    await choose('a.csv', bytes('Übersicht für März\n\nid;name;qty\n1;ash;4\n2;elm;5\n3;oak;6\n'));
    await press('Delete them', group('preamble'));
    await shows('.chip', 'windows-1252');
    await cell(2, 2).click();
    await type('Föhre\n');
    expect((await download('fixed')).content).toEqual(bytes('id;name;qty\n1;Föhre;4\n2;elm;5\n3;oak;6\n'));
  });

  test.each(['', '\n'])('when a skipped last line that ends in %j is emptied', async (ending) => {
    await choose('a.csv', `id,name,qty\n1,ash,4\n2,elm,5\n3,oak,6\nEnd of report${ending}`);
    await press('Skip the last line');
    await headline('Valid with your settings');
    await keys('Control+End', 'Delete', 'Enter');
    expect((await download('table')).text).toBe('id,name,qty\r\n1,ash,4\r\n2,elm,5\r\n3,oak,6\r\n');
  });

  test('when a file without a header is exported', async () => {
    await drop({ 'a.csv': '1,ash\n2,elm\n', 'schema.json': SCHEMA });
    await headline('Not valid');
    await press('Settings');
    await page.getByLabel('Header').selectOption('No');
    await press('Apply');
    await headline('Valid');
    expect((await download('table')).description).toContain('2 rows of data. It is valid CSV.');
  });
});
