import { resolveSettings, type Settings } from '../../lint/settings';
import type { RawRecord } from '../../parser/record';
import type { Table } from '../../table/table';
import { feed } from '../../table/feed';
import { TableReader } from '../../table/table-reader';
import { Refusal, type Version } from '../version';
import { chunksOf, type OnProgress } from './blobs';
import { DecodedFile } from './decoded-file';
import { type Block, RowIndex } from './row-index';

/** One version of the file, whose rows can be read in any order. */
export class IndexedFile {
  readonly settings: Settings;
  readonly index = new RowIndex();
  /** Rows can be read before this, as far as the index has come. */
  readonly whenIndexed: Promise<void>;
  private decoded: DecodedFile | undefined;

  constructor(
    readonly version: Version,
    onProgress?: OnProgress,
  ) {
    this.settings = resolveSettings(version.options);
    const reader = new TableReader(this.settings, this.index);
    this.whenIndexed = feed(reader, chunksOf(version.content, onProgress)).then(() => {
      reader.end();
      this.index.isComplete = true;
    });
  }

  get table(): Table {
    return this.index.table as Table;
  }

  get text(): DecodedFile {
    return (this.decoded ??= new DecodedFile(this.version.content, this.table.encoding));
  }

  /** What `take` makes of each row of a block. With `text`, the rows are read from an edited file instead. */
  async readBlock<Row>(
    { boundary, rowCount }: Block,
    take: (record: RawRecord, index: number) => Row,
    text: DecodedFile = this.text,
  ): Promise<Row[]> {
    const rows: Row[] = [];
    const reader = new TableReader(
      this.settings,
      {
        start: () => 'all-records',
        record: (record) => void (rows.length < rowCount && rows.push(take(record, rows.length))),
      },
      // The reader sets the header of the table that it is given.
      { from: { table: { ...this.table }, boundary } },
    );
    const hasEnough = (): boolean => rows.length === rowCount;
    await feed(reader, text.from(boundary.offset), hasEnough);
    reader.end(hasEnough());
    return rows;
  }

  /** What `take` makes of one row, or undefined if there is no such row. */
  async findRow<Row>(row: number, take: (record: RawRecord) => Row, text?: DecodedFile): Promise<Row | undefined> {
    const block = this.index.blockOf(row);
    if (!block) return undefined;
    const wanted = row - block.firstRow;
    const upToRow = { ...block, rowCount: wanted + 1 };
    return (await this.readBlock(upToRow, (record, index) => (index === wanted ? take(record) : undefined), text))[
      wanted
    ];
  }

  /** A copy of a row, which stays valid. */
  async recordAt(row: number): Promise<RawRecord> {
    if (row > this.index.rowCount) await this.whenIndexed;
    const record = await this.findRow(row, (found) => found.copy(found.bytes.slice(0, found.next)));
    if (!record) throw new Refusal(`The file has no row ${row}.`);
    return record;
  }
}
