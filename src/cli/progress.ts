import type { Output } from './output';

const DELAY_MS = 1000;
const REDRAW_MS = 100;
const BAR_LENGTH = 24;
const ERASE_LINE = '\r\x1b[K';

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;

/** A bar on a terminal's stderr, for work that lasts more than a second. */
export class Progress {
  private done = 0;
  private nextDraw = Date.now() + DELAY_MS;
  private isShown = false;
  private total: number | undefined;

  /** `measure` gives the total bytes, or 0 if that is unknown. It is called only when the bar is first drawn. */
  constructor(
    private readonly stderr: Output,
    private readonly measure: () => number,
  ) {}

  add(byteCount: number): void {
    this.done += byteCount;
    if (!this.stderr.isTerminal || Date.now() < this.nextDraw || process.env.TERM === 'dumb') return;
    this.nextDraw = Date.now() + REDRAW_MS;
    this.total ??= this.measure();
    this.isShown = true;
    this.stderr.print(ERASE_LINE + this.describe(this.total).slice(0, this.stderr.columns - 1));
  }

  /** Erases the bar before other output. It is drawn again if the work continues. */
  clear(): void {
    if (this.isShown) this.stderr.print(ERASE_LINE);
    this.isShown = false;
  }

  private describe(total: number): string {
    if (total === 0) return `${megabytes(this.done)} read`;
    // A fix reads its file more than once.
    const pass = Math.ceil(this.done / total) || 1;
    const done = this.done - (pass - 1) * total;
    const bar = '#'.repeat(Math.floor((BAR_LENGTH * done) / total)).padEnd(BAR_LENGTH, '-');
    return `[${bar}] ${Math.floor((100 * done) / total)}%  ${megabytes(done)} of ${megabytes(total)}${pass > 1 ? `, pass ${pass}` : ''}`;
  }
}
