const MOST_FRUITLESS_SEARCHES = 200;

/**
 * Tells when a slow search for one cause has failed so many times in a row that the file's faults evidently have
 * another. It depends only on the records, never on how the bytes arrive.
 */
export class SearchLimit {
  private fruitless = 0;
  /** The record that was searched last, which may be read again when more bytes have come. */
  private last = { offset: -1, isFruitful: true };

  /** Once this is true, it stays so. */
  get hasGivenUp(): boolean {
    return this.fruitless >= MOST_FRUITLESS_SEARCHES;
  }

  allows(offset: number): boolean {
    if (offset !== this.last.offset) {
      this.fruitless = this.last.isFruitful ? 0 : this.fruitless + 1;
      this.last = { offset, isFruitful: false };
    }
    return !this.hasGivenUp;
  }

  /** The search at the latest offset found what it looked for. */
  succeed(): void {
    this.last.isFruitful = true;
  }
}
