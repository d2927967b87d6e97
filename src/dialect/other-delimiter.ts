import { readOneLine } from '../parser/fields';
import { RawRecord } from '../parser/record';
import { Scanner } from '../parser/scanner';
import { COMMON_DELIMITERS } from '../parser/syntax';

/** Any short sentence has as many words as a narrow table has fields. */
const NARROWEST_SPACE_TABLE = 6;

/** Tells whether a line of the wrong width was simply written with another delimiter. */
export class OtherDelimiters {
  private readonly rivals: RawRecord[];

  constructor(
    private readonly scanner: Scanner,
    private readonly width: number,
  ) {
    const { syntax } = scanner;
    this.rivals = [...COMMON_DELIMITERS, ...(width >= NARROWEST_SPACE_TABLE ? [' '] : [])]
      .filter((delimiter) => width > 1 && delimiter !== syntax.delimiter && delimiter !== syntax.quote)
      .map((delimiter) => new RawRecord(new Scanner({ ...syntax, delimiter }, true)));
  }

  /** The delimiter under which the line at `start` is a sound record of the right width. */
  find(start: number): string | undefined {
    return this.rivals.find((rival) => {
      rival.scanner.look(this.scanner.bytes, this.scanner.end);
      const { fieldCount, hasQuoteFault } = readOneLine(rival, start);
      return fieldCount === this.width && !hasQuoteFault;
    })?.scanner.syntax.delimiter;
  }
}
