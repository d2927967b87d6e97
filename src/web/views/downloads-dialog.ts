import { counted } from '../../common/wording';
import { fixedFileOffer, type Offer, rejectsOffer, reportOffer, schemaOffer, tableOffer } from '../offers';
import type { Exported, exportTable } from '../worker/downloads';
import { WorkerClient } from '../worker-client';
import type { Workspace } from '../workspace';
import { byId, element, onClick } from './dom';
import { type Download, DownloadView } from './download-view';

/** Of a larger file, the table, the rejects and the schema are made only on request. */
const LARGEST_PREPARED = 20 * 1024 * 1024;
/** The browser has started to save a file well within this time. */
const LINK_LIFE_MS = 60_000;

function save(content: Blob, fileName: string): void {
  const link = element('a', '');
  link.download = fileName;
  // With this type, the browser adds no extension of its own.
  link.href = URL.createObjectURL(content.slice(0, content.size, 'application/octet-stream'));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE_MS);
}

function downloadsOf(workspace: Workspace, worker: WorkerClient, normalize: boolean): Download[] {
  const { history, session } = workspace;
  const { current: version, changeCount } = history;
  const [, stem, extension = ''] =
    /^(.*?)(\.[^.]*)?$/s.exec((version.options.fileName ?? '').replace(/\.gz$/i, '')) ?? [];
  const numbering = changeCount > 0 ? ' The numbers are those of the fixed file.' : '';
  const hasMark = !!version.options.for?.includes('excel');
  let exported: ReturnType<typeof exportTable> | undefined;
  async function fromExport(offerOf: (exported: Exported) => Offer): Promise<Offer> {
    const result = await (exported ??= worker.run('exportTable', version, normalize));
    if (!('obstacle' in result)) return offerOf(result);
    return {
      tone: 'error',
      verdict: 'First mend an error that concerns the whole table.',
      details: [result.obstacle.message, ...(normalize ? [result.obstacle.help] : [])],
    };
  }
  return [
    {
      id: 'fixed',
      title: 'Fixed file',
      fileName: `${stem}.fixed${extension}`,
      purpose:
        changeCount > 0
          ? `The whole file in its own format, with your ${counted(changeCount, 'change')} and no other.`
          : 'The whole file in its own format. You have not changed it yet.',
      content: version.content,
      prepare: async () => fixedFileOffer(version, await worker.run('checkAsReceived', version)),
      save(content, fileName) {
        save(content, fileName);
        history.markSaved(version);
        workspace.showChangeCount();
      },
    },
    {
      id: 'table',
      title: 'Clean export',
      fileName: `${stem}.clean.csv`,
      purpose: 'Only the rows that have no error, as standard CSV: commas and UTF-8.',
      prepare: () => session.indexed.then(({ encoding }) => fromExport((result) => tableOffer(result, encoding))),
      hasMark,
      save,
    },
    {
      id: 'rejects',
      title: 'Rejects',
      fileName: `${stem}.rejects.csv`,
      purpose: `The rows that an error keeps out of the clean export, with line, text and reason.${numbering}`,
      prepare: () => fromExport(rejectsOffer),
      hasMark,
      save,
    },
    {
      id: 'report',
      title: 'Report',
      fileName: `${stem}.report.csv`,
      purpose: `The findings that are left, by row and column. It opens in a spreadsheet.${numbering}`,
      prepare: () => session.result.then(reportOffer),
      save,
    },
    {
      id: 'schema',
      title: 'Schema',
      fileName: `${stem}.schema.json`,
      purpose:
        'The names and types of the columns, as these rows suggest. Drop it on the page with the next file to check that.',
      async prepare() {
        // Left to itself, inference takes the first row for a header, whatever the grid shows.
        const header = (await session.indexed).headerRow !== undefined;
        return schemaOffer(
          await worker.run('inferSchema', { ...version, options: { ...version.options, header } }),
          header,
        );
      },
      save,
    },
  ];
}

/** The five downloads of the current version. */
export class DownloadsDialog {
  private readonly dialog = byId<HTMLDialogElement>('downloads');
  private readonly normalize = byId<HTMLInputElement>('normalize');
  private worker: WorkerClient | undefined;

  constructor() {
    onClick('downloads-close', () => this.dialog.close());
    this.dialog.addEventListener('close', () => this.dialog.open || this.worker?.stop());
  }

  open(workspace: Workspace): void {
    const hasSchema = workspace.history.current.options.schema !== undefined;
    byId('normalize-choice').hidden = !hasSchema;
    this.normalize.checked &&= hasSchema;
    this.normalize.onchange = () => this.fill(workspace);
    this.fill(workspace);
    this.dialog.showModal();
  }

  private fill(workspace: Workspace): void {
    this.worker?.stop();
    const worker = (this.worker = new WorkerClient());
    const isSmall = workspace.history.current.content.size <= LARGEST_PREPARED;
    const views = downloadsOf(workspace, worker, this.normalize.checked).map((download) => {
      const view = new DownloadView(download);
      if (isSmall || download.id === 'fixed' || download.id === 'report') void view.prepare();
      return view.element;
    });
    byId('download-list').replaceChildren(...views);
  }
}
