import { visible } from '../../common/visible-text';
import type { Offer } from '../offers';
import { Stopped } from '../worker-client';
import { button, element } from './dom';

export interface Download {
  id: string;
  title: string;
  fileName: string;
  /** What holds for every file. The offer adds what holds for this one. */
  purpose: string;
  prepare(): Promise<Offer>;
  /** What can be saved before the offer is ready. */
  content?: Blob;
  /** Whether it starts with a byte-order mark, until the user says otherwise. Without this, there is no choice. */
  hasMark?: boolean;
  save(content: Blob, fileName: string): void;
}

/** One entry of the list of downloads. */
export class DownloadView {
  readonly element: HTMLElement;
  private readonly text: HTMLElement;
  private readonly verdict = element('p', 'result');
  private readonly button = button('', 'Prepare', () => this.press());
  private readonly mark = Object.assign(element('input', ''), { type: 'checkbox' });
  private content: Blob | undefined;
  private isStarted = false;

  constructor(private readonly download: Download) {
    const { id, title, fileName, purpose, content } = download;
    const heading = element('h3', '', title, element('span', 'file-name', visible(fileName)));
    this.verdict.role = 'status';
    this.text = element('div', '', heading, element('p', 'help', purpose), this.verdict);
    this.mark.checked = !!download.hasMark;
    const mark = element('label', 'switch', this.mark, 'For Excel');
    mark.title = 'Starts the file with a byte-order mark, so that Excel shows accents rightly.';
    const controls = element('div', '', this.button, download.hasMark === undefined ? '' : mark);
    this.element = element('li', 'download', this.text, controls);
    this.element.id = `download-${id}`;
    this.show(content, 'Prepare');
  }

  async prepare(): Promise<void> {
    if (this.isStarted) return;
    this.isStarted = true;
    this.verdict.textContent = 'Checking…';
    this.show(this.content, 'Download');
    const offer = await this.download.prepare().catch((error: Error): Offer => ({
      content: this.content,
      tone: 'error',
      verdict: error instanceof Stopped ? '' : error.message,
    }));
    Object.assign(this.verdict, { textContent: offer.verdict, className: `result ${offer.tone ?? ''}` });
    this.text.append(...(offer.details ?? []).map((sentence) => element('p', '', sentence)));
    this.show(offer.content, 'Download');
  }

  private show(content: Blob | undefined, labelWithoutContent: string): void {
    const label = content ? 'Download' : labelWithoutContent;
    this.content = content;
    Object.assign(this.button, {
      textContent: label,
      className: content ? 'primary' : '',
      ariaLabel: `${label}: ${this.download.title}`,
      ariaDisabled: String(this.isStarted && !content),
    });
  }

  private press(): void {
    const { content, download } = this;
    if (content) download.save(this.mark.checked ? new Blob(['\ufeff', content]) : content, download.fileName);
    else void this.prepare();
  }
}
