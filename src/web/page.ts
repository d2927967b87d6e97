import { fileTextOf, readClipboard } from './clipboard';
import { Editing } from './editing';
import { Keyboard } from './keyboard';
import { Mending } from './mending';
import { ignoreSecondClicks, listenToMouse } from './mouse';
import { Opening } from './opening';
import { isSchemaFile } from './schema-text';
import { withValueRules } from './value-rules';
import { findingAt, placeOf, showCellBar } from './views/cell-bar';
import { byId, focusGrid, isDialogOpen, onClick } from './views/dom';
import { DownloadsDialog } from './views/downloads-dialog';
import { Editor } from './views/editor';
import { listenForFiles } from './views/file-input';
import { FindingsPanel } from './views/findings-panel';
import { Grid } from './views/grid';
import { PasteDialog } from './views/paste-dialog';
import { askForProgram } from './views/program-question';
import { SettingsDialog } from './views/settings-dialog';
import { clearProblem, showNote } from './views/status';
import { Workspace } from './workspace';

const grid = new Grid(showCellBar);
const editor = new Editor();
const workspace = new Workspace(grid, editor, (result) => void panel.show(result));
const { queue } = workspace;
const editing = new Editing(workspace);
const mending = new Mending(workspace, editing);
const panel: FindingsPanel = new FindingsPanel(mending);
const opening = new Opening(workspace, () => panel.clear());
const downloads = new DownloadsDialog();
const settings = new SettingsDialog((options) =>
  workspace.act(() => workspace.setOptions(options, 'Changed the settings.')),
);
const pasting = new PasteDialog(
  (text, isTabSeparated) => workspace.act(() => opening.openText(text, isTabSeparated)),
  (value) => workspace.act(() => editing.setCell(value)),
);

/** A dialog opens after every change that has been asked for. When it closes, the grid has the keyboard again. */
function showDialog(open: () => void): void {
  queue.addLast(async () => {
    await editor.save();
    if (isDialogOpen()) return;
    focusGrid();
    open();
  });
}

async function goToFault(step: 1 | -1): Promise<void> {
  await mending.checked();
  const finding = panel.nextFrom(grid.position, step);
  if (!finding) return showNote('No row has a finding to go to.');
  mending.goTo(finding);
  void panel.reveal(finding);
}

const undo = (): Promise<void> => workspace.travel('undo');
const redo = (): Promise<void> => workspace.travel('redo');
const showDownloads = (): void => showDialog(() => downloads.open(workspace));

const keyboard = new Keyboard(workspace, editing, {
  'Ctrl+z': undo,
  'Ctrl+y': redo,
  'Ctrl+Shift+z': redo,
  'Ctrl+s': showDownloads,
  'Ctrl+Enter': () => mending.fixCurrent(),
  F8: () => goToFault(1),
  'Shift+F8': () => goToFault(-1),
});
ignoreSecondClicks();
listenToMouse(workspace, editing);

function takeFiles(files: File[]): void {
  if (settings.isOpen && files.every(isSchemaFile)) return settings.load(files[0]);
  document.querySelector<HTMLDialogElement>('dialog[open]')?.close();
  workspace.act(() => opening.openFiles(files));
}
listenForFiles(takeFiles);

document.addEventListener('paste', (event) => {
  const { clipboardData } = event;
  if (!clipboardData || isDialogOpen() || document.activeElement instanceof HTMLInputElement) return;
  event.preventDefault();
  // A spreadsheet puts a picture of the cells on the clipboard too, beside their text.
  const files = [...clipboardData.files].filter(({ type }) => !type.startsWith('image/'));
  if (files.length > 0) return takeFiles(files);
  const copied = readClipboard(clipboardData);
  const { isCopying } = keyboard;
  if (!copied.text && !isCopying) return;
  if (!workspace.isOpen) return queue.add(() => opening.openText(fileTextOf(copied), copied.isFromSpreadsheet));
  if (!editor.isOpen) focusGrid();
  queue.add(() => {
    const value = isCopying ? editing.copied : editing.valueOf(copied);
    if (editor.isOpen) return editor.insert(value ?? copied.text);
    if (value !== undefined) return editing.setCell(value);
    pasting.open(copied, grid.selection && placeOf(grid.selection));
  }, copied.text);
});

onClick('problem', clearProblem);
onClick('undo', () => workspace.act(undo));
onClick('redo', () => workspace.act(redo));
onClick('show-text', () => pasting.open());
onClick('paste', () => workspace.act(() => showDialog(() => pasting.open())));
onClick('show-settings', () => workspace.act(() => showDialog(() => settings.open(workspace.options))));
onClick('download', () => workspace.act(showDownloads));
onClick('fix-safe', () => mending.fixAll('safe'));
onClick('cell-finding', () => {
  const finding = grid.selection && findingAt(grid.selection);
  if (finding) workspace.act(() => void panel.reveal(finding));
});

byId('value-rules').addEventListener('change', ({ target }) => {
  const { checked } = target as HTMLInputElement;
  const label = `Turned the checks of values ${checked ? 'on' : 'off'}.`;
  workspace.act(() => workspace.setOptions(withValueRules({}, checked), label));
});

askForProgram((options, label) => workspace.act(() => workspace.setOptions(options, label)));

addEventListener('beforeunload', (event) => {
  if (workspace.isOpen && (workspace.history.hasUnsavedChanges || editor.isOpen || queue.isBusy))
    event.preventDefault();
});
