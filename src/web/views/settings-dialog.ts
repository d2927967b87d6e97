import { expanded } from '../../checks/options';
import { visible } from '../../common/visible-text';
import { listed } from '../../common/wording';
import type { Input } from '../../input/source';
import type { LintOptions } from '../../options/table';
import { readSchemaFile, textOfSchema } from '../schema-text';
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
  private loading: Promise<unknown> | undefined;
  /** It chooses among the tables of an SQL schema. */
  private fileName: string | undefined;
  /** The files that the checks may look values up in, by name. */
  private lookups: Record<string, Input> = {};

  constructor(private readonly onApply: (options: LintOptions) => void) {
    const { form } = this;
    addControls(form);
    onClick('settings-cancel', () => this.dialog.close());
    onClick('settings-clear', () => this.fill({}));
    onFileChoice('choose-lookups', 'lookup-files', (files) => {
      this.loading = Promise.all([this.loading, this.addLookups(files).catch(showProblem)]);
    });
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
    const loaded = readSchemaFile(file).then((schema) => (box.value = textOfSchema(schema)), showProblem);
    this.loading = Promise.all([this.loading, loaded]);
  }

  open(options: LintOptions): void {
    this.fileName = options.fileName;
    this.fill(options);
    showText('settings-problem', undefined);
    this.dialog.showModal();
  }

  private fill(options: LintOptions): void {
    const checks = options.checks?.map(expanded);
    fillForm(this.form, { ...options, checks: checks?.map(({ check }) => check) });
    this.setLookups(checks?.[0]?.files ?? {});
  }

  private async addLookups(files: File[]): Promise<void> {
    for (const file of files) {
      const content = new Uint8Array(await file.arrayBuffer());
      this.setLookups({ ...this.lookups, [file.name]: content });
    }
  }

  private setLookups(lookups: Record<string, Input>): void {
    const names = Object.keys((this.lookups = lookups));
    showText(
      'lookup-names',
      names.length > 0 ? visible(`Checks can look values up in ${listed(names, 'and')}.`) : undefined,
    );
  }

  private async apply(): Promise<void> {
    await this.loading;
    const options = readForm(this.form);
    options.checks &&= options.checks.map((check) => ({ ...expanded(check), files: this.lookups }));
    await checkOptions({ ...options, fileName: this.fileName });
    // The user may have cancelled in the meantime, or pressed Apply twice.
    if (!this.isOpen) return;
    this.dialog.close();
    this.onApply(options);
  }
}
