import assert from 'node:assert';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { lint, type LintOptions } from '../../src';
import { lintSource } from '../../src/lint/lint';
import { resolveSettings } from '../../src/lint/settings';
import { proveBlocks } from '../../src/node/split/prove-blocks';
import { SplitFile } from '../../src/node/split/split-file';
import { damagedFile } from './tables';
import { typedFile } from './value-comparison';

/** Real threads start only for large files, so this uses small blocks, and has the helper do all its work first. */
export async function lintSplit(bytes: Uint8Array, options: LintOptions, pieceSize = 1024) {
  const folder = mkdtempSync(join(tmpdir(), 'csv-lint-split-'));
  const settings = resolveSettings(options);
  let jumped = 0;
  try {
    writeFileSync(join(folder, 'a.csv'), bytes);
    const file = new SplitFile(join(folder, 'a.csv'), {
      pieceSize,
      blockSize: 4 * pieceSize,
      startHelpers: (blocks, startLength) => void proveBlocks(blocks, settings, startLength),
      onJump: (byteCount) => (jumped += byteCount),
    });
    const { report } = await lintSource(file.read(), settings, { onReader: file.onReader });
    return { report, jumped };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const INSERTS = ['"', '\n"', '"\n', ',', '\n', '\r', '\0', 'é', '\ufeff', '\n<<<<<<< a\n', '\n\n'].map((text) =>
  Buffer.from(text),
);
const inserts = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...INSERTS, Buffer.of(0xe9))), { maxLength: 6 });

const repeated = damagedFile.map(({ input, options }) => ({
  bytes: Buffer.alloc(120_000, input.length > 0 ? input : 'a\n'),
  options,
}));
const typed = fc.tuple(typedFile, fc.boolean()).map(([{ bytes, schema, dialect }, hasSchema]) => {
  const rows = bytes.subarray(bytes.indexOf('\n') + 1);
  return {
    bytes: Buffer.concat([bytes, ...Array<Buffer>(Math.floor(150_000 / rows.length)).fill(rows)]),
    options: { ...dialect, ...(hasSchema && { schema: { fields: schema.fields } }) } as LintOptions,
  };
});

/** Helper threads never change a report. `npm run fuzz` runs it too. */
export const splitAgreesWithOneThread = fc.asyncProperty(
  fc.oneof(repeated, typed, typed),
  inserts,
  fc.boolean(),
  fc.constantFrom(256, 1024, 4096),
  async ({ bytes: whole, options }, edits, hasBom, pieceSize) => {
    let bytes = Buffer.concat([Buffer.from(hasBom ? '\ufeff' : ''), whole]);
    for (const [place, inserted] of edits) {
      const at = bytes.length - (place % 70_000);
      bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at)]);
    }
    assert.deepStrictEqual((await lintSplit(bytes, options, pieceSize)).report, lint(bytes, options));
  },
);
