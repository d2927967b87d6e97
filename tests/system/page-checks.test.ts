import { choose, download, group, headline, page, press, shows, usePage } from './page-driver';

usePage();

test('checks from the box have their own groups, look values up, and fill the rejects', async () => {
  await choose('a.csv', 'code,qty\nDE,1\nXX,2\nFR,-3\n');
  await headline('Valid CSV');
  await press('Settings');
  const box = page.locator('textarea[name=checks]');
  await box.fill('qty > > 0');
  await press('Apply');
  await shows('#settings-problem', /^Checks.*qty > «>» 0/);

  const checks = "qty > 0\ncode IN (SELECT code FROM 'ref/codes.csv')";
  await box.fill(`${checks}\n\n`);
  await press('Apply');
  await shows('#settings-problem', 'ref/codes.csv was not given');
  await page.setInputFiles('#lookup-files', {
    name: 'codes.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('code\nDE\nFR\n'),
  });
  await press('Apply');
  await headline('2 errors');
  await group('check: qty > 0').getByText('qty is -3').waitFor();
  await shows('.group', 'code is "XX"');
  expect((await download('table')).text).toBe('code,qty\r\nDE,1\r\n');

  await press('Settings');
  await shows('#lookup-names', 'codes.csv');
  expect(await box.inputValue()).toBe(checks);
});

test('a failed check of the whole file leaves no export', async () => {
  await choose('a.csv', 'code,qty\nDE,1\n');
  await headline('Valid CSV');
  await press('Settings');
  await page.locator('textarea[name=checks]').fill('count(*) > 1');
  await press('Apply');
  await headline('1 error');
  await press('Download…');
  await shows('#downloads', 'count(*) is 1');
});
