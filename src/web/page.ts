import { Mending } from './mending';
import { withValueRules } from './value-rules';
import { findingAt, showCellBar } from './views/cell-bar';
import { byId, onClick } from './views/dom';
import { DownloadsDialog } from './views/downloads-dialog';
import { Editor } from './views/editor';
import { listenForFiles } from './views/file-input';
import { FindingsPanel } from './views/findings-panel';
import { Grid } from './views/grid';
import { listenToGrid } from './views/grid-input';
import { SettingsDialog } from './views/settings-dialog';
import { clearProblem, showProblem, showWork } from './views/status';
import { WorkerClient } from './worker-client';
import { Workspace } from './workspace';

let workspace: Workspace | undefined;
let opener: WorkerClient | undefined;

const grid = new Grid(showCellBar);
const editor = new Editor();
const mending = new Mending(grid, editor);
const panel = new FindingsPanel(mending);
const settings = new SettingsDialog((options) => workspace?.setOptions(options, 'Changed the settings.'));
const downloads = new DownloadsDialog();

function showOpening(isOpening: boolean, share?: number): void {
  showWork(isOpening ? 'Opening the file…' : undefined, share);
  // An edit of the old file would be lost when the new one takes its place.
  for (const id of ['workspace', 'tools']) byId(id).inert = isOpening;
}

async function read(file: File): Promise<Blob> {
  opener?.stop();
  const worker = (opener = new WorkerClient((share) => showOpening(true, share)));
  showOpening(true);
  try {
    return await worker.run('open', file);
  } catch (error) {
    throw Object.assign(error as Error, { message: `${file.name} was not opened. ${(error as Error).message}` });
  } finally {
    worker.stop();
    if (opener === worker) showOpening(false);
  }
}

async function open(file: File): Promise<void> {
  const question = 'Your changes to the open file have not been downloaded. Open another file, and lose them?';
  if (workspace?.history.hasUnsavedChanges && !confirm(question)) return;
  clearProblem();
  const content = await read(file);
  workspace?.session.stop();
  byId('start').hidden = true;
  for (const id of ['workspace', 'tools']) byId(id).hidden = false;
  const options = withValueRules({ fileName: file.name }, true);
  mending.workspace = workspace = new Workspace({ content, options }, grid, panel);
  grid.element.focus({ preventScroll: true });
}

listenForFiles((file) => void open(file).catch(showProblem));
listenToGrid(grid, mending);

onClick('undo', () => workspace?.undo());
onClick('redo', () => workspace?.redo());
onClick('stop', () => workspace?.stopChange());
onClick('show-settings', () => workspace && settings.open(workspace.options));
onClick('download', () => workspace && downloads.open(workspace));
onClick('fix-safe', () => mending.fix('safe'));
onClick('edit-cell', () => mending.editCell());
onClick('edit-row', () => mending.editRow());
onClick('delete-rows', () => mending.deleteRows());
onClick('cell-finding', () => {
  const finding = grid.selection && findingAt(grid.selection);
  if (finding) void panel.reveal(finding);
});

byId('value-rules').addEventListener('change', ({ target }) => {
  const { checked } = target as HTMLInputElement;
  workspace?.setOptions(withValueRules({}, checked), `Turned the checks of values ${checked ? 'on' : 'off'}.`);
});

document.addEventListener('keydown', (event) => {
  const isTyping =
    (event.target as HTMLElement).matches('#filter, #go-to-row') || document.querySelector('dialog[open]') !== null;
  const key = event.key.toLowerCase();
  if (!workspace || isTyping || !(event.ctrlKey || event.metaKey) || event.altKey || !['z', 'y'].includes(key)) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) workspace.redo();
  else workspace.undo();
});

addEventListener('beforeunload', (event) => {
  if (workspace?.history.hasUnsavedChanges || editor.isOpen) event.preventDefault();
});
