import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { ROOT, run } from '../support/command';

export let page: Page;

/** Gives each test a new page, and fails it if the page reports an error or makes a request. */
export function usePage(): void {
  let browser: Browser;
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
}

export const choose = (name: string, content: string | Buffer) =>
  page.setInputFiles('#file', { name, mimeType: 'text/csv', buffer: Buffer.from(content) });

/** Waits until an element shows this text. */
export const shows = (selector: string, text: string | RegExp) =>
  page.locator(selector).filter({ hasText: text }).first().waitFor();

export const headline = (text: string) => shows('#headline', text);

export const press = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).first().click();

export const group = (rule: string) => page.locator(`[data-rule="${rule}"]`);

/** Columns count from 1. */
export const cell = (row: number, column: number) => page.locator(`[data-row="${row}"] [data-field="${column - 1}"]`);

export async function keys(...names: string[]): Promise<void> {
  for (const name of names) await page.keyboard.press(name);
}

export async function saveInEditor(text: string): Promise<void> {
  await page.fill('#editor-text', text);
  await keys('Enter');
}

/** A download's name and bytes, and what the page says of it. */
export async function download(id: 'fixed' | 'table' | 'rejects' | 'report' | 'schema') {
  await page.click('#download');
  await shows(`#download-${id} .result`, /\.$/);
  const description = await page.innerText(`#download-${id}`);
  const [saved] = await Promise.all([page.waitForEvent('download'), page.click(`#download-${id} .primary`)]);
  const content = readFileSync(await saved.path());
  await page.click('#downloads-close');
  return { name: saved.suggestedFilename(), content, text: String(content), description };
}
