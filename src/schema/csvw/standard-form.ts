import { quoted } from '../../common/visible-text';
import type { Wording } from '../../common/wording';
import type { Moment } from '../../values/moment';
import type { FieldType } from '../checks/types/field-type';
import type { StandardForm, StandardValue } from '../checks/types/standard-form';
import { CENTURY, hasTimeOfDay, isoText, isoZone, LOST_DATE, LOST_TIME, lostParts } from '../convert/moments';
import { groupDoubt, SPECIAL_NUMBERS, standardNumber } from '../convert/numbers';
import type { CsvwDatatypeModel } from '../csvw-model';
import { datatypeNamed, type MomentKind } from './datatypes';
import { momentReader, symbolsOf } from './date-format';
import { numberReader } from './number-format';

type Standardize = (text: string, canonical: string) => StandardValue;

function markDoubt({ whole, fraction }: { whole: string; fraction: string }, decimalChar: string): Wording | undefined {
  if (!/^[1-9]\d{0,2}$/.test(whole) || fraction.length !== 3) return undefined;
  return {
    message: `has a ${quoted(decimalChar)} that the metadata takes both for the decimal mark and for a separator of thousands`,
    help: 'Give the format a "decimalChar" and a "groupChar" that differ.',
  };
}

/** A percentage is a hundredth in CSVW, so it is written as its value. */
function numberStandard({ numberFormat: format }: CsvwDatatypeModel): Standardize {
  const read = numberReader(format);
  return (text, canonical) => {
    const parts = read(text);
    if (!parts) return { text: SPECIAL_NUMBERS[canonical] ?? canonical };
    const { sign = '', whole, fraction = '', exponent, scale } = parts;
    const { decimalChar = '.', groupChar = '', pattern, hasOneMarkForBoth } = format ?? {};
    const ofGroups = pattern ? undefined : groupDoubt(text.replace(/[%‰]$/, ''), decimalChar, groupChar);
    return {
      text: scale ? canonical : standardNumber(`${sign}${whole}.${fraction}${exponent ? `e${exponent}` : ''}`),
      doubt: hasOneMarkForBoth ? markDoubt({ whole, fraction }, decimalChar) : ofGroups,
    };
  };
}

function momentText(kind: MomentKind, moment: Moment, canonical: string): string {
  if (kind === 'time' || kind === 'dateTime') return isoText(kind === 'time' ? kind : 'datetime', moment);
  const date = isoText('date', moment);
  const texts: Partial<Record<MomentKind, string>> = { date, gYearMonth: date.slice(0, -3), gYear: date.slice(0, -6) };
  return (texts[kind] ?? canonical) + isoZone(moment);
}

/** The symbols of a date that each kind has no place for. */
const SURPLUS_SYMBOLS: Partial<Record<MomentKind, RegExp>> = {
  time: /[yMd]/,
  gYear: /[Md]/,
  gYearMonth: /d/,
  gMonth: /[yd]/,
  gMonthDay: /y/,
  gDay: /[yM]/,
};

function lossIn(kind: MomentKind, symbols: string, moment: Moment): Wording | undefined {
  if (SURPLUS_SYMBOLS[kind]?.test(symbols)) return kind === 'time' ? LOST_DATE : lostParts(kind);
  return kind !== 'time' && kind !== 'dateTime' && hasTimeOfDay(moment) ? LOST_TIME : undefined;
}

function standardizerOf(model: CsvwDatatypeModel): Standardize {
  const datatype = datatypeNamed(model.base);
  if (datatype.family === 'number') return numberStandard(model);
  if (datatype.family !== 'moment')
    return (text, canonical) => ({ text: datatype.family === 'boolean' ? canonical : text });
  const read = momentReader(datatype, model.format);
  const symbols = symbolsOf(model.format ?? '');
  const assumption = /(?<!y)yy(?!y)/.test(symbols) ? CENTURY : undefined;
  return (text, canonical) => {
    const moment = read(text) as Moment;
    return {
      text: momentText(datatype.kind, moment, canonical),
      doubt: lossIn(datatype.kind, symbols, moment),
      assumption,
    };
  };
}

/** The form of one value, which is a whole cell or an item of a list. */
export function valueForm(model: CsvwDatatypeModel, { cast }: FieldType): StandardForm {
  const standardize = standardizerOf(model);
  const { groupChar, hasOneMarkForBoth } = model.numberFormat ?? {};
  return {
    needsCheck: !!groupChar || !!hasOneMarkForBoth || (!!model.format && datatypeNamed(model.base).family === 'moment'),
    of(text) {
      const canonical = cast(text);
      return canonical === undefined ? undefined : standardize(text, canonical);
    },
  };
}
