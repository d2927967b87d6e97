import { readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import type { Remedy } from '../common/advice';
import { isUtf8 } from '../common/utf8';
import { Config, PACKAGE_KEY } from '../node/config';
import { checkWritable } from '../node/fix-file';
import { toSlashes } from '../node/globs';
import { TemporaryFile } from '../node/temporary-file';
import { withValue } from './json-text';

const NEW_FILE_MODE = 0o666;

/** A glob that matches this file and no other. Without the `./`, a name would match in every folder. */
function globFor(configPath: string, path: string): string {
  return `./${toSlashes(relative(dirname(configPath), path)).replace(/[\\*?[\]{}!]|[@+](?=\()/g, '\\$&')}`;
}

/** A config's text with an override that gives one file these options. The rest stays as it is written. */
function withOverride(text: string, configPath: string, path: string, remedy: Remedy): string {
  const root = basename(configPath) === 'package.json' ? [PACKAGE_KEY] : [];
  const storedIn = (json: string): { overrides?: { files?: unknown }[] } =>
    (root.length > 0 ? JSON.parse(json)[PACKAGE_KEY] : JSON.parse(json)) ?? {};
  const optionsIn = (json: string): Record<string, unknown> => ({
    ...new Config(configPath, storedIn(json)).writtenOptionsFor(path),
  });

  // An override replaces a list, so the comment prefixes that already apply are repeated.
  const { comment } = optionsIn(text);
  const options = comment && remedy.comment ? { ...remedy, comment: [comment, remedy.comment].flat() } : remedy;
  const entries = Object.entries(options);
  const files = globFor(configPath, path);
  const { overrides } = storedIn(text);
  const place = [...root, 'overrides'];
  const own = overrides?.findLastIndex((override) => override.files === files) ?? -1;
  const extended =
    own < 0 ? [] : [entries.reduce((json, [key, value]) => withValue(json, [...place, own], key, value), text)];
  const added = overrides
    ? withValue(text, place, overrides.length, { files, ...options })
    : withValue(text, root, 'overrides', [{ files, ...options }]);
  // The file's own override does not decide an option that a later one sets too.
  const result = [...extended, added].find((json) => {
    const given = optionsIn(json);
    return entries.every(([key, value]) => JSON.stringify(given[key]) === JSON.stringify(value));
  });
  if (result === undefined) throw new Error('no override in it can match this file');
  return result;
}

async function replaceFile(path: string, text: string, original: Stats | undefined): Promise<void> {
  const copy = new TemporaryFile(path, { compresses: false, mode: NEW_FILE_MODE });
  try {
    await copy.write(Buffer.from(text));
    await copy.finish();
    await copy.sync(original);
    await copy.replaceDestination();
  } finally {
    await copy.discard();
  }
}

/** Makes the config if there is none. Whatever goes wrong, it is either whole and changed or as it was. */
export async function writeOverride(configPath: string, path: string, remedy: Remedy): Promise<void> {
  const original = statSync(configPath, { throwIfNoEntry: false });
  if (original) checkWritable(configPath, original);
  const bytes = original ? readFileSync(configPath) : Buffer.from('{}\n');
  if (!isUtf8(bytes)) throw new Error('it is not UTF-8');
  const text = bytes.toString();
  const bom = text.startsWith('\ufeff') ? '\ufeff' : '';
  const changed = bom + withOverride(text.slice(bom.length), configPath, path, remedy);
  await replaceFile(original ? realpathSync(configPath) : configPath, changed, original);
}
