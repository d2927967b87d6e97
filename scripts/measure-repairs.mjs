// Plants everyday faults in valid tables, and counts how often the unsafe fix restores them.
// Usage: npm run measure:repairs -- [--rounds 3] [--seed 1] [--rows 3000] [--show] FILE...
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { fix, lint, parse } from '../dist/index.mjs';
import { printTable } from './bench/measure.mjs';

const { values: options, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '3' },
    seed: { type: 'string', default: '1' },
    rows: { type: 'string', default: '3000' },
    show: { type: 'boolean' },
  },
});
const MOST_ROWS = Number(options.rows);

let state = Number(options.seed);
function pick(items) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return items[Math.floor((state / 2 ** 32) * items.length)];
}

const isEnclosed = (cell) => cell.startsWith('"');
const inside = (cell) => cell.slice(1, -1);
const holdsDelimiter = (cell, { delimiter }) =>
  isEnclosed(cell) && cell.includes(delimiter) && !/["\r\n]/.test(inside(cell));
const withBreak = (cell, { ending }) => cell.replace(/(?<=[^\s"]) (?=[^\s"])/, ending);
const hasWords = (cell) => /[^\s"] [^\s"]/.test(cell);
const isPlainText = (cell) => hasWords(cell) && !isEnclosed(cell);
const withComma = (cell) => (cell.includes('.') ? cell.replace('.', ',') : cell.replace(/\B(?=(\d{3})+$)/g, ','));

const hasNext = (_, table, row, column) => column < table.width - 1;
const isFilledBeforeNext = (cell, table, row, column) => cell !== '' && table.rows[row][column + 1]?.length > 0;
const isEnclosedText = (cell) => isEnclosed(cell) && cell.length > 2;
const omitsLast = (cell, table, row, column) => cell === '' && column === table.width - 1 && table.width > 2;

/** For each fault: which cells can have it, the faulty text, and the true text if that is not the cell as it was. */
const FAULTS = {
  'unquoted delimiter': [holdsDelimiter, inside],
  'comma in a number': [
    (cell, { delimiter }) => delimiter === ',' && /^-?(\d+\.\d+|[1-9]\d{3,})$/.test(cell),
    withComma,
    (cell) => `"${withComma(cell)}"`,
  ],
  'unquoted line break': [isPlainText, withBreak, (cell, table) => `"${withBreak(cell, table)}"`],
  'lost opening quote': [(cell) => isEnclosed(cell) && cell.length > 2, (cell) => cell.slice(1)],
  'lost closing quote': [(cell) => isEnclosed(cell) && cell.length > 2, (cell) => cell.slice(0, -1)],
  'the same, in a value of two lines': [
    (cell) => isEnclosed(cell) && hasWords(cell),
    (cell, table) => withBreak(cell, table).slice(0, -1),
    withBreak,
  ],
  'undoubled quotes': [(cell) => inside(cell).includes('""'), (cell) => `"${inside(cell).replaceAll('""', '"')}"`],
  'enclosed twice': [holdsDelimiter, (cell) => `"${cell}"`],
  'lost empty field': [(cell) => cell === '', () => []],
  'doubled delimiter': [() => true, (cell) => [cell, '']],
  'lost line break': [
    (_, table, row, column) => column === table.width - 1 && row < table.rows.length - 1,
    (cell) => cell + '\0',
  ],
  'omitted last field': [omitsLast, () => []],
  'delimiter and space at the end': [(_, table, row, column) => column === table.width - 1, (cell) => [cell, ' ']],
  'lost delimiter': [isFilledBeforeNext, (cell) => cell + '\0'],
  'another character for a delimiter': [
    hasNext,
    (cell, { delimiter }) => `${cell}${pick([...';|.\t'.replace(delimiter, ',')])}\0`,
  ],
  'line break after a delimiter': [
    (cell, table, row, column) => column > 0 && cell !== '',
    (cell, { ending }) => ending + cell,
  ],
  'added quote': [isEnclosedText, (cell) => pick([`"${cell}`, `${cell}"`])],
  'mistyped quote': [
    isEnclosedText,
    (cell) => pick([`'${cell.slice(1)}`, `${cell.slice(0, -1)}'`, `“${cell.slice(1)}`, `${cell.slice(0, -1)}”`]),
  ],
};

function readTable(path) {
  const text = readFileSync(path, 'utf8').replace(/^\ufeff/, '');
  const { valid, fieldCount: width, recordCount, dialect } = lint(text, { fileName: path });
  if (!valid || width < 2 || recordCount < 5 || !',;\t|'.includes(dialect.delimiter) || text.includes('\ufffd'))
    return [];
  // A table that the unsafe fix changes as it is cannot show what happens to one fault.
  if (fix(text, { fileName: path, unsafe: true }).output.trimEnd() !== text.trimEnd()) return [];
  const { delimiter, lineEnding: ending } = dialect;
  const rows = parse(text, { delimiter, fileName: path }).slice(0, MOST_ROWS);
  // A column is enclosed throughout if its first value was.
  const firstCells = text
    .split(ending)[1]
    .match(new RegExp(`(?<=^|[${delimiter}])("([^"]|"")*"|[^${delimiter}]*)`, 'g'));
  const needsQuotes = (value) => value.includes(delimiter) || /["\r\n]/.test(value);
  const isHabit = (column) => isEnclosed(firstCells[column] ?? '') && !needsQuotes(rows[1][column]);
  const write = (value, column) => (needsQuotes(value) || isHabit(column) ? `"${value.replaceAll('"', '""')}"` : value);
  return { path, delimiter, ending, width, rows: rows.map((row) => row.map(write)) };
}

/** The table's text, with `change` applied to some cells. A NUL takes away the delimiter or line break after it. */
function textOf(table, places, change) {
  const rows = table.rows.map((row) => [...row]);
  for (const [row, column] of places) rows[row][column] = change(rows[row][column], table);
  const text = rows.map((row) => row.flat().join(table.delimiter) + table.ending).join('');
  return text.replaceAll(`\0${table.ending}`, '').replaceAll(`\0${table.delimiter}`, '');
}

const differences = (a, b) =>
  [a, b].map((row) =>
    row
      .filter((value, column) => value !== (row === a ? b : a)[column])
      .map((value) => value.slice(0, 60))
      .slice(0, 4),
  );

function outcomeOf(table, places, name, [, damage, truth = (cell) => cell]) {
  const settings = { fileName: table.path };
  const read = (text) => parse(text, { ...settings, lenient: true });
  const [faulty, wanted] = [textOf(table, places, damage), read(textOf(table, places, truth))];
  if (lint(faulty, settings).valid) return undefined;
  const safe = fix(faulty, settings).output;
  if (safe !== faulty && ![wanted, read(faulty)].some((rows) => isDeepStrictEqual(read(safe), rows))) return 'harmed';
  const { output, report } = fix(faulty, { ...settings, unsafe: true });
  if (report.valid && isDeepStrictEqual(read(output), wanted)) return 'right';
  // With several faults, mending some and leaving the rest is not wrong.
  const known = new Set([...wanted, ...read(faulty)].map((row) => JSON.stringify(row)));
  const invented = read(output).find((row) => !known.has(JSON.stringify(row)));
  if (!invented && !report.valid) return 'left';
  if (options.show)
    console.log(name, table.path.split('/').at(-1), JSON.stringify(differences(wanted[places[0][0]], invented ?? [])));
  return 'wrong';
}

const tables = paths.flatMap(readTable);
const counts = new Map();
for (const table of tables) {
  for (const [name, fault] of Object.entries(FAULTS)) {
    const cells = table.rows.flatMap((cells, row) =>
      cells.flatMap((cell, column) => (row > 0 && fault[0](cell, table, row, column) ? [[row, column]] : [])),
    );
    for (let round = 0; round < Number(options.rounds) && cells.length > 0; round++) {
      const [row, column] = pick(cells);
      // Every third time, the next line has the same fault if it can.
      const places = cells.filter(([r, c]) => c === column && (r === row || (r === row + 1 && round % 3 === 2)));
      const outcome = outcomeOf(table, places, name, fault);
      for (const key of outcome ? [name, 'all'] : []) {
        if (!counts.has(key)) counts.set(key, { right: 0, left: 0, wrong: 0, harmed: 0 });
        counts.get(key)[outcome]++;
      }
    }
  }
}
printTable(
  `${tables.length} tables`,
  [...Object.keys(FAULTS), 'all']
    .filter((name) => counts.has(name))
    .map((name) => ({ Fault: name, ...counts.get(name) })),
);
