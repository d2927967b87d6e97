import { stringify } from '../records/stringify';
import type { PlacedFinding } from './session';

const COLUMNS = ['row', 'column', 'severity', 'problem', 'advice', 'rule', 'line'];

/** The findings as a table that opens in a spreadsheet, where no cell's text may run as a formula. */
export function reportFile(findings: readonly PlacedFinding[]): Blob {
  const records = findings.map(({ row, line, field, columnName, severity, message, help, rule }) => [
    row || '',
    columnName ?? field ?? '',
    severity,
    message,
    help,
    rule,
    row ? line : '',
  ]);
  return new Blob([stringify([COLUMNS, ...records], { escapeFormulas: true, bom: true })]);
}
