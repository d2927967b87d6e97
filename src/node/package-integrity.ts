import { createHash } from 'node:crypto';
import { isPlainObject } from '../common/plain-object';
import { quoted } from '../common/visible-text';
import { counted, withSeparators } from '../common/wording';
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

function readByteCount(node: DescriptorNode | undefined, notices: Notices): number | undefined {
  if (!node || /^\d+$/.test(String(node.value))) return node && Number(node.value);
  notices.add(node, 'it is not a whole number', "Give the file's size in bytes.");
  return undefined;
}

export function readIntegrity(resource: DescriptorNode, notices: Notices): Integrity {
  // frictionless-py used to keep these under `stats`.
  const holders = [resource, resource.get('stats')].filter(({ value }) => isPlainObject(value));
  const find = (...keys: string[]): DescriptorNode | undefined =>
    holders.flatMap((holder) => keys.map((key) => holder.get(key))).find(({ isEmpty }) => !isEmpty);
  return { byteCount: readByteCount(find('bytes'), notices), hash: readHash(find('hash', 'sha256', 'md5'), notices) };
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
