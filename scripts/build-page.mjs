import { readFileSync } from 'node:fs';
import { bundle } from './bundle.mjs';

const FOR_BROWSERS = { platform: 'browser', format: 'iife', minify: true };

/** The page as one HTML file, with its style, its script and its worker inside. */
export async function buildPage() {
  const worker = await bundle('src/web/worker/main.ts', FOR_BROWSERS);
  const script = await bundle('src/web/page.ts', {
    ...FOR_BROWSERS,
    define: { WORKER_SOURCE: JSON.stringify(worker) },
  });
  // Inside a script element, these would end it or change how it is parsed. They only occur in the worker's string.
  const inlined = script.replace(/<(?=!--|\/script)/gi, '\\x3c');
  return readFileSync('src/web/page.html', 'utf8')
    .replace(
      '<link rel="stylesheet" href="page.css" />',
      () => `<style>\n${readFileSync('src/web/page.css', 'utf8')}</style>`,
    )
    .replace('<script src="page.ts"></script>', () => `<script>\n${inlined}</script>`);
}
