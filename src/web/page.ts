import { visible } from '../common/visible-text';
import { counted, withSeparators } from '../common/wording';
import type { LintOptions } from '../options/table';
import type { Outcome } from '../lint/report';
import { describeCounts, describeReading } from '../reporters/summary';
import { byId, element, showText } from './dom';
import { showFindings } from './findings-view';
import { addControls, readForm } from './options-form';
import { WorkerClient } from './worker-client';

const TYPING_PAUSE_MS = 300;
const EXAMPLE = [
  'id,city,item,qty',
  '1014,Lyon,"hinges, brass",12',
  '1015,Graz,pipe 3" wide,4',
  '1016,Leeds,"washers,250',
  '1017,Porto,bolts, nuts,60',
  '1018,Turku, "rope",9',
  '',
];

const form = byId<HTMLFormElement>('options');
const textBox = byId<HTMLTextAreaElement>('text');
const unsafeBox = byId<HTMLInputElement>('unsafe');
const downloadButton = byId<HTMLButtonElement>('download');

const lintWorker = new WorkerClient((share) =>
  Object.assign(byId('progress'), { hidden: share === undefined, value: share ?? 0 }),
);
const rowsWorker = new WorkerClient(() => {});

let file: File | undefined;
/** The file and options of the result that is displayed. */
let shown: { file: File; options: LintOptions; outcome: Outcome } | undefined;
let typingTimer: number | undefined;

const showProblem = (error: unknown): void => showText('problem', visible((error as Error).message));

function showFixOffer(): void {
  const { safe = 0, unsafe = 0 } = shown?.outcome.fixable ?? {};
  const count = safe + (unsafeBox.checked ? unsafe : 0);
  byId('fixing').hidden = safe + unsafe === 0;
  byId('unsafe-label').hidden = unsafe === 0;
  showText('unsafe-text', `Include ${counted(unsafe, 'fix that is a guess', 'fixes that are guesses')}`);
  downloadButton.textContent = count === 0 ? 'No safe fix' : `Download with ${counted(count, 'fix', 'fixes')}`;
  downloadButton.disabled = count === 0;
}

function showSummary(name: string, outcome: Outcome): void {
  const { valid, errorCount, warningCount, omittedCount } = outcome.report;
  const validity = valid ? 'Valid CSV' : 'Not valid';
  Object.assign(byId('verdict'), {
    hidden: false,
    className: !valid ? 'error' : warningCount > 0 ? 'warning' : 'success',
  });
  showText(
    'headline',
    errorCount + warningCount > 0 ? `${validity}: ${describeCounts(errorCount, warningCount)}` : validity,
  );
  showText('reading', `${visible(name)}: ${describeReading(outcome)}`);
  showText(
    'omitted',
    omittedCount > 0 ? `${withSeparators(omittedCount)} more of the same rules are counted but not listed.` : undefined,
  );
  showFixOffer();
}

async function check(): Promise<void> {
  lintWorker.cancel();
  rowsWorker.cancel();
  shown = undefined;
  for (const id of ['problem', 'verdict', 'fix-note', 'omitted']) byId(id).hidden = true;
  byId('findings').replaceChildren();
  if (!file) return;
  byId('drop').classList.add('compact');
  const subject = { file, options: { ...readForm(form), fileName: file.name } };
  const outcome = await lintWorker.run({ task: 'lint', ...subject });
  shown = { ...subject, outcome };
  showSummary(subject.file.name, outcome);
  showFindings(byId('findings'), outcome.report.findings, (finding) =>
    rowsWorker.run({ task: 'rows', ...subject, finding }),
  );
}

function checkSoon(): void {
  clearTimeout(typingTimer);
  typingTimer = window.setTimeout(() => check().catch(showProblem), TYPING_PAUSE_MS);
}

function checkFile(chosen: File | undefined): void {
  if (!chosen) return;
  file = chosen;
  check().catch(showProblem);
}

async function download(): Promise<void> {
  if (!shown) return;
  const { file: original, options } = shown;
  const { output, fixedCount, outcome, withheld } = await lintWorker.run({
    task: 'fix',
    file: original,
    options,
    isUnsafe: unsafeBox.checked,
  });
  const left = describeCounts(outcome.report.errorCount, outcome.report.warningCount);
  showText('fix-note', `Fixed ${counted(fixedCount, 'finding')}; ${left} left. ${withheld ?? ''}`);
  if (fixedCount === 0) return;
  const link = element('a', '');
  link.download = original.name.replace(/\.gz$/i, '').replace(/(\.[^.]*)?$/, '.fixed$1');
  link.href = URL.createObjectURL(output);
  link.click();
}

/** Connects a button to its hidden file input. */
function onChoice(buttonId: string, inputId: string, use: (chosen: File) => void): void {
  const input = byId<HTMLInputElement>(inputId);
  byId(buttonId).addEventListener('click', () => input.click());
  input.addEventListener('change', () => {
    if (input.files?.[0]) use(input.files[0]);
    // The same file may be chosen again after it has been edited.
    input.value = '';
  });
}

addControls(form);
onChoice('choose', 'file', checkFile);
onChoice('choose-schema', 'schema-file', (schema) => {
  const box = form.elements.namedItem('schema') as HTMLTextAreaElement;
  schema.text().then((text) => {
    box.value = text;
    checkSoon();
  }, showProblem);
});

byId('example').addEventListener('click', () => checkFile(new File([EXAMPLE.join('\r\n')], 'orders.csv')));
byId('show-text').addEventListener('click', () => {
  textBox.hidden = !textBox.hidden;
  byId('show-text').ariaExpanded = String(!textBox.hidden);
  textBox.focus();
});
textBox.addEventListener('input', () => {
  file = textBox.value === '' ? undefined : new File([textBox.value], 'pasted.csv');
  checkSoon();
});

for (const type of ['input', 'reset']) form.addEventListener(type, checkSoon);
form.addEventListener('submit', (event) => event.preventDefault());
unsafeBox.addEventListener('change', showFixOffer);
downloadButton.addEventListener('click', () => download().catch(showProblem));

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') checkFile(event.dataTransfer.files[0]);
  });
}

document.addEventListener('paste', ({ clipboardData, target }) => {
  if (target instanceof HTMLTextAreaElement || target instanceof HTMLInputElement) return;
  // A spreadsheet puts a picture of the cells on the clipboard too, beside their text.
  const copied = [...(clipboardData?.files ?? [])].find(({ type }) => !type.startsWith('image/'));
  const text = clipboardData?.getData('text/plain');
  checkFile(copied ?? (text ? new File([text], 'pasted.csv') : undefined));
});
