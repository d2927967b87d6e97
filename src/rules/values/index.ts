import { brokenEmail } from './broken-email';
import { duplicateRecord } from './duplicate-record';
import { emptyColumn } from './empty-column';
import { impossibleDate } from './impossible-date';
import { invisibleCharacter } from './invisible-character';
import { letterInNumber } from './letter-in-number';
import { lostLeadingZero } from './lost-leading-zero';
import { mixedDateFormat } from './mixed-date-format';
import { mixedDecimalSign } from './mixed-decimal-sign';
import { mixedDigitGrouping } from './mixed-digit-grouping';
import { mixedLetterCase } from './mixed-letter-case';
import { nameTurnedDate } from './name-turned-date';
import { replacementCharacter } from './replacement-character';
import { scientificId } from './scientific-id';
import { secondHeader } from './second-header';
import { shiftedRecord } from './shifted-record';
import { spreadsheetError } from './spreadsheet-error';
import { spreadsheetLimit } from './spreadsheet-limit';
import { straySpace } from './stray-space';
import { strayText } from './stray-text';
import { twiceEncodedText } from './twice-encoded-text';
import { utf7Text } from './utf-7-text';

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
  // A baseline knows a finding by its rule, so a newer rule comes after all that could report the same cell.
  utf7Text,
  mixedDigitGrouping,
  brokenEmail,
  strayText,
  emptyColumn,
  spreadsheetLimit,
] as const;
