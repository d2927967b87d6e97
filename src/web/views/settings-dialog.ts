import { visible } from '../../common/visible-text';
import type { LintOptions } from '../../options/table';
import { helpForPage } from '../wording/help';
import { WorkerClient } from '../worker-client';
import { byId, onClick, onFileChoice, showText } from './dom';
import { addControls, fillForm, readForm, withLabel } from './options-form';

/** The form for how the file is read. Options that are not valid never leave it. */
export class SettingsDialog {
  private readonly dialog = byId<HTMLDialogElement>('settings');
  private readonly form = byId<HTMLFormElement>('options');

  constructor(private readonly onApply: (options: LintOptions) => void) {
    const { form } = this;
    const showProblem = ({ message }: Error): void =>
      showText('settings-problem', visible(helpForPage(withLabel(message))));
    addControls(form);
    onClick('settings-cancel', () => this.dialog.close());
    onClick('settings-clear', () => fillForm(form, {}));
    onFileChoice('choose-schema', 'schema-file', (file) => {
      const box = form.elements.namedItem('schema') as HTMLTextAreaElement;
      file.text().then((text) => (box.value = text), showProblem);
    });
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.apply().catch(showProblem);
    });
  }

  open(options: LintOptions): void {
    fillForm(this.form, options);
    showText('settings-problem', undefined);
    this.dialog.showModal();
  }

  private async apply(): Promise<void> {
    const options = readForm(this.form);
    const worker = new WorkerClient();
    await worker.run('checkOptions', options).finally(() => worker.stop());
    this.dialog.close();
    this.onApply(options);
  }
}
