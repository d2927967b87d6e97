import { mkdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as textOf } from 'node:stream/consumers';
import type { Browser, Page } from 'playwright-core';
import { bundleForWeb } from '../support/bundles';
import { codeBlocks, project, ROOT, run } from '../support/command';
import { launchChromium } from './page-driver';

const [html] = codeBlocks('docs/upload-form.md', 'html');
const [script] = codeBlocks('docs/upload-form.md', 'ts');

let [browser, page] = [] as unknown as [Browser, Page];
let received: unknown[];
let problems: string[];
let bundle: string;

const server = createServer(async (request, response) => {
  if (request.method === 'POST') received.push(JSON.parse(await textOf(request)));
  const isScript = request.url === '/upload.js';
  // The form needs neither eval nor WebAssembly, so it works under a strict policy.
  response.writeHead(200, {
    'content-type': isScript ? 'text/javascript' : 'text/html',
    'content-security-policy': "default-src 'self'",
  });
  response.end(isScript ? bundle : html);
});

beforeAll(async () => {
  bundle = bundleForWeb(ROOT, script);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  browser = await launchChromium();
});
afterAll(async () => {
  await browser.close();
  server.close();
});
beforeEach(async () => {
  [received, problems] = [[], []];
  page = await browser.newPage();
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
afterEach(async () => {
  await page.close();
  expect(problems).toEqual([]);
});

const status = (text: string | RegExp) => page.locator('#status').filter({ hasText: text }).textContent();

async function upload(content: string) {
  await page.setInputFiles('#file', {
    name: 'orders.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(content, 'latin1'),
  });
  return [await status(/./), ...(await page.locator('#problems li').allTextContents())];
}

test('the scripts of the guides compile', () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    target: 'es2022',
    types: [],
  };
  const [typedRows] = codeBlocks('docs/typed-rows.md', 'ts');
  const { folder, path } = project({ 'tsconfig.json': { compilerOptions }, 'upload.ts': script, 'rows.ts': typedRows });
  mkdirSync(path('node_modules'));
  symlinkSync(ROOT, path('node_modules/csv-lint'), 'junction');
  const result = run(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: folder });
  expect(result).toMatchObject({ status: 0, stdout: '' });
});

test("it shows the mistakes of a spreadsheet's file, and sends the good rows with their types", async () => {
  const lines = [
    'QUANTITY;Delivery Date;E-Mail;Order number',
    ' 4 ;03/04/2031;jürgen@müller.example;A-1001',
    '0;31/02/2031;bo@shop.example;A-1002',
    '2;;;<b>7</b>',
    '10;;;A-1002',
  ];
  expect(await upload(`${lines.join('\r\n')}\r\n`)).toEqual([
    'Good rows: 2, with 14 items. Rows with a mistake: 2.',
    'Line 3: Order at least 1, not 0.',
    'Line 3: "31/02/2031" in column "Delivery Date" is not a date of the form %d/%m/%Y. A valid value is "31/01/2031".',
    'Line 4: "<b>7</b>" in column "Order number" does not match the pattern [A-Z]-\\d{4}. A valid value is "A-1001".',
  ]);
  await page.click('#send');
  await status('Imported rows: 2.');
  expect(received).toEqual([
    [
      { order: 'A-1001', email: 'jürgen@müller.example', qty: 4, day: '2031-04-03T00:00:00.000Z' },
      { order: 'A-1002', email: null, qty: 10, day: null },
    ],
  ]);
});

test('it sends nothing from a file that lacks a column', async () => {
  expect(await upload('order,email,day\nA-1001,,\n')).toEqual([
    'This file cannot be imported.',
    'Line 1: The header lacks the column "qty" (Quantity).',
  ]);
  expect(await page.isDisabled('#send')).toBe(true);
});
