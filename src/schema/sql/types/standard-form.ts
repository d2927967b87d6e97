import { START_OF_LEAP_YEAR } from '../../../values/moment';
import { dayNumber } from '../../../values/calendar';
import type { StandardForm, StandardValue, TypedText } from '../../checks/types/standard-form';
import { isoText } from '../../convert/moments';
import { SPECIAL_NUMBERS, standardNumber } from '../../convert/numbers';
import type { SqlType } from '../../sql-model';
import { generalType } from '../type-names';
import { itemsOf, type Nested } from './arrays';
import { type Reading, trimmed } from './reading';
import { WrittenMoment } from './written-moment';
import { offsetAt } from './zones';

const CENTURY = {
  message: 'has a year of two digits. Such years are taken to be from 1970 to 2069',
  help: 'If that is not so, write the years with four digits.',
};

const isMoment = ({ kind }: SqlType): boolean => kind === 'date' || kind === 'time' || kind === 'timestamp';

/** What ISO 8601 cannot say, such as `infinity` or a year before 1, stays as it is. */
function standardMoment(kind: 'date' | 'time' | 'datetime', text: string): StandardValue {
  const moment = WrittenMoment.read(text, kind === 'time') as WrittenMoment;
  const { year = 1970, month = 1, day = 1, seconds = 0, zone, special } = moment;
  const offset = offsetAt(zone ?? 0, dayNumber(year, month, day) * 86_400 + seconds);
  if ((special && special !== 'epoch') || year < 1 || year > 9999 || offset % 60 !== 0) return { text: trimmed(text) };
  const digits = /(?::\d+|\d{6})\.(\d+)/.exec(text)?.[1];
  const whole = digits === undefined ? Math.floor(seconds) : Math.round(seconds - Number(`0.${digits}`));
  const parts = {
    ...START_OF_LEAP_YEAR,
    ...{ year, month, day, hour: Math.floor(whole / 3600), minute: Math.floor(whole / 60) % 60, second: whole % 60 },
    fraction: digits ?? (seconds - whole).toFixed(6).replace(/^0\.|0+$/g, ''),
    zoneMinutes: offset / 60,
    hasZone: zone !== undefined || special === 'epoch',
  };
  return { text: isoText(kind, parts), assumption: moment.hasShortYear ? CENTURY : undefined };
}

function standardOf(type: SqlType, text: string, { value }: Reading): StandardValue {
  switch (type.kind) {
    case 'integer':
    case 'numeric':
    case 'float':
      // A number keeps the digits that the database would round.
      return { text: SPECIAL_NUMBERS[value] ?? (/x/i.test(text) ? value : standardNumber(trimmed(text))) };
    case 'boolean':
      return { text: value };
    case 'date':
    case 'time':
    case 'timestamp':
      return standardMoment(type.kind === 'timestamp' ? 'datetime' : type.kind, text);
    case 'json':
    case 'jsonb':
      return { text, typed: { type: 'object', text } };
    case 'array': {
      const { item } = type;
      const [values, general] = [JSON.parse(value) as Nested, generalType(item).name];
      const typedOf = (nested: Nested, read: Nested): TypedText => {
        if (typeof nested !== 'string')
          return nested && nested.map((each, at) => typedOf(each, (read as Nested[])[at]));
        const standard = standardOf(item, nested, { value: read as string });
        return standard.typed ?? { type: general, text: standard.text };
      };
      return { text, typed: typedOf(itemsOf(text), values) };
    }
    default:
      return { text };
  }
}

/** PostgreSQL reads the month first. A column may do so too, if some of its dates show it and none has the day first. */
function orderReader(read: (text: string) => Reading | undefined): StandardForm['readInOrder'] {
  return (text, order) => {
    const parts = /^(\s*\d\d?)([-/. ])(\d\d?)(\2\d.*)$/s.exec(text);
    return parts
      ? read(order === 'month-first' ? text : parts[3] + parts[2] + parts[1].trim() + parts[4])?.value
      : undefined;
  };
}

export function sqlStandardForm(type: SqlType, read: (text: string) => Reading | undefined): StandardForm {
  const readInOrder = isMoment(type) ? orderReader(read) : undefined;
  return {
    needsCheck: isMoment(type.kind === 'array' ? type.item : type),
    readInOrder,
    of(text) {
      const reading = read(text);
      if (!reading) return undefined;
      const { fault: message = '', help = '', doubt } = reading.conversion ?? {};
      // The order of a date with its year in full is for the whole column to settle.
      const isSettled = doubt === 'order' && readInOrder?.(text, 'month-first') && /^\W*\d+\W\d+\W\d{4}/.test(text);
      return { ...standardOf(type, text, reading), doubt: doubt && !isSettled ? { message, help } : undefined };
    },
  };
}
