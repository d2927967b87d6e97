import type { ReadRecords } from '../checks/lookup';
import { type Input, pieceOf } from '../input/source';
import { TableReader } from '../table/table-reader';
import { Checker, type CheckerSettings } from './checker';

/** Reads a file that a check looks values up in. It stops giving records at the first error, and returns that error. */
export function lookupReader(content: Input, settings: CheckerSettings): ReadRecords {
  return (onRecord) => {
    const checker = new Checker(settings);
    const reader = new TableReader(settings, {
      start: (table) => (checker.start(table), 'all-records'),
      record(record) {
        checker.record(record);
        if (record.kind === 'fields' && checker.findings.errorCount === 0) onRecord(record);
      },
    });
    reader.write(pieceOf(content));
    const error = checker.end(reader.end()).report.findings.find(({ severity }) => severity === 'error');
    return error && `${error.line}:${error.column}: ${error.message}`;
  };
}
