import { copyFileSync, linkSync, mkdirSync, renameSync, rmSync, type Stats } from 'node:fs';
import { dirname, sep } from 'node:path';
import { statOf } from './find-files';
import { checkWritable } from './fix-file';
import { targetOf } from './paths';
import { TemporaryFile } from './temporary-file';

/** The new content of a file that may or may not exist. Through a symbolic link, it is the target that is replaced. */
export class Replacement {
  private readonly target: string;
  private readonly original: Stats | undefined;
  private readonly file: TemporaryFile;
  private readonly backup: string;

  constructor(path: string, compresses: boolean) {
    this.target = targetOf(path);
    this.original = statOf(this.target);
    if (this.original?.isDirectory() || path.endsWith('/') || path.endsWith(sep)) throw new Error('it is a folder');
    if (this.original) checkWritable(this.target, this.original);
    mkdirSync(dirname(this.target), { recursive: true });
    this.file = new TemporaryFile(this.target, { compresses, mode: this.original ? 0o600 : 0o666 });
    this.backup = `${this.file.path}.old`;
  }

  /** Puts all of them in place. If one cannot be, those before it are put back as they were. */
  static async commit(replacements: readonly Replacement[]): Promise<void> {
    for (const { file, original } of replacements) {
      await file.finish();
      await file.sync(original);
    }
    const done: Replacement[] = [];
    try {
      for (const replacement of replacements) {
        if (replacement !== replacements.at(-1)) replacement.keepBackup();
        await replacement.file.replaceDestination();
        done.push(replacement);
      }
    } catch (error) {
      for (const replacement of done) replacement.undo();
      throw error;
    } finally {
      for (const { backup } of replacements) rmSync(backup, { force: true });
    }
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.file.write(bytes);
  }

  /** Always call this last. */
  discard(): Promise<void> {
    return this.file.discard();
  }

  private keepBackup(): void {
    try {
      if (this.original) linkSync(this.target, this.backup);
    } catch {
      // Some file systems have no hard links.
      copyFileSync(this.target, this.backup);
    }
  }

  private undo(): void {
    if (this.original) renameSync(this.backup, this.target);
    else rmSync(this.target, { force: true });
  }
}
