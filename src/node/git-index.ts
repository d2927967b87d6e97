import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { codeOf } from './failure';

// Git refuses a checkout that another user owns, as is usual in a container, because its config can name programs to run.
// The index is only data, so it is safe to read. Its format is described in gitformat-index(5).

const HEADER_SIZE = 12;
/** The times, mode, owner and size that come before an entry's hash. */
const STAT_SIZE = 40;
const SHA1_SIZE = 20;
const SHA256_SIZE = 32;
const HAS_MORE_FLAGS = 0x4000;
const LONGEST_STATED_NAME = 0xfff;

/** Undefined if the entries do not have this layout, or if their names are in another file, as in a split index. */
function namesIn(index: Buffer, hashSize: number): string[] | undefined {
  const version = index.readUInt32BE(4);
  if (index.toString('latin1', 0, 4) !== 'DIRC' || version > 4) return undefined;
  const names: string[] = [];
  let name: Buffer = Buffer.alloc(0);
  let at = HEADER_SIZE;
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    const start = at;
    const flags = index.readUInt16BE(start + STAT_SIZE + hashSize);
    at += STAT_SIZE + hashSize + (flags & HAS_MORE_FLAGS ? 4 : 2);
    // Version 4 stores how many bytes to drop from the end of the name before, and then the new end.
    let dropped = version === 4 ? index[at++] & 0x7f : name.length;
    while (version === 4 && index[at - 1] & 0x80) dropped = (dropped + 1) * 0x80 + (index[at++] & 0x7f);
    const end = index.indexOf(0, at);
    name = Buffer.concat([name.subarray(0, name.length - dropped), index.subarray(at, end)]);
    if (end < 0 || name.length === 0 || Math.min(name.length, LONGEST_STATED_NAME) !== (flags & LONGEST_STATED_NAME))
      return undefined;
    names.push(name.toString());
    at = version === 4 ? end + 1 : start + ((end - start + 8) & ~7);
  }
  return index.toString('latin1', at, at + 4) === 'link' ? undefined : names;
}

/** In a worktree or a submodule, `.git` is a file that names the real folder. */
function gitFolderOf(root: string): string {
  const path = join(root, '.git');
  return statSync(path).isFile()
    ? resolve(
        root,
        readFileSync(path, 'utf8')
          .replace(/^gitdir:/, '')
          .trim(),
      )
    : path;
}

/** The absolute paths of a repository's tracked files and of the folders that hold them. Undefined if that cannot be told. */
export function trackedPaths(root: string): Set<string> | undefined {
  let names: string[] | undefined;
  try {
    const path = join(gitFolderOf(root), 'index');
    if (!statSync(path).isFile()) return undefined;
    const index = readFileSync(path);
    names = namesIn(index, SHA1_SIZE) ?? namesIn(index, SHA256_SIZE);
  } catch (error) {
    // A repository has no index until a file is added.
    return codeOf(error) === 'ENOENT' ? new Set() : undefined;
  }
  const paths = new Set<string>();
  for (const name of names ?? [])
    for (let end = name.length; end > 0; end = name.lastIndexOf('/', end - 1))
      paths.add(join(root, name.slice(0, end)));
  return names && paths;
}
