import type { Finding } from '../lint/report';

/** Thrown by the reading functions at the first finding that is an error. */
export class CsvError extends Error {
  override readonly name: string = 'CsvError';

  constructor(readonly finding: Finding) {
    super(`Line ${finding.line}, column ${finding.column}: ${finding.message} [${finding.rule}]`);
  }
}
