import { fstatSync, writeSync } from 'node:fs';
import { encodeUtf8 } from '../common/utf8';
import { visibleLine } from '../common/visible-text';
import { causeOf, codeOf } from '../node/failure';
import type { ReporterContext, Style } from '../reporters/reporter';
import type { ShownLine } from '../lint/report';
import { describeLines } from '../reporters/summary';
import { wrapText } from '../reporters/wrap';
import { UsageError } from './usage-error';

const BUFFER_LENGTH = 32 * 1024;

export function isTerminal(descriptor: number): boolean {
  // Loading `tty` takes milliseconds, so first rule out what is not a character device.
  const mayBeTerminal = process.platform === 'win32' || fstatSync(descriptor).isCharacterDevice();
  return mayBeTerminal && (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

/** Writes to a descriptor directly. Node's own streams take longer to load than a small file takes to check. */
export class Output {
  /** The reader closed the pipe, as `head` does. That is not a failure, and does not change the exit code. */
  isClosed = false;
  readonly isTerminal: boolean;
  private buffered = '';

  constructor(private readonly descriptor: number) {
    this.isTerminal = isTerminal(descriptor);
  }

  /** The width of a terminal, or what COLUMNS says. Other output has no limit. */
  get wrapWidth(): number {
    const width = (this.isTerminal && this.stream.columns) || (this.descriptor <= 2 && Number(process.env.COLUMNS));
    return width && width > 0 ? width : Infinity;
  }

  get columns(): number {
    return this.wrapWidth === Infinity ? 120 : this.wrapWidth;
  }

  print(text: string): void {
    this.buffered += text;
    if (this.isTerminal || this.buffered.length >= BUFFER_LENGTH) this.flush();
  }

  flush(): void {
    const text = this.buffered;
    this.buffered = '';
    // A Windows console needs the stream to convert the text.
    if (this.isTerminal) this.stream.write(text);
    else if (text) this.writeBytes(encodeUtf8(text));
  }

  writeBytes(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length && !this.isClosed;) {
      try {
        at += writeSync(this.descriptor, bytes, at);
      } catch (error) {
        this.isClosed = codeOf(error) !== 'EAGAIN';
        // A full pipe in non-blocking mode: sleep a millisecond, and try again.
        if (!this.isClosed) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        else if (!['EPIPE', 'EOF', 'ECONNRESET'].includes(codeOf(error) ?? ''))
          throw new UsageError(`Cannot write the output: ${causeOf(error)}.`);
      }
    }
  }

  private get stream(): NodeJS.WriteStream {
    return this.descriptor === 1 ? process.stdout : process.stderr;
  }
}

export interface Streams {
  stdout: Output;
  stderr: Output;
}

/** Prints one line on stderr. It flushes stdout first, so that the two stay in order. */
export function tell({ stdout, stderr }: Streams, message: string, lines: readonly ShownLine[] = []): void {
  stdout.flush();
  stderr.print(`${wrapText(`csv-lint: ${visibleLine(message)}`, stderr.wrapWidth, '  ')}\n`);
  for (const line of describeLines(lines)) stderr.print(`${line}\n`);
  stderr.flush();
}

export function usesColour(output: Output, flag: boolean | undefined): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (flag !== undefined) return flag;
  if (FORCE_COLOR) return !['0', 'false'].includes(FORCE_COLOR);
  return !NO_COLOR && TERM !== 'dumb' && output.isTerminal;
}

export function painterFor(output: Output, flag: boolean | undefined): ReporterContext['paint'] {
  if (!usesColour(output, flag)) return (_, text) => text;
  const chalk = new (require('chalk') as typeof import('chalk')).Instance({ level: 1 });
  const styles: Record<Style, (text: string) => string> = {
    error: chalk.red.bold,
    warning: chalk.yellow.bold,
    success: chalk.green,
    strong: chalk.bold,
    faint: chalk.dim,
    removed: chalk.red,
    added: chalk.green,
    changed: chalk.inverse,
  };
  return (style, text) => styles[style](text);
}
