import type { Wording } from '../../common/wording';
import { readAnyDate, readAnyTime } from '../../values/any-moment';
import { dateExists } from '../../values/calendar';
import { type DateOrder, type Moment } from '../../values/moment';
import { compileStrptime, directivesOf } from '../../values/strptime';
import type { FieldType } from '../checks/types/field-type';
import type { StandardForm, StandardValue } from '../checks/types/standard-form';
import { isoReader } from '../checks/types/temporal';
import type { PeriodModel, TemporalModel } from '../model';

type Kind = TemporalModel['name'];
type Remarks = Pick<StandardValue, 'doubt' | 'assumption'>;

const padded = (number: number, length: number = 2): string => String(number).padStart(length, '0');

export function isoZone({ hasZone, zoneMinutes }: Moment): string {
  if (!hasZone) return '';
  const minutes = Math.abs(zoneMinutes);
  return minutes === 0
    ? 'Z'
    : `${zoneMinutes < 0 ? '-' : '+'}${padded(Math.floor(minutes / 60))}:${padded(minutes % 60)}`;
}

/** A zone stays as it is, and a time that has none gets none. */
export function isoText(kind: Kind, moment: Moment): string {
  const { year, month, day, hour, minute, second, fraction } = moment;
  const date = `${year < 0 ? '-' : ''}${padded(Math.abs(year), 4)}-${padded(month)}-${padded(day)}`;
  if (kind === 'date') return date;
  const time = `${padded(hour)}:${padded(minute)}:${padded(second)}${fraction && `.${fraction}`}${isoZone(moment)}`;
  return kind === 'time' ? time : `${date}T${time}`;
}

const TO_DATETIME = 'Give the field the type datetime.';
export const LOST_TIME: Wording = { message: 'has a time of day, which a date cannot hold', help: TO_DATETIME };
export const LOST_DATE: Wording = { message: 'has a date, which a time cannot hold', help: TO_DATETIME };
export const lostParts = (type: string): Wording => ({
  message: `has more parts than a ${type} can hold`,
  help: 'Give the field the type date.',
});
const NO_YEAR: Wording = { message: 'has no year', help: 'Add the year, or give the field the type string.' };
const NO_HALF: Wording = {
  message: 'is on a clock of twelve hours, but has no AM or PM',
  help: 'Write "%H" in the format in place of "%I".',
};
const CENTRAL_TIME: Wording = {
  message: 'has the zone CST. That is taken as the one of North America, and not that of China',
  help: 'If that is not so, write the offset, such as +08:00.',
};
const UNPLACED_YEAR: Wording = {
  message: 'has no year of four digits, so it is not certain which part is the year',
  help: 'Give the field a format, such as "%d/%m/%y".',
};
export const CENTURY: Wording = {
  message: 'has a year of two digits. Such years are taken to be from 1969 to 2068',
  help: 'If that is not so, write the years with four digits.',
};
const FIRST_DAY: Wording = {
  message: 'names no day. Such a date is taken as the first day of its period',
  help: 'To keep it as it is, give the field the type year, yearmonth or string.',
};

export const hasTimeOfDay = ({ hour, minute, second, fraction }: Moment): boolean =>
  hour + minute + second + Number(fraction) > 0;

/** What holds for every value that fits a strptime pattern. */
function remarksOnPattern({ name, format }: TemporalModel | PeriodModel): Remarks {
  const has = (letters: RegExp): boolean => letters.test(directivesOf(format));
  if (has(/I/) && !has(/p/) && name !== 'date') return { doubt: NO_HALF };
  if (name === 'time') return has(/[YyGmbBdjVWU]/) ? { doubt: LOST_DATE } : {};
  if (!has(/[YyG]/)) return { doubt: NO_YEAR };
  if (name === 'year' ? has(/[mbBdjVWU]/) : name === 'yearmonth' && has(/[djVWU]/)) return { doubt: lostParts(name) };
  if (has(/y/)) return { assumption: CENTURY };
  const namesDay = has(/[dj]/) || (has(/[VWU]/) && has(/[uwaA]/));
  return namesDay || name === 'year' || name === 'yearmonth' ? {} : { assumption: FIRST_DAY };
}

function readerOf({ name, format }: TemporalModel): (text: string, order: DateOrder) => Moment | undefined {
  if (format === 'any') return name === 'time' ? readAnyTime : readAnyDate;
  return format === 'default' ? isoReader(name) : compileStrptime(format);
}

export function temporalForm(model: TemporalModel): StandardForm {
  const { name, format } = model;
  const read = readerOf(model);
  const usual = format === 'default' || format === 'any' ? {} : remarksOnPattern(model);
  const mayHaveTime = name === 'date' && /[HIMSf]/.test(directivesOf(format));
  return {
    needsCheck: format === 'any' || mayHaveTime || !!(usual.doubt ?? usual.assumption),
    of(text, order) {
      const moment = read(text, order);
      if (!moment || !dateExists(moment.year, moment.month, moment.day)) return undefined;
      const losesTime = name === 'date' && hasTimeOfDay(moment);
      return {
        text: isoText(name, moment),
        doubt: usual.doubt ?? (losesTime ? LOST_TIME : moment.hasShortYear ? UNPLACED_YEAR : undefined),
        assumption:
          usual.assumption ??
          (moment.isPartial ? FIRST_DAY : moment.hasZone && /cst/i.test(text) ? CENTRAL_TIME : undefined),
      };
    },
  };
}

export function periodForm(model: PeriodModel, { cast }: FieldType): StandardForm {
  if (model.format === 'default')
    return { needsCheck: false, of: (text) => (cast(text) === undefined ? undefined : { text }) };
  const read = compileStrptime(model.format);
  const remarks = remarksOnPattern(model);
  return {
    needsCheck: !!(remarks.doubt ?? remarks.assumption),
    of(text) {
      const moment = read(text);
      return moment && { text: isoText('date', moment).slice(0, model.name === 'year' ? -6 : -3), ...remarks };
    },
  };
}
