/** A line that is to be delivered even if it is clean. */
export interface RequestedLine {
  /** In the decoded file. */
  offset: number;
  /** The number that the line is given. Later lines count on from it. */
  line?: number;
}

const NO_REQUESTS: readonly never[] = [];

/** The requested lines that a table reader has not yet read, in the order of the file. */
export class Requests<Request extends RequestedLine> {
  private all: Request[] = [];
  private next = 0;
  /** No request from `next` up to this index gives its line a number. */
  private nextWithLine = 0;

  get unread(): Request[] {
    return this.all.slice(this.next);
  }

  get nextOffset(): number {
    return this.next < this.all.length ? this.all[this.next].offset : Infinity;
  }

  /** The offset of the next line that is given a number, which only the parser can do. */
  get nextRenumbered(): number {
    const { all } = this;
    let at = Math.max(this.next, this.nextWithLine);
    while (at < all.length && all[at].line === undefined) at++;
    this.nextWithLine = at;
    return at < all.length ? all[at].offset : Infinity;
  }

  /** Call it in the order of the offsets, before the line is written to the reader. */
  add(request: Request): void {
    this.all.push(request);
  }

  /** The number that the next line is given, if it starts at this offset. */
  lineAt(offset: number): number | undefined {
    const { all } = this;
    let line: number | undefined;
    for (let at = this.next; at < all.length && all[at].offset === offset; at++) line = all[at].line ?? line;
    return line;
  }

  takeBefore(offset: number): readonly Request[] {
    const first = this.next;
    while (this.nextOffset < offset) this.next++;
    return this.next === first ? NO_REQUESTS : this.all.slice(first, this.next);
  }

  dropTaken(): void {
    if (this.next > 0) [this.all, this.next, this.nextWithLine] = [this.unread, 0, 0];
  }
}
