import { byId, onClick, showText } from './dom';

const MARGIN = 8;
const NARROWEST = 380;

export interface Draft {
  title: string;
  text: string;
  /** Where the cursor starts, in characters. Without it, at the end. */
  cursor?: number;
  /** What the editor is put next to. */
  near: DOMRect;
  /** If it fails, the editor stays open with the reason, and keeps what was typed. */
  save(text: string, convertsToUtf8: boolean): Promise<void>;
}

/** The box in which a cell or a row is typed. It is modal, so that nothing changes the file under it. */
export class Editor {
  private readonly dialog = byId<HTMLDialogElement>('editor');
  private readonly box = byId<HTMLTextAreaElement>('editor-text');
  private draft: Draft | undefined;
  private isSaving = false;

  constructor() {
    onClick('editor-save', () => void this.save(false));
    onClick('editor-convert', () => void this.save(true));
    onClick('editor-cancel', () => this.isSaving || this.dialog.close());
    // A save cannot be called back, and the editor must be there to show why one failed.
    this.dialog.addEventListener('cancel', (event) => this.isSaving && event.preventDefault());
    this.box.addEventListener('input', () => this.showProblem(undefined));
    this.box.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      if (event.altKey) this.box.setRangeText('\n', this.box.selectionStart, this.box.selectionEnd, 'end');
      else void this.save(false);
    });
  }

  get isOpen(): boolean {
    return this.dialog.open;
  }

  open(draft: Draft): void {
    const { dialog, box } = this;
    if (dialog.open) return;
    this.draft = draft;
    showText('editor-title', draft.title);
    box.value = draft.text;

    box.rows = Math.min(8, box.value.split('\n').length + Math.ceil((box.value.length + 1) / 80));
    dialog.showModal();
    this.showProblem(undefined);
    const cursor = [...box.value].slice(0, draft.cursor).join('').length;
    box.setSelectionRange(cursor, cursor);
  }

  private async save(convertsToUtf8: boolean): Promise<void> {
    if (this.isSaving) return;
    this.isSaving = this.box.readOnly = true;
    try {
      await this.draft?.save(this.box.value, convertsToUtf8);
      this.dialog.close();
    } catch (error) {
      this.showProblem(error as Error);
    }
    this.isSaving = this.box.readOnly = false;
  }

  private showProblem(error: Error | undefined): void {
    showText('editor-problem', error?.message);
    byId('editor-convert').hidden = error?.name !== 'MissingCharacter';
    this.place();
  }

  /** Below the cell if there is room, so that the cell and its row stay in view. */
  private place(): void {
    const { dialog } = this;
    const { near } = this.draft as Draft;
    const { clientWidth, clientHeight } = document.documentElement;
    const width = Math.min(Math.max(near.width, NARROWEST), clientWidth - 2 * MARGIN);
    dialog.style.width = `${width}px`;
    const height = dialog.offsetHeight;
    const top = near.bottom + height + MARGIN <= clientHeight ? near.bottom + 2 : near.top - height - 2;
    dialog.style.left = `${Math.max(MARGIN, Math.min(near.left, clientWidth - width - MARGIN))}px`;
    dialog.style.top = `${Math.max(MARGIN, Math.min(top, clientHeight - height - MARGIN))}px`;
  }
}
