import { visible } from '../common/visible-text';
import type { LintOptions } from '../options/table';
import { isSchemaFile, readSchemaFile } from './schema-text';
import { withValueRules } from './value-rules';
import { Refusal } from './version';
import { byId, focusGrid } from './views/dom';
import { clearProblem, showNote, showWork } from './views/status';
import { checkOptions, WorkerClient } from './worker-client';
import type { Workspace } from './workspace';

const QUESTION = 'Your changes to the open file have not been downloaded. Open another file, and lose them?';

async function read(file: File): Promise<Blob> {
  const show = (share?: number): void => showWork('Opening the file…', { share, stop: () => worker.stop() });
  const worker = new WorkerClient(show);
  show();
  try {
    return await worker.run('open', file);
  } catch (error) {
    throw Object.assign(error as Error, { message: `${file.name} was not opened. ${(error as Error).message}` });
  } finally {
    worker.stop();
    showWork(undefined);
  }
}

/** Opens tables and applies schemas. Each method runs in a job of the queue. */
export class Opening {
  /** A schema that came before any table. */
  private early: LintOptions = {};

  constructor(
    private readonly workspace: Workspace,
    private readonly onOpen: () => void,
  ) {}

  /** Takes a table, a schema, or one of each. */
  async openFiles(files: File[]): Promise<void> {
    const [schemas, tables] = [files.filter(isSchemaFile), files.filter((file) => !isSchemaFile(file))];
    if (schemas.length > 1 || tables.length > 1)
      throw new Refusal('Nothing was opened. The page takes one CSV file at a time, and one schema with it.');
    if (schemas.length === 0) return this.open(tables[0], this.early);
    const options = { schema: await readSchemaFile(schemas[0]) };
    if (tables.length > 0) return this.open(tables[0], options);
    await checkOptions({ ...options, fileName: this.workspace.isOpen ? this.workspace.options.fileName : undefined });
    const name = visible(schemas[0].name);
    if (this.workspace.isOpen) return this.workspace.setOptions(options, `Applied the schema ${name}.`);
    this.early = options;
    clearProblem();
    showNote(`The schema ${name} is loaded. Now choose the CSV file to check against it.`);
  }

  openText(text: string, isTabSeparated: boolean): Promise<void> {
    const file = new File([text], isTabSeparated ? 'pasted.tsv' : 'pasted.csv');
    return this.open(file, isTabSeparated ? { ...this.early, delimiter: '\t' } : this.early);
  }

  private async open(file: File, options: LintOptions): Promise<void> {
    const { workspace } = this;
    if (options.schema) await checkOptions({ ...options, fileName: file.name });
    if (workspace.isOpen && workspace.history.hasUnsavedChanges && !confirm(QUESTION)) return;
    clearProblem();
    // What is done to the old file from now on must not reach the new one.
    for (const id of ['workspace', 'tools']) byId(id).inert = true;
    const content = await read(file).finally(() => {
      for (const id of ['workspace', 'tools']) byId(id).inert = false;
    });
    this.early = {};
    byId('start').hidden = true;
    for (const id of ['workspace', 'tools']) byId(id).hidden = false;
    this.onOpen();
    workspace.open({ content, options: withValueRules({ ...options, fileName: file.name }, true) });
    workspace.queue.dropKeys();
    focusGrid();
  }
}
