import { counted } from '../../common/wording';
import { type Copied, fileTextOf, readClipboard } from '../clipboard';
import { byId, onClick, showText } from './dom';

/** The box into which a table is pasted or typed. It also asks what to do with a table that was pasted on a cell. */
export class PasteDialog {
  private readonly dialog = byId<HTMLDialogElement>('pasting');
  private readonly box = byId<HTMLTextAreaElement>('text');
  private isTabSeparated = false;
  /** What was pasted on a cell, until the user changes it in the box. It lacks the quotes that a file needs. */
  private pasted: string | undefined;

  constructor(openText: (text: string, isTabSeparated: boolean) => void, setCell: (value: string) => void) {
    const { dialog, box } = this;
    const onAnswer = (id: string, use?: () => void): void => onClick(id, () => (dialog.close(), use?.()));
    onAnswer('check-text', () => openText(box.value, this.isTabSeparated));
    onAnswer('paste-in-cell', () => setCell((this.pasted ?? box.value).replace(/\r?\n$/, '')));
    onAnswer('paste-cancel');
    box.addEventListener('input', () => (this.pasted = undefined));
    box.addEventListener('paste', (event) => {
      this.pasted = undefined;
      if (!event.clipboardData) return;
      const copied = readClipboard(event.clipboardData);
      const replacesAll = box.selectionEnd - box.selectionStart === box.value.length;
      if (replacesAll) this.isTabSeparated = copied.isFromSpreadsheet;
      if (!copied.isFromSpreadsheet) return;
      event.preventDefault();
      box.setRangeText(fileTextOf(copied), box.selectionStart, box.selectionEnd, 'end');
    });
  }

  /** `place` names the cell on which `copied` was pasted, if there is one. */
  open(copied?: Copied, place?: string): void {
    const size =
      copied &&
      `${counted(copied.rows.length, 'row')}${copied.isFromSpreadsheet ? ` in ${counted(copied.rows[0].length, 'column')}` : ''}`;
    showText('pasting-title', size ? `You pasted ${size}. Where should they go?` : 'Paste a table');
    showText('paste-in-cell', place && `Put it all in ${place}`);
    this.box.value = copied ? fileTextOf(copied) : '';
    this.pasted = copied?.text;
    this.isTabSeparated = copied?.isFromSpreadsheet ?? false;
    this.dialog.showModal();
    // An Enter or a space that follows the paste out of habit must not change the file.
    (copied ? byId('paste-cancel') : this.box).focus();
  }
}
