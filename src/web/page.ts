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

async function open(file: File): Promise<void> {
  const question = 'Your changes to the open file have not been downloaded. Open another file, and lose them?';
  if (workspace?.history.hasUnsavedChanges && !confirm(question)) return;
  const before = workspace?.history.current;
  clearProblem();
  opener?.stop();
  showWork('Opening the file…');
  const worker = (opener = new WorkerClient((share) => showWork('Opening the file…', share)));
  const content = await worker.run('open', file).finally(() => {
    worker.stop();
    if (opener === worker) showWork(undefined);
  });
  // A large file takes long enough to open for the user to edit the old one meanwhile.
  if (workspace?.history.current !== before && workspace?.history.hasUnsavedChanges && !confirm(question)) return;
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
