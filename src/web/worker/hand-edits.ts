import { isUtf8 } from '../../common/utf8';
import { quoted } from '../../common/visible-text';
import { delimiterName, encodingName } from '../../common/wording';
import type { LintOptions } from '../../options/table';
import { enclose } from '../../parser/enclose';
import { needsQuotes } from '../../parser/needs-quotes';
import type { RawRecord } from '../../parser/record';
import type { FileEdit } from '../../fix/record-plan';
import { Refusal, type Version } from '../version';
import { DecodedFile } from './decoded-file';
import { convertToUtf8, keepEncoding } from './encoding-changes';
import { keepDialect } from './dialect-changes';
import type { IndexedFile } from './indexed-file';
import { smallestEdit, withOwnBreaks } from './typed-text';

/** In bytes. A text box with more than this makes the page slow. */
const LONGEST_EDITABLE = 1024 * 1024;

/** A cell, or without `field`, the whole row as it is written. Fields count from 0. */
export interface Target {
  row: number;
  field?: number;
}

/** The file's encoding lacks a character that was typed. Converting the file to UTF-8 would allow the edit. */
export class MissingCharacter extends Refusal {
  override name = 'MissingCharacter';
}

function textOf(record: RawRecord, field: number | undefined): string {
  const { start, end } = field === undefined ? record : record.fieldSpan(field);
  if (end - start > LONGEST_EDITABLE) throw new Refusal('This text is over 1 MB, which is too long to edit here.');
  if (field === undefined) return record.text();
  return field < record.fieldCount ? record.value(field) : '';
}

export async function readText(file: IndexedFile, { row, field }: Target): Promise<string> {
  return textOf(await file.recordAt(row), field);
}

/** The ways to write a value into a field, best first. A record that lacks the field is padded up to it. */
function editsForValue(record: RawRecord, field: number, value: string): FileEdit[] {
  const { syntax } = record.scanner;
  const { start, end } = record.fieldSpan(field);
  const fieldCount = Math.max(record.fieldCount, field + 1);
  const padding = syntax.delimiter.repeat(fieldCount - record.fieldCount);
  const isEnclosed =
    (field < record.fieldCount && record.isEnclosed(field)) ||
    needsQuotes(value, syntax, { field, fieldCount, isFirstRecord: record.number === 1 });
  // Quotes also keep a first value from being read as a comment.
  const texts = [...(isEnclosed ? [] : [value]), enclose(value, syntax)];
  return texts.map((text) => smallestEdit(record, start, end, padding + text));
}

/**
 * Skipped lines are counted from the ends of the file, so the counts must follow an edit, or a record would be skipped.
 * Each skipped row is one line, and each of these rows becomes `lineCount` lines.
 */
function withSkipsMoved(file: IndexedFile, first: number, last: number, lineCount: number): LintOptions {
  const { skipLines = 0, skipFooter = 0, ...options } = file.version.options;
  const moved = (count: number, from: number, to: number): number =>
    count + Math.max(0, Math.min(last, to) - Math.max(first, from) + 1) * (lineCount - 1);
  const { rowCount } = file.index;
  return {
    ...options,
    skipLines: moved(skipLines, 1, skipLines) || undefined,
    skipFooter: moved(skipFooter, rowCount - skipFooter + 1, rowCount) || undefined,
  };
}

/** Refuses an edit that would write something other than what was typed, or than what was there. */
function checkWritable(text: DecodedFile, record: RawRecord, edit: FileEdit): void {
  const replaced = record.bytes.subarray(edit.start - record.offsetOf(0), edit.end - record.offsetOf(0));
  if (edit.text.includes('\ufffd') && !isUtf8(replaced))
    throw new Refusal(
      'The sign \ufffd stands for bytes that could not be read. Type the right character in its place.',
    );
  const missing = text.missingCharacter(edit.text);
  if (missing)
    throw new MissingCharacter(
      `This file is written in ${encodingName(text.encoding.name)}, which has no ${quoted(missing)}. UTF-8 has every character.`,
    );
}

async function setValue(
  file: IndexedFile,
  text: DecodedFile,
  record: RawRecord,
  { row, field }: Required<Target>,
  value: string,
): Promise<{ edit: FileEdit; content: Blob }> {
  const expected = Array.from({ length: Math.max(record.fieldCount, field + 1) }, (_, index) =>
    index === field ? value : index < record.fieldCount ? record.value(index) : '',
  );
  const hasExpected = (read: RawRecord): boolean =>
    read.fieldCount === expected.length && expected.every((wanted, index) => read.value(index) === wanted);
  for (const edit of editsForValue(record, field, value)) {
    checkWritable(text, record, edit);
    const content = await text.edited(edit);
    // Stated, so that typed letters are not taken for UTF-8 in another encoding. `keepEncoding` deals with that.
    const basis = text.encoding.changeAt < Infinity ? text.encoding.basis : 'declared';
    const edited = new DecodedFile(content, { ...text.encoding, basis });
    if (await file.findRow(row, (read) => read.kind === 'fields' && hasExpected(read), edited))
      return { edit, content };
  }
  const { quote, delimiter } = file.table.syntax;
  throw new Refusal(
    quote === null
      ? `This file is read without quotes, so a cell cannot hold a ${delimiterName(delimiter)} or a line break.`
      : 'With this value, the row would be split into cells differently. FileEdit the row as text instead.',
  );
}

/** Gives a cell a value, or a row a text. Returns undefined if nothing changes. */
export async function writeText(
  file: IndexedFile,
  { row, field }: Target,
  typed: string,
  convertsToUtf8: boolean,
): Promise<Version | undefined> {
  await file.whenIndexed;
  const record = await file.recordAt(row);
  const { lineEnding } = file.table.layout;
  const old = textOf(record, field);
  const wanted = withOwnBreaks(old, typed, lineEnding === '\n' || lineEnding === '\r' ? lineEnding : '\r\n');
  const text = convertsToUtf8 ? await convertToUtf8(file.text) : file.text;
  const finish = (content: Blob, options: LintOptions, edit: FileEdit): Promise<Version> | undefined => {
    if (edit.start === edit.end && edit.text === '') return undefined;
    const stated = convertsToUtf8 ? { ...options, encoding: undefined } : options;
    return keepEncoding({ content, options: stated }, text.encoding, edit);
  };
  if (field !== undefined) {
    const { edit, content } = await setValue(file, text, record, { row, field }, wanted);
    const version = await finish(content, file.version.options, edit);
    return version && keepDialect(version, file.table, record.number === 1);
  }
  const edit = smallestEdit(record, record.start, record.end, wanted);
  checkWritable(text, record, edit);
  const lines = wanted.split(/\r\n?|\n/);
  // At the end of a file, an empty line is a line only if a line break follows it.
  const lineCount = lines.length - (record.next === record.end && lines.at(-1) === '' ? 1 : 0);
  return finish(await text.edited(edit), withSkipsMoved(file, row, row, lineCount), edit);
}

export async function deleteRows(file: IndexedFile, firstRow: number, lastRow: number): Promise<Version> {
  await file.whenIndexed;
  const [first, last] = [await file.recordAt(firstRow), await file.recordAt(lastRow)];
  if (last.kind === 'too-large') throw new Refusal('This row is too large to be read, so its end is not known.');
  const edit = { start: first.offset, end: last.nextOffset, text: '' };
  const content = await file.text.edited(edit);
  return keepEncoding({ content, options: withSkipsMoved(file, firstRow, lastRow, 0) }, file.table.encoding, edit);
}
