import { isPlainObject } from '../common/plain-object';
import { quoted, safeJson } from '../common/visible-text';
import {
  type Baseline,
  type Entries,
  FINGERPRINT_DIGITS,
  HABIT_PREFIX,
  type StoredEntries,
  WHOLE_FILE,
} from './entries';

// A stored format: every later release must read what this writes. tests/release holds a sample of each version.

const VERSION = 2;
/** Where a baseline keeps the entries of files that were not checked since it had version 1. */
const OLDER_FILES = 'filesOfVersion1';
const KEY = new RegExp(`^([0-9a-f]{${FINGERPRINT_DIGITS}}|${WHOLE_FILE}|${HABIT_PREFIX}.+)$`);

/** Its message completes a sentence that starts with the file's name. */
export class BadBaseline extends Error {}

type Tree = Map<string, Tree | number>;

/** Written out, because `JSON.stringify` would put keys that are numbers first. */
function formatTree(tree: Tree, indent: string): string {
  const members = [...tree]
    .filter(([, value]) => typeof value === 'number' || value.size > 0)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, value]) => {
      const text = typeof value === 'number' ? value : formatTree(value, `${indent}  `);
      return `${indent}  ${safeJson(key)}: ${text}`;
    });
  return members.length > 0 ? `{\n${members.join(',\n')}\n${indent}}` : '{}';
}

/** Sorted, with one entry a line, so that a change to it is easy to review and to merge. */
export function formatBaseline(baseline: Baseline): string {
  const filesOf = (wanted: StoredEntries['version']): Tree =>
    new Map([...baseline].flatMap(([path, { version, entries }]) => (version === wanted ? [[path, entries]] : [])));
  const older = filesOf(1).size > 0 ? `,\n  "${OLDER_FILES}": ${formatTree(filesOf(1), '  ')}` : '';
  return `{\n  "version": ${VERSION},\n  "files": ${formatTree(filesOf(2), '  ')}${older}\n}\n`;
}

function mapOf<Value>(
  stored: unknown,
  place: string,
  read: (member: unknown, key: string) => Value,
): Map<string, Value> {
  if (!isPlainObject(stored)) throw new BadBaseline(`is not a baseline: ${place} must be an object.`);
  return new Map(Object.entries(stored).map(([key, member]) => [key, read(member, key)]));
}

function readEntries(stored: unknown, path: string): Entries {
  return mapOf(stored, `the entry for ${quoted(path)}`, (counts, rule) => {
    const place = `${quoted(rule)} in ${quoted(path)}`;
    return mapOf(counts, place, (count, key) => {
      if (KEY.test(key) && Number.isSafeInteger(count) && Number(count) > 0) return Number(count);
      throw new BadBaseline(`is not a baseline: under ${place}, ${quoted(key)} must be a fingerprint with a count.`);
    });
  });
}

/** Takes parsed JSON. */
export function readBaseline(stored: unknown): Baseline {
  const { version, files, [OLDER_FILES]: older = {} }: Record<string, unknown> = isPlainObject(stored) ? stored : {};
  if (typeof version === 'number' && version > VERSION)
    throw new BadBaseline(
      `is a baseline of version ${version}, and this csv-lint reads versions up to ${VERSION}. Upgrade csv-lint.`,
    );
  if (version !== 1 && version !== VERSION) throw new BadBaseline(`is not a baseline: it lacks "version": ${VERSION}.`);
  const read = (tree: unknown, key: string, itsVersion: StoredEntries['version']): Baseline =>
    mapOf(tree, `"${key}"`, (entries, path) => ({ version: itsVersion, entries: readEntries(entries, path) }));
  return new Map([...read(older, OLDER_FILES, 1), ...read(files, 'files', version)]);
}
