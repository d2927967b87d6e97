import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { expanded, type GivenCheck } from '../checks/options';
import { getOrMake } from '../common/cached';
import { OptionError } from '../common/option-error';
import { visible } from '../common/visible-text';
import type { Input } from '../input/source';
import { withChecks } from '../lint/load-checks';
import { CHECK_LIST } from '../options/check-list';
import { readOptions } from '../options/read-options';
import { causeOf } from './failure';
import { isInside, targetOf } from './paths';
import { isGzip } from './read-file';

function readWhole(path: string): Uint8Array {
  // A device or a pipe might never end.
  if (!statSync(path).isFile()) throw new Error('it is not a file');
  const bytes = readFileSync(path);
  return isGzip(bytes) ? (require('node:zlib') as typeof import('node:zlib')).gunzipSync(bytes) : bytes;
}

/** Reads the files that checks look values up in, each of them once. */
export class LookupFiles {
  private readonly contents = new Map<string, Uint8Array>();

  /** With `isConfined`, no file outside the folder is read. */
  constructor(
    private readonly folder: string = '.',
    private readonly isConfined: boolean = false,
  ) {}

  /** The files that have been read. */
  get paths(): string[] {
    return [...this.contents.keys()];
  }

  /** Gives each check the content of its files, so that the options can go to any function or thread. */
  addTo<Options extends { checks?: readonly GivenCheck[] }>(options: Options): Options {
    if (options?.checks === undefined) return options;
    const { checks } = readOptions({ checks: { type: CHECK_LIST, help: '' } }, options, 'library') as Required<Options>;
    return { ...options, checks: checks?.map((check) => this.withFiles(check)) };
  }

  private withFiles(given: GivenCheck): GivenCheck {
    const options = expanded(given);
    const paths = withChecks(({ lookupPathsOf }) => lookupPathsOf(options.check));
    if (paths.length === 0 || options.level === 'off') return given;
    const files = new Map<string, Input>(Object.entries(options.files ?? {}));
    for (const path of paths) if (!files.has(path)) files.set(path, this.read(path));
    return { ...options, files: Object.fromEntries(files) };
  }

  private read(given: string): Uint8Array {
    const path = resolve(this.folder, given);
    if (this.isConfined && !isInside(targetOf(this.folder), targetOf(path)))
      throw new OptionError('checks', `the lookup file ${visible(given)} must be in the config's folder or below it.`);
    try {
      return getOrMake(this.contents, path, readWhole);
    } catch (error) {
      throw new OptionError('checks', `the lookup file ${visible(given)} cannot be read: ${causeOf(error)}.`);
    }
  }
}
