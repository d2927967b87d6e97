import { visible } from '../../common/visible-text';
import type { LintOptions } from '../../options/table';
import { readSchemaFile } from '../schema-text';
import { checkOptions } from '../worker-client';
import { byId, onClick, onFileChoice, showText } from './dom';
import { addControls, fillForm, readForm, withLabel } from './options-form';

function showProblem({ message }: Error): void {
  showText('settings-problem', visible(withLabel(message)));
}

/** The form for how the file is read. Options that are not valid never leave it. */
export class SettingsDialog {
  private readonly dialog = byId<HTMLDialogElement>('settings');
  private readonly form = byId<HTMLFormElement>('options');
  private loading: Promise<void> | undefined;

  constructor(private readonly onApply: (options: LintOptions) => void) {
    const { form } = this;
    addControls(form);
    onClick('settings-cancel', () => this.dialog.close());
    onClick('settings-clear', () => fillForm(form, {}));
    onFileChoice('choose-schema', 'schema-file', ([file]) => this.load(file));
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.apply().catch(showProblem);
    });
  }

  get isOpen(): boolean {
    return this.dialog.open;
  }

  /** Puts a schema file into the form. If it is no schema, the form keeps the one that it has. */
  load(file: File): void {
    const box = this.form.elements.namedItem('schema') as HTMLTextAreaElement;
    showText('settings-problem', undefined);
    this.loading = readSchemaFile(file).then(
      (schema) => void (box.value = JSON.stringify(schema, null, 2)),
      showProblem,
    );
  }

  open(options: LintOptions): void {
    fillForm(this.form, options);
    showText('settings-problem', undefined);
    this.dialog.showModal();
  }

  private async apply(): Promise<void> {
    await this.loading;
    const options = readForm(this.form);
    await checkOptions(options);
    // The user may have cancelled in the meantime, or pressed Apply twice.
    if (!this.isOpen) return;
    this.dialog.close();
    this.onApply(options);
  }
}
