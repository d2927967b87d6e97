import { choose, download, group, headline, page, press, shows, usePage } from './page-driver';

usePage();

const question = () => page.getByLabel('Which program will read this?');

test('the page asks which program will read the file, and shows its findings and its call', async () => {
  await choose('towns.csv', 'town,<b>zip</b>\nAgawam,01001\nAllston,02134\n');
  await headline('Valid CSV');
  await question().selectOption('pandas');
  await headline('Valid CSV, but pandas will misread it');
  expect(await group('reader-changes').innerText()).toContain('as 1001');
  await shows('#call', 'pd.read_csv("towns.csv", dtype={"<b>zip</b>": str})');
  await press('Undo');
  await shows('#headline', /^Valid CSV$/);
  expect([await question().inputValue(), await page.isVisible('#call')]).toEqual(['', false]);
});

test('the clean export for Excel has one byte-order mark', async () => {
  await choose('a.csv', 'id;name\n1;Zoë\n');
  await headline('Valid CSV');
  await question().selectOption('Excel');
  await shows('#call', 'From Text/CSV');
  expect(String((await download('table')).content)).toBe('\ufeffid,name\r\n1,Zoë\r\n');
});
