import type { GridBlock, GridRow } from '../worker/grid-rows';

const MOST_BLOCKS = 60;

export type BlockReader = (row: number) => Promise<GridBlock | undefined>;

/** `serial` is that of the session that read the block. */
type Block = GridBlock & { serial: number };

function find(blocks: Block[], row: number): Block | undefined {
  return blocks.find(({ firstRow, rows }) => row >= firstRow && row < firstRow + rows.length);
}

/** The rows that were read lately. Asking for another starts its reading, one block at a time. */
export class RowsCache {
  private blocks: Block[] = [];
  /** Those of the version before. They are shown until the new ones come, so that an edit does not blank the grid. */
  private outdated: Block[] = [];
  /** Rows that could not be read when they were asked for. */
  private readonly absent = new Set<number>();
  private read: BlockReader | undefined;
  private serial = 0;
  private isReading = false;

  constructor(private readonly onBlock: (block: GridBlock | undefined) => void) {}

  /** Without a reader, it forgets all rows. */
  use(read: BlockReader | undefined, serial: number = this.serial): void {
    this.serial = serial;
    this.outdated = read ? [...this.blocks, ...this.outdated].slice(0, MOST_BLOCKS) : [];
    [this.read, this.blocks, this.isReading] = [read, [], false];
    this.retry();
  }

  /** More of the file has been indexed. */
  retry(): void {
    this.absent.clear();
  }

  reload(): void {
    this.use(this.read);
  }

  has(row: number): boolean {
    return find(this.blocks, row) !== undefined;
  }

  get(row: number): GridRow | undefined {
    const found = find(this.blocks, row);
    if (!found && !this.isReading && !this.absent.has(row)) void this.load(row);
    const block = found ?? find(this.outdated, row);
    return block?.rows[row - block.firstRow];
  }

  /** The serial number of the session that read the row which `get` returns. */
  serialOf(row: number): number {
    return (find(this.blocks, row) ?? find(this.outdated, row))?.serial ?? this.serial;
  }

  private async load(row: number): Promise<void> {
    const { read } = this;
    if (!read) return;
    this.isReading = true;
    // A file that cannot be read fails its check too, and that tells the user.
    const block = await read(row).catch(() => undefined);
    if (read !== this.read) return;
    this.isReading = false;
    if (block)
      this.blocks = [
        { ...block, serial: this.serial },
        ...this.blocks.filter((each) => each.firstRow !== block.firstRow),
      ].slice(0, MOST_BLOCKS);
    if (!find(this.blocks, row)) this.absent.add(row);
    this.onBlock(block);
  }
}
