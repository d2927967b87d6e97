import type { RawRecord } from '../../../parser/record';
import { isData } from '../../../table/table';
import type { Listener, Report, RuleContext } from '../../rule';
import type { Column } from './column';
import type { Form } from './forms';
import type { ValueSurvey } from './value-survey';

/** The cell at hand. One object is filled again and again. */
export interface Cell {
  record: RawRecord;
  field: number;
  /** Its bytes in the record, without enclosing quotes. */
  start: number;
  end: number;
}

/** What a value rule hears from the one pass over the cells that all of them share. */
export interface ValueCheck {
  /** The forms whose cells are to be kept for `column`. */
  keeps?: readonly Form[];
  /** A cell that is an error value of a spreadsheet. */
  errorValue?(cell: Cell): void;
  /** A cell with a character outside ASCII. */
  nonAscii?(cell: Cell): void;
  /** A cell of the form `Text`, with no spaces around it. */
  text?(cell: Cell): void;
  /** A record of data, after its cells. */
  record?(record: RawRecord, forms: Uint8Array): void;
  /** At the end of the file. */
  end?(): void;
  /** Each column, after `end`. */
  column?(column: Column): void;
}

/** It builds tables when it is loaded, which a run without value rules should not pay for. */
function startSurvey(context: RuleContext): ValueSurvey {
  const { ValueSurvey } = require('./value-survey') as typeof import('./value-survey');
  return new ValueSurvey(context);
}

/** Reports a value of the record at hand, or a name. The header is checked after it was read, so its fixes are late. */
export function reportValue(context: RuleContext, record: RawRecord, field: number, report: Report): void {
  const span = record.fieldSpan(field);
  if (isData(record, context.table)) context.report(record, span, report);
  else if (context.shared(startSurvey).claim(context, record.number, field))
    context.reportAt(context.hold(record, span), report);
}

/** The listener of a value rule. Of two rules that would report the same cell or record, the earlier one does. */
export function checkValues(context: RuleContext, makeCheck: (survey: ValueSurvey) => ValueCheck): Listener {
  const survey = context.shared(startSurvey);
  return survey.add(makeCheck(survey), context);
}
