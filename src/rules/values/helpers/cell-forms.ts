import { SPACE } from '../../../common/bytes';
import { encodeUtf8 } from '../../../common/utf8';
import type { RawRecord } from '../../../parser/record';
import { CellShapes } from '../../../parser/simd/cell-shapes';
import type { CleanRun } from '../../../parser/simd/clean-run';
import { FORM_OF_SHAPE, formOf } from '../../../values/form-of';
import { Form, HAS_SPACE_AFTER, HAS_SPACE_BEFORE, withoutMarks } from '../../../values/forms';
import { RunCell } from './run-cell';
import { afterSpaces, beforeSpaces } from './spaces';

const isPlain = (byte: number): boolean => byte > SPACE && byte < 0x80;

function markedFormOf(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return Form.Empty;
  const from = isPlain(bytes[start]) ? start : afterSpaces(bytes, start, end);
  const to = isPlain(bytes[end - 1]) ? end : beforeSpaces(bytes, from, end);
  if (from === to) return Form.Empty;
  return formOf(bytes, from, to) | (from > start ? HAS_SPACE_BEFORE : 0) | (to < end ? HAS_SPACE_AFTER : 0);
}

export function formOfText(text: string): Form {
  const bytes = encodeUtf8(text);
  return withoutMarks(markedFormOf(bytes, 0, bytes.length));
}

/** The marked forms of the cells at hand. They are worked out once for a run or a record, however many rules ask. */
export class CellForms {
  private readonly shapes = new CellShapes();
  private forms = new Int16Array(0);
  /** Which run or which record `forms` is about. */
  private serial = -1;
  private offset = -1;

  constructor(private readonly width: number) {}

  /** The form of field `f` is at `record.endsAt + f`. */
  ofRecord(record: RawRecord): Int16Array {
    const { run, endsAt, bytes } = record;
    if (run) return this.ofRun(run as CleanRun);
    if (record.offset === this.offset) return this.forms;
    const forms = this.withRoomFor(endsAt + this.width);
    for (let field = 0; field < this.width; field++)
      forms[endsAt + field] = markedFormOf(bytes, record.contentStart(field), record.contentEnd(field));
    this.offset = record.offset;
    this.serial = -1;
    return forms;
  }

  /** The form of field `f` of record `r` is at `r * run.fieldCount + f`. */
  ofRun(run: CleanRun): Int16Array {
    if (run.serial !== this.serial) this.readRun(run);
    return this.forms;
  }

  private readRun(run: CleanRun): void {
    const { fieldCount, bytes } = run;
    const count = run.count * fieldCount;
    const shapes = this.shapes.of(run);
    const forms = this.withRoomFor(count);
    const formOfShape = FORM_OF_SHAPE;
    const cell = new RunCell(run);
    for (let at = 0; at < count; at++) {
      const form = formOfShape[shapes[at]];
      forms[at] = form;
      if (form >= 0) continue;
      cell.moveTo(Math.floor(at / fieldCount), at % fieldCount);
      forms[at] = markedFormOf(bytes, cell.start, cell.end);
    }
    this.serial = run.serial;
    this.offset = -1;
  }

  private withRoomFor(count: number): Int16Array {
    if (this.forms.length < count) this.forms = new Int16Array(2 * count);
    return this.forms;
  }
}
