import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from 'playwright-core';
import { lint } from '../../src';
import { project, ROOT, run } from '../support/command';
import { bytes } from '../support/library';

let browser: Browser;
let page: Page;
let problems: string[];

beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? run('sh', ['-c', 'command -v chromium']).stdout.trim();
  browser = await chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
});
afterAll(() => browser.close());

beforeEach(async () => {
  problems = [];
  page = await browser.newPage();
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on(
    'request',
    (request) => /^(file|blob|data):/.test(request.url()) || problems.push(`Requested ${request.url()}`),
  );
  await page.goto(pathToFileURL(join(ROOT, 'dist/csv-lint.html')).href);
});
afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
});

const choose = (name: string, content: string | Buffer) =>
  page.setInputFiles('#file', { name, mimeType: 'text/csv', buffer: Buffer.from(content) });
const headline = (text: string) => page.locator('#headline').filter({ hasText: text }).waitFor({ timeout: 100_000 });

async function downloaded() {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  return [download.suggestedFilename(), readFileSync(await download.path(), 'latin1')];
}

test('a chosen file gets a verdict, and a click on a finding marks its cell', async () => {
  await choose('a.csv.gz', gzipSync('id;name\r\n1;3" tin\r\n2;ok\r\n3;x;surplus\r\n'));
  await headline('Not valid: 2 errors, 0 warnings');
  expect(await page.textContent('#reading')).toBe('a.csv.gz: 4 records of 2 fields (semicolon, UTF-8, CRLF)');
  expect(await page.textContent('td.marked')).toBe('3" tin');
  await page.getByRole('button', { name: /field-count/ }).click();
  expect(await page.textContent('td.marked')).toBe('surplus');
  expect(await page.locator('tr > :first-child').allTextContents()).toEqual(['1', '2', '3', '4']);
});

test('a file can be dropped or pasted, and text typed', async () => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['a,b\n1\n'], 'dropped.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await headline('Not valid: 1 error');
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'a,b\n1,2');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await headline('Valid CSV: 0 errors, 1 warning');
  await page.click('#show-text');
  await page.fill('#text', 'a,b\n1,2,3\n4\n5,6\n');
  await headline('Not valid: 2 errors');
  expect(await page.locator('.place').allTextContents()).toEqual(['2:4', '3:2']);
});

test('the dialect and a schema can be set, and a bad one is explained', async () => {
  await choose('a.csv', 'Stock\nid,name\n1,ash\nx,elm\n');
  await headline('Not valid');
  await page.click('summary');
  await page.getByLabel('Skip lines').fill('1');
  await headline('Valid CSV');
  await page.getByLabel('Table Schema').fill('{"fields": [{"name": "id", "type": "int"}]}');
  expect(await page.locator('#problem:visible').textContent()).toContain('schema.fields[0].type');
  await page
    .getByLabel('Table Schema')
    .fill('{"fields": [{"name": "id", "type": "integer"}, {"name": "name", "constraints": {"pattern": "[a-z]+"}}]}');
  await headline('Not valid: 1 error');
  expect(await page.textContent('td.marked')).toBe('x');
});

test('the fixed file downloads in its own encoding, with guesses only if asked for', async () => {
  await choose('a.csv', bytes('id,name\n1,caf\xe9 3" tin\n2\n'));
  expect(await downloaded()).toEqual(['a.fixed.csv', 'id,name\n1,"caf\xe9 3"" tin"\n2\n']);
  await page.check('#unsafe');
  expect(await downloaded()).toEqual(['a.fixed.csv', 'id,name\n1,"caf\xc3\xa9 3"" tin"\n2,\n']);
});

test('cell text and names are never markup', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await choose(`${markup}.csv`, `id,${markup},${markup}\n1,2,3\n`);
  expect(await page.textContent('td.marked')).toBe(markup);
  expect(await page.locator('img').count()).toBe(0);
});

test('it works by keyboard, on a narrow screen, light and dark', async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await page.waitForSelector('td.marked');
  for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  expect(await page.textContent('td.marked')).toBe('"washers');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);
});

test('the page goes on drawing its progress through a 500 MB file', async () => {
  const path = project().path('large.csv');
  writeFileSync(path, 'id,note\n');
  for (let part = 0; part < 10; part++) appendFileSync(path, Buffer.alloc(50e6, `1,${'x'.repeat(47)}\n`));
  appendFileSync(path, '2,3" tin\n');
  const drawnSteps = page.evaluate(async () => {
    const seen = new Set<number>();
    while (document.getElementById('verdict')!.hidden) {
      await new Promise(requestAnimationFrame);
      seen.add(document.querySelector('progress')!.value);
    }
    return seen.size;
  });
  await page.setInputFiles('#file', path);
  expect(await drawnSteps).toBeGreaterThan(3);
  expect([await page.textContent('.place'), await page.textContent('td.marked', { timeout: 100_000 })]).toEqual([
    '10000002:4',
    '3" tin',
  ]);
});

test("the library's browser build gives the same report as in Node", async () => {
  const text = 'a,b\n1,"x\n2,y\n';
  const source = JSON.stringify(readFileSync(join(ROOT, 'dist/browser.mjs'), 'utf8'));
  await page.goto('about:blank');
  const report = await page.evaluate(
    `import(URL.createObjectURL(new Blob([${source}], { type: 'text/javascript' }))).then(({ lintStream }) => lintStream(new Blob([${JSON.stringify(text)}])))`,
  );
  expect(report).toEqual(lint(text));
});
