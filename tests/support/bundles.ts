import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** A module as a web application would bundle it, in a folder where the package is installed. */
export function bundleForWeb(folder: string, contents: string) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: folder, loader: 'ts' },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  return outputFiles[0].text;
}

/** The most bytes that each import may cost, gzipped. */
export const SIZE_LIMITS: [imported: string, limit: number][] = [
  ["{ stringify } from 'csv-lint'", 10_000],
  ["{ stringify } from 'csv-lint/core'", 10_000],
  ["{ parse, lint } from 'csv-lint/core'", 140_000],
];

export const gzippedSize = (folder: string, imported: string) =>
  gzipSync(bundleForWeb(folder, `export ${imported};`)).length;
