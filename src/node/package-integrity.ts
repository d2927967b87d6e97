import { createHash } from 'node:crypto';
import { isPlainObject } from '../common/plain-object';
import { quoted } from '../common/visible-text';
import { counted, withSeparators } from '../common/wording';
import type { StatedCounts } from '../schema/checks/package-context';
import type { DescriptorNode } from '../schema/descriptor/descriptor-node';
import type { Notices } from '../schema/descriptor/notices';
import type { Notice } from '../schema/model';
import { readRaw } from './read-file';

/** What a package says of the stored bytes of a resource. */
export interface Integrity {
  byteCount?: number;
  hash?: { algorithm: string; digest: string };
}

/** By the number of hex digits. The standard's default is MD5, but some packages leave out the name of another. */
const ALGORITHMS = new Map([
  [32, 'md5'],
  [40, 'sha1'],
  [56, 'sha224'],
  [64, 'sha256'],
  [96, 'sha384'],
  [128, 'sha512'],
]);

function readHash(node: DescriptorNode | undefined, notices: Notices): Integrity['hash'] {
  if (!node) return undefined;
  const [digest, name] = String(node.value).toLowerCase().split(':').reverse();
  const algorithm = name?.replace('-', '') ?? ALGORITHMS.get(digest.length) ?? 'md5';
  if ([...ALGORITHMS.values()].includes(algorithm)) return { algorithm, digest };
  notices.add(node, `the algorithm ${quoted(algorithm)} is not supported`, 'Use md5, sha1, sha256 or sha512.');
  return undefined;
}

function readWholeNumber(node: DescriptorNode | undefined, notices: Notices, help: string): number | undefined {
  if (!node || /^\d+$/.test(String(node.value))) return node && Number(node.value);
  notices.add(node, 'it is not a whole number', help);
  return undefined;
}

/** The values that a resource gives for these keys. frictionless-py used to keep them under `stats`. */
function statedIn(resource: DescriptorNode, ...keys: string[]): DescriptorNode[] {
  const holders = [resource, resource.get('stats')].filter(({ value }) => isPlainObject(value));
  return holders.flatMap((holder) => keys.map((key) => holder.get(key))).filter(({ isEmpty }) => !isEmpty);
}

export function readIntegrity(resource: DescriptorNode, notices: Notices): Integrity {
  const byteCount = readWholeNumber(statedIn(resource, 'bytes')[0], notices, "Give the file's size in bytes.");
  return { byteCount, hash: readHash(statedIn(resource, 'hash', 'sha256', 'md5')[0], notices) };
}

/** The `rows` and `fields` that frictionless-py writes on a resource. */
export function readCounts(resource: DescriptorNode, fileCount: number, notices: Notices): StatedCounts {
  const [rowsNode] = statedIn(resource, 'rows');
  const rows = readWholeNumber(rowsNode, notices, 'Give the number of rows.');
  if (rows !== undefined && fileCount > 1)
    notices.add(rowsNode, 'the resource has several files', 'Remove it, or join the files.');
  // A list under `fields` is a misplaced schema, and has a warning of its own.
  const fieldsNode = statedIn(resource, 'fields').find(({ value }) => !Array.isArray(value));
  const fields = readWholeNumber(fieldsNode, notices, 'Give the number of fields.');
  return { rows: fileCount > 1 ? undefined : rows, fields };
}

/** A notice for a wrong size or hash. A file that cannot be read has none, since its own report says so. */
export async function checkIntegrity(paths: readonly string[], { byteCount, hash }: Integrity): Promise<Notice[]> {
  if (byteCount === undefined && !hash) return [];
  const hasher = hash && createHash(hash.algorithm);
  let size = 0;
  try {
    for (const path of paths) {
      for await (const chunk of readRaw(path)) {
        size += chunk.length;
        hasher?.update(chunk);
      }
    }
  } catch {
    return [];
  }
  const subject = paths.length > 1 ? "The resource's files together have" : 'The file has';
  const digest = hasher?.digest('hex');
  const messages = [
    byteCount !== undefined &&
      size !== byteCount &&
      `${subject} ${counted(size, 'byte')}, but the package says ${withSeparators(byteCount)}.`,
    hash && digest !== hash.digest && `${subject} the ${hash.algorithm} hash ${digest}, but the package gives another.`,
  ];
  const help = 'If the data was meant to change, update the package. Git may also have changed its line endings.';
  return messages.flatMap((message) => (message ? { message, help } : []));
}
