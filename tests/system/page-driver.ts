import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { ROOT, run } from '../support/command';

export let page: Page;

export function launchChromium(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? run('sh', ['-c', 'command -v chromium']).stdout.trim();
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}

/** Gives each test a new page, and fails it if the page reports an error or makes a request. */
export function usePage(): void {
  let browser: Browser;
  let problems: string[];

  beforeAll(async () => {
    browser = await launchChromium();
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

/** The pointer comes from elsewhere, so that this click is never the second of a double click. */
export async function press(name: string | RegExp, within: Page | Locator = page): Promise<void> {
  await page.mouse.move(0, 0);
  await within.getByRole('button', { name, exact: true }).first().click();
}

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

export const type = (text: string) => page.keyboard.type(text);

/** Keeps a task from the workers, as a slow computer would. The result lets it go. */
export async function hold(task: string): Promise<() => Promise<void>> {
  const release = await page.evaluateHandle((heldTask) => {
    const post = Worker.prototype.postMessage as (message: unknown) => void;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (message: { task: string }) {
      if (message.task === heldTask) held.push(() => post.call(this, message));
      else post.call(this, message);
    };
    return () => {
      Worker.prototype.postMessage = post;
      for (const send of held) send();
    };
  }, task);
  return () => release.evaluate((letGo) => letGo());
}

/** Drops files, given as texts by their names. */
export const drop = (files: Record<string, string>) =>
  page.evaluate((texts) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, files);

/** Puts a text on the clipboard, with its HTML if there is one, and presses Ctrl+V. */
export async function paste({ text, html }: { text: string; html?: string }): Promise<void> {
  await page.evaluate(
    (parts) => {
      const fill = (event: ClipboardEvent) => {
        for (const [kind, data] of Object.entries(parts)) if (data) event.clipboardData!.setData(kind, data);
        event.preventDefault();
      };
      document.addEventListener('copy', fill, { once: true });
      document.execCommand('copy');
    },
    { 'text/plain': text, 'text/html': html },
  );
  await keys('Control+v');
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
