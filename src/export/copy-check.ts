import { pieceOf } from '../input/source';
import { Checker } from '../lint/checker';
import type { Outcome } from '../lint/report';
import type { Settings } from '../lint/settings';
import { TableReader } from '../table/table-reader';

/** Checks the exported table as it is written, with the rules that are about the copy. */
export class CopyCheck {
  private readonly checker: Checker;
  private readonly reader: TableReader;

  constructor(settings: Settings, keepsExcerpts: boolean) {
    this.checker = new Checker(settings, { keepsExcerpts });
    this.reader = new TableReader(settings, this.checker);
  }

  write(bytes: Uint8Array): void {
    this.reader.write(pieceOf(bytes));
  }

  end(): Outcome {
    return this.checker.end(this.reader.end());
  }
}
