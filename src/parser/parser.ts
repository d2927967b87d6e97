import { ByteQueue } from '../common/bytes';
import { columnAfter, inspectCharacters } from './characters';
import type { RawRecord } from './record';
import { RecordReader } from './record-reader';
import { type Cursor, Skim, type SkimClient } from './simd/skim';
import type { Layout, LineOptions, Syntax } from './syntax';

/** The lenient streaming parser. It is pushed UTF-8 bytes, and hands its sink each record that the skim does not clear. */
export class Parser {
  private readonly window = new ByteQueue();
  private readonly cursor: Cursor = { origin: 0, at: 0, line: 1, recordCount: 0, sawEmptyLastField: false };
  private readonly reader: RecordReader;
  private readonly skim: Skim | undefined;
  /** An unfinished record is read again only when the window has doubled, which keeps the work linear. */
  private awaitedLength = 0;
  private isStopped = false;
  private column = 1;

  constructor(
    syntax: Syntax,
    private readonly options: LineOptions,
    layout: Layout,
    private readonly sink: SkimClient,
    usesSkim: boolean,
  ) {
    this.reader = new RecordReader(syntax, options, layout);
    this.skim = usesSkim ? Skim.create(this.reader.record.scanner, options, layout, sink) : undefined;
  }

  get recordCount(): number {
    return this.cursor.recordCount;
  }

  /** How much of the decoded file has been read. */
  get offset(): number {
    return this.cursor.origin + this.cursor.at;
  }

  get skimmedCount(): number {
    return this.skim?.skimmedCount ?? 0;
  }

  /** Whether a skimmed record ended in an empty field. */
  get skimmedEmptyLastField(): boolean {
    return this.cursor.sawEmptyLastField;
  }

  write(chunk: Uint8Array): void {
    if (this.isStopped) return;
    this.window.push(chunk);
    if (this.window.length >= this.awaitedLength) this.readWindow(false);
  }

  end(): void {
    this.readWindow(true);
  }

  stop(): void {
    this.isStopped = true;
  }

  private readWindow(isLast: boolean): void {
    const { cursor, reader, skim } = this;
    const { bytes } = this.window;
    while (cursor.at < bytes.length && !this.isStopped) {
      if (cursor.recordCount > 0 && skim?.advance(bytes, cursor)) reader.jump();
      if (cursor.at === bytes.length || this.isStopped || !reader.read(bytes, cursor.at, cursor.origin, isLast)) break;
      this.deliver(reader.record);
    }
    this.window.drop(cursor.at);
    cursor.origin += cursor.at;
    cursor.at = 0;
    const { length } = this.window;
    this.awaitedLength = length > this.options.maxRecordSize ? 0 : Math.min(2 * length, this.options.maxRecordSize);
  }

  private deliver(record: RawRecord): void {
    const { cursor } = this;
    record.line = cursor.line;
    record.column = this.column;
    if (record.scanner.separator.length > 0) this.column = columnAfter(record);
    record.number = record.kind === 'fields' ? ++cursor.recordCount : 0;
    if (record.kind === 'too-large') this.stop();
    else cursor.line += inspectCharacters(record);
    cursor.at = record.next;
    if (record.number === 1) this.skim?.watchForRepeats(record);
    this.sink.onRecord(record);
  }
}
