import { duplicateRecord } from './duplicate-record';
import { emptyColumn } from './empty-column';
import { impossibleDate } from './impossible-date';
import { invisibleCharacter } from './invisible-character';
import { letterInNumber } from './letter-in-number';
import { lostLeadingZero } from './lost-leading-zero';
import { mixedDateFormat } from './mixed-date-format';
import { mixedDecimalSign } from './mixed-decimal-sign';
import { mixedLetterCase } from './mixed-letter-case';
import { nameTurnedDate } from './name-turned-date';
import { replacementCharacter } from './replacement-character';
import { scientificId } from './scientific-id';
import { secondHeader } from './second-header';
import { shiftedRecord } from './shifted-record';
import { spreadsheetError } from './spreadsheet-error';
import { spreadsheetLimit } from './spreadsheet-limit';
import { straySpace } from './stray-space';
import { twiceEncodedText } from './twice-encoded-text';

/** Where several could report the same cell or record, the first does. So a cause comes before its effects. */
export const VALUE_RULES = [
  twiceEncodedText,
  replacementCharacter,
  spreadsheetError,
  secondHeader,
  shiftedRecord,
  duplicateRecord,
  scientificId,
  nameTurnedDate,
  lostLeadingZero,
  letterInNumber,
  impossibleDate,
  mixedDateFormat,
  mixedDecimalSign,
  invisibleCharacter,
  straySpace,
  mixedLetterCase,
  emptyColumn,
  spreadsheetLimit,
] as const;
