import { resolveSettings } from '../../lint/settings';
import { dependsOnFile } from '../../schema/read-schema';
import type { LintOptions } from '../../options/table';
import type { Version } from '../version';
import type { OnProgress } from './blobs';
import { CheckedVersion, type CheckResult, type FixChoice, type FixedVersion } from './checked-version';
import { checkAsReceived, exportTable, inferSchemaOf } from './downloads';
import type { FixPreview } from './fix-preview';
import { type GridBlock, type GridShape, readGridBlock, shapeOf } from './grid-rows';
import { deleteRows, readText, type Target, writeText } from './hand-edits';
import { IndexedFile } from './indexed-file';
import { openFile } from './open-file';

/** What the page can ask of a worker. One that has been given a version by `index` or `check` keeps it. */
export class Tasks {
  private indexed!: IndexedFile;
  private checked!: CheckedVersion;

  constructor(private readonly onProgress: OnProgress) {}

  open(file: Blob): Promise<Blob> {
    return openFile(file, this.onProgress);
  }

  checkOptions(options: LintOptions): void {
    // A schema may come before the file whose name chooses among its tables.
    const isEarly = options.fileName === undefined && dependsOnFile(options.schema);
    resolveSettings(isEarly ? { ...options, schema: undefined } : options);
  }

  async index(version: Version): Promise<GridShape> {
    this.indexed = new IndexedFile(version, this.onProgress);
    await this.indexed.whenIndexed;
    return this.shape();
  }

  shape(): GridShape {
    return shapeOf(this.indexed);
  }

  block(row: number): Promise<GridBlock | undefined> {
    return readGridBlock(this.indexed, row);
  }

  async rowsOfLines(lines: number[]): Promise<number[]> {
    await this.indexed.whenIndexed;
    return lines.map((line) => this.indexed.index.rowOf(line));
  }

  readText(target: Target): Promise<string> {
    return readText(this.indexed, target);
  }

  writeText(target: Target, text: string, convertsToUtf8: boolean): Promise<Version | undefined> {
    return writeText(this.indexed, target, text, convertsToUtf8);
  }

  deleteRows(firstRow: number, lastRow: number): Promise<Version> {
    return deleteRows(this.indexed, firstRow, lastRow);
  }

  async check(version: Version): Promise<CheckResult> {
    this.checked = await CheckedVersion.of(version);
    return this.checked.result;
  }

  previews(indexes: number[]): (FixPreview | undefined)[] {
    return this.checked.previews(indexes);
  }

  readings(indexes: number[]): FixPreview[][] {
    return this.checked.readings(indexes);
  }

  fix(choice: FixChoice): Promise<FixedVersion> {
    return this.checked.fix(choice);
  }

  checkAsReceived(version: Version): ReturnType<typeof checkAsReceived> {
    return checkAsReceived(version, this.onProgress);
  }

  exportTable(version: Version, normalize: boolean): ReturnType<typeof exportTable> {
    return exportTable(version, normalize, this.onProgress);
  }

  inferSchema(version: Version): ReturnType<typeof inferSchemaOf> {
    return inferSchemaOf(version, this.onProgress);
  }
}
