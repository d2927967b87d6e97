import { stringify } from '../records/stringify';

/** What is on the clipboard. */
export interface Copied {
  text: string;
  /** The text as cells. Spreadsheets put a tab between two cells, and a line break between two rows. */
  rows: string[][];
  isFromSpreadsheet: boolean;
}

/** A cell and what ends it. Spreadsheets add quotes only around a tab or a line break, so other quotes are text. */
const CELL = /(?:"((?:[^"\t\n]|"")*[\t\n](?:[^"]|"")*)"|([^\t\n]*))([\t\n]|$)/y;

function split(text: string): string[][] {
  const rows: string[][] = [[]];
  for (CELL.lastIndex = 0; ;) {
    const [, enclosed, plain, end] = CELL.exec(text) as RegExpExecArray;
    rows[rows.length - 1].push(plain ?? enclosed.replaceAll('""', '"'));
    if (end === '' || (end === '\n' && CELL.lastIndex === text.length)) return rows;
    if (end === '\n') rows.push([]);
  }
}

/** The cells of the table that a spreadsheet copies as HTML. A parsed document runs no script and loads nothing. */
function cellsOf(html: string): string[][] {
  const table = new DOMParser().parseFromString(html, 'text/html').querySelector('table');
  for (const lineBreak of table?.querySelectorAll('br') ?? []) lineBreak.replaceWith('\n');
  return [...(table?.rows ?? [])].map(({ cells }) => [...cells].map(({ textContent }) => textContent));
}

/** The values come from the text, because HTML does not keep all spaces. The HTML shows what the text leaves open. */
export function readClipboard(data: DataTransfer): Copied {
  const text = data.getData('text/plain');
  const lines = text.replace(/\r\n?/g, '\n');
  const marked = cellsOf(data.getData('text/html'));
  // LibreOffice adds no quotes. It keeps the line breaks of a lone cell, and otherwise writes each as a space.
  const isBareCell = marked.length === 1 && marked[0].length === 1 && marked[0][0] === lines;
  const rows = (isBareCell ? marked : split(lines)).map((cells, row) =>
    cells.map((value, field) => {
      const withBreaks = marked.at(row)?.at(field);
      return withBreaks?.replaceAll('\n', ' ') === value && value.trim() ? withBreaks : value;
    }),
  );
  return { text, rows, isFromSpreadsheet: marked.length > 0 };
}

export function isOneCell({ rows }: Copied): boolean {
  return rows.length === 1 && rows[0].length === 1;
}

/** The text of a file that holds what was copied. That of a spreadsheet's cells is tab-separated. */
export function fileTextOf({ text, rows, isFromSpreadsheet }: Copied): string {
  return isFromSpreadsheet ? stringify(rows, { delimiter: '\t', lineEnding: 'lf' }) : text;
}
