import { closeSync, fstatSync, openSync } from 'node:fs';
import { decodeUtf8 } from '../common/utf8';
import { visible } from '../common/visible-text';
import { causeOf } from '../node/failure';
import { statOf } from '../node/find-files';
import { shortPath } from '../node/json-file';
import { isInside } from '../node/paths';
import { Replacement } from '../node/replacement';
import { Output } from './output';
import { isSameFile } from './output-file';
import { UsageError } from './usage-error';

export function isStdout(path: string): boolean {
  const stats = path === '-' ? undefined : statOf(path);
  return path === '-' || (!!stats && path !== '/dev/null' && isSameFile(stats, fstatSync(1)));
}

/** Where the table or the rejects go: a file that is replaced in one step, or stdout, a pipe or a device. */
export class Destination {
  /** What is written to it cannot be taken back. */
  readonly isStream: boolean;
  readonly name: string;
  private replacement: Replacement | undefined;
  private stream: Output | undefined;
  private descriptor: number | undefined;

  constructor(
    private readonly path: string,
    private readonly stdout: Output,
  ) {
    const stats = statOf(path);
    this.isStream = isStdout(path) || (!!stats && !stats.isFile() && !stats.isDirectory());
    this.name = isStdout(path) ? 'stdout' : isInside('.', path) ? shortPath(path) : path;
  }

  /** Puts the files among them in place: all, or none. */
  static async commit(destinations: readonly Destination[]): Promise<void> {
    const files = destinations.filter(({ isStream }) => !isStream);
    await failingAs(files.map(({ name }) => name).join(' and '), () =>
      Replacement.commit(files.flatMap(({ replacement }) => replacement ?? [])),
    );
  }

  /** Starts it, or starts it again. */
  async open(): Promise<void> {
    await this.close();
    await failingAs(this.name, () => {
      if (!this.isStream) this.replacement = new Replacement(this.path, /\.gz$/i.test(this.path));
      else this.stream = isStdout(this.path) ? this.stdout : new Output((this.descriptor = openSync(this.path, 'w')));
    });
  }

  /** The bytes are whole records. */
  async write(bytes: Uint8Array): Promise<void> {
    const { stream, replacement } = this;
    if (bytes.length === 0) return;
    if (stream === this.stdout && stream.isTerminal) stream.print(decodeUtf8(bytes).replace(/[^\t\r\n]+/g, visible));
    else if (stream) stream.writeBytes(bytes);
    else await failingAs(this.name, () => replacement?.write(bytes));
  }

  /** Always call this last. What was not committed is thrown away. */
  async close(): Promise<void> {
    await this.replacement?.discard();
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.replacement = this.stream = this.descriptor = undefined;
  }
}

async function failingAs(name: string, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    throw new UsageError(`Cannot write ${name}: ${causeOf(error)}. No file was changed.`);
  }
}
