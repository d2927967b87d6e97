import { hasBytesAt } from '../../../common/bytes';
import { encodeUtf8 } from '../../../common/utf8';
import type { RawRecord } from '../../../parser/record';
import { CellShape, CellShapes } from '../../../parser/simd/cell-shapes';
import type { CleanRun } from '../../../parser/simd/clean-run';
import { schemaColumns } from '../../schema/with-schema';
import type { Cause } from '../load';
import { Column } from './column';

/** As many as a spreadsheet has. Later columns are not followed, since each costs memory. */
const MOST_COLUMNS = 16_384;
/** No program's word for missing is longer, with quotes around it. */
const LONGEST_MISSING_WORD = 10;
/** What such a word can start with. */
const STARTS_MISSING_WORD = new Set([...'"#-1<Nn\\'].map((character) => character.charCodeAt(0)));

const TRUTH_WORDS = ['true', 'false', 'True', 'False', 'TRUE', 'FALSE'].map((word) => encodeUtf8(word));
/** Each of the truth words gets a shape of its own from this one on, which the kernel does not use. */
const FIRST_TRUTH_SHAPE = 16;

/** Tells the truth words from other words, so that a column of them can be passed over. */
function shapeOfWords(bytes: Uint8Array, start: number, end: number): number {
  for (let index = 0; index < TRUTH_WORDS.length; index++) {
    const word = TRUTH_WORDS[index];
    if (word.length === end - start && hasBytesAt(bytes, start, word)) return FIRST_TRUTH_SHAPE + index;
  }
  return CellShape.Words;
}

function mayBeMissingWord(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start <= LONGEST_MISSING_WORD && STARTS_MISSING_WORD.has(bytes[start]);
}

/** Where the program takes a value for missing, or converts it to a type that changes or refuses it. */
export const values: Cause = (load) => {
  const { guessing, isMissingWord } = load.reader;
  if (!guessing && !isMissingWord) return [];
  const { table, settings, shared } = load.context;
  const width = Math.min(table.layout.width, MOST_COLUMNS);
  const { sampleRows, repeats } = typeof guessing === 'object' ? guessing : ({} as Record<string, undefined>);
  const rows = sampleRows?.(table.layout.width) ?? Infinity;
  const columns: Column[] = [];
  const shapes = new CellShapes();
  /** 1 at `field * CellShape.Count + shape` if the column learns nothing more from a cell of that shape. */
  const settled = new Uint8Array(width * CellShape.Count);
  const isText = new Uint8Array(width);
  /** The number of the last record of the program's sample. */
  let lastOfSample = rows;

  function start(): void {
    const { schema } = settings;
    lastOfSample += Number(load.facts.hasHeader);
    const declared = new Map(
      schema &&
        shared(schemaColumns).columns.map(({ index, field }) => [
          index,
          schema.model.columns[schema.fields.indexOf(field)],
        ]),
    );
    for (let field = 0; field < width; field++) columns.push(new Column(load, field, declared.get(field)));
  }

  /** The shape by which a cell of a run is known, or -1 if its column has nothing to learn from it. */
  function shapeToRead(field: number, shape: number, bytes: Uint8Array, start: number, end: number): number {
    if (shape === CellShape.Unknown) return isText[field] && !mayBeMissingWord(bytes, start, end) ? -1 : shape;
    const own = shape === CellShape.Words && !isText[field] ? shapeOfWords(bytes, start, end) : shape;
    return settled[field * CellShape.Count + own] ? -1 : own;
  }

  function read(record: RawRecord): void {
    if (record.number > lastOfSample) {
      for (const column of columns) column.endSample();
      lastOfSample += repeats ? rows : Infinity;
      settled.fill(0);
      isText.fill(0);
    }
    if (!load.isData(record) || record.isGuess || record.valueCount !== table.layout.width) return;
    const cells = record.run && shapes.of(record.run);
    for (let field = 0; field < width; field++) {
      const found = cells ? cells[record.endsAt + field] : CellShape.Unknown;
      const shape = shapeToRead(field, found, record.bytes, record.fieldStart(field), record.fieldEnd(field));
      if (shape < 0) continue;
      const column = columns[field];
      const isSettled = column.read(record);
      isText[field] = Number(column.isText);
      // Words differ in meaning, as `F` and `fir` do, until the column is known to be text.
      const isUniform =
        shape !== CellShape.Unknown && (shape !== CellShape.Words || isText[field] || guessing === 'each-value');
      if (isSettled && isUniform) settled[field * CellShape.Count + shape] = 1;
    }
  }

  function passOver(run: CleanRun, from: number): number {
    const { ends, bytes, fieldCount } = run;
    const cells = shapes.of(run);
    const gap = run.scanner.delimiter.length;
    const last = Math.max(from, Math.min(run.count, lastOfSample + 1 - run.firstNumber));
    for (let index = from; index < last; index++) {
      for (let field = 0, at = index * fieldCount; field < width; field++, at++) {
        const shape = cells[at];
        if (settled[field * CellShape.Count + shape]) continue;
        const start = field === 0 ? run.startOf(index) : ends[at - 1] + gap;
        if (shapeToRead(field, shape, bytes, start, ends[at]) >= 0) return index;
      }
    }
    return last;
  }

  return [{ start, record: read, fastPath: { passOver }, end: () => columns.forEach((column) => column.end()) }];
};
