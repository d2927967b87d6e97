import type { RawRecord } from '../../../parser/record';
import type { Form } from '../../../values/forms';
import type { FileContext, Listener, RuleContext } from '../../rule';
import type { Column } from './column';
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
function startSurvey(file: FileContext): ValueSurvey {
  const { ValueSurvey } = require('./value-survey') as typeof import('./value-survey');
  return new ValueSurvey(file);
}

/** Adds a rule's check to the survey. The checker runs the survey, so the rule needs no listener of its own. */
export function checkValues(context: RuleContext, makeCheck: (survey: ValueSurvey) => ValueCheck): Listener {
  const survey = context.shared(startSurvey);
  survey.add(makeCheck(survey), context);
  return {};
}
