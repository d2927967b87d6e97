import type { Piece } from '../input/source';
import { Linter } from '../lint/linter';
import type { Outcome } from '../lint/report';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';

interface Expectation {
  /** Where the record starts in the decoded result. */
  offset: number;
  values: string[];
  /** Its line in the original. */
  line: number;
}

/** Reads a fix's result as it is made, as any later reader would, and compares each edited record with what was meant. */
export class Verifier {
  readonly linter: Linter;
  /** The line of the first record that came out wrong. */
  mismatchLine: number | undefined;
  private expectations: Expectation[] = [];
  private next = 0;

  constructor(settings: Settings, keepsExcerpts: boolean) {
    this.linter = new Linter(settings, {
      keepsExcerpts,
      nextWantedOffset: () => this.expectations[this.next]?.offset ?? Infinity,
      onRecord: (record) => this.compare(record),
    });
  }

  expect(expectation: Expectation): void {
    this.expectations.push(expectation);
  }

  write(piece: Piece): void {
    this.linter.write(piece);
    this.expectations = this.expectations.slice(this.next);
    this.next = 0;
  }

  end(): Outcome {
    const outcome = this.linter.end();
    this.mismatchLine ??= this.expectations[this.next]?.line;
    return outcome;
  }

  private compare(record: RawRecord): void {
    for (
      ;
      this.next < this.expectations.length && this.expectations[this.next].offset < record.origin + record.next;
      this.next++
    ) {
      const { offset, values, line } = this.expectations[this.next];
      const isSameRecord =
        record.kind === 'fields' && offset === record.origin + record.start && record.fieldCount === values.length;
      if (!isSameRecord || values.some((value, field) => value !== record.value(field))) this.mismatchLine ??= line;
    }
  }
}
