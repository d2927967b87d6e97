import { clockText, SECOND } from '../../../expression/moments';
import { dayNumber, dayOfIsoDate } from '../../../values/calendar';
import { canonicalDecimal, compareDecimals } from '../../checks/types/decimal';
import { DAYS_BEFORE_1970 } from '../../checks/types/temporal';
import { usualPatternOf } from '../../checks/types/usual-moments';
import type { SqlClock } from '../../sql-model';
import type { Conversion, Reading, TypeReader } from './reading';
import { WrittenMoment } from './written-moment';
import { offsetAt } from './zones';

const SECONDS_PER_DAY = 86_400;
const FIRST_DAY = dayNumber(-4713, 11, 24);
const [LAST_DATE, LAST_TIMESTAMP] = [dayNumber(5_874_897, 12, 31), dayNumber(294_276, 12, 31)];
const SPECIAL_VALUES = { infinity: 'Infinity', '-infinity': '-Infinity' };
const WRITE_ISO = 'Write dates as YYYY-MM-DD.';

function dateText({ year = 0, month = 0, day = 0 }: WrittenMoment): string {
  return [year, month, day].map((part, at) => String(part).padStart(at === 0 ? 4 : 2, '0')).join('-');
}

function guessIn(moment: WrittenMoment): Conversion | undefined {
  const { guess, month, day = 0, year = 0 } = moment;
  if (moment.isRelative)
    return {
      fault: 'will be read by the clock at the time of loading',
      help: 'Write the date or the time itself.',
      doubt: 'other',
    };
  // A month's name leaves open which of two short numbers is the year.
  const hasOtherReading =
    guess === 'month-first' ? day <= 12 && day !== month : guess && day !== year % 100 && year % 100 <= 31;
  if (!hasOtherReading) return undefined;
  return {
    fault: `will be read as ${dateText(moment)}, with the ${guess?.replace('-', ' ')}`,
    help: WRITE_ISO,
    doubt: 'order',
  };
}

function dayOf({ special, year = 0, month = 0, day = 0 }: WrittenMoment, last: number): number | undefined {
  const days = special ? 0 : dayNumber(year, month, day);
  return days >= FIRST_DAY && days <= last ? days : undefined;
}

function hint(text: string): string | undefined {
  const swapped = text.replace(/^(\d\d?)([-/.])(\d\d?)/, '$3$2$1');
  if (swapped !== text && WrittenMoment.read(swapped, false)) return `PostgreSQL reads the month first. ${WRITE_ISO}`;
  if (/^0000-00-00/.test(text)) return 'For no date, leave the field empty.';
  return /^\d{4}-\d\d-\d\d$/.test(text) ? 'There is no such day in the calendar.' : undefined;
}

function readDate(text: string): Reading | undefined {
  const usual = text.startsWith('0000') ? undefined : dayOfIsoDate(text);
  if (usual !== undefined) return { value: String(usual) };
  const moment = WrittenMoment.read(text, false);
  if (moment?.special && moment.special !== 'epoch') return { value: SPECIAL_VALUES[moment.special] };
  const days = moment && dayOf(moment, LAST_DATE);
  if (!moment || days === undefined) return undefined;
  const cut: Conversion = {
    fault: 'will lose its time',
    help: 'Remove the time, or give the column the type timestamp.',
    doubt: 'other',
  };
  return { value: String(days), conversion: guessIn(moment) ?? (moment.seconds ? cut : undefined) };
}

export const DATE_READER: TypeReader = {
  expected: 'a date',
  read: readDate,
  compare: compareDecimals,
  hint: (text) => hint(text) ?? WRITE_ISO,
  quickForm: 'date',
  quickRange: { least: dayNumber(1, 1, 1), most: Infinity },
};

/** The canonical text is that of Table Schema's times: a count of seconds that is positive in all usual years. */
function canonicalSeconds(days: number, micros: number): string {
  const total = BigInt(days) * BigInt(SECONDS_PER_DAY * SECOND) + BigInt(micros);
  return canonicalDecimal(`${total}e-6`);
}

export function clockReader({ kind, hasZone, precision }: SqlClock): TypeReader {
  const isTime = kind === 'time';
  const step = 10 ** (6 - precision);
  function lossIn(exact: number, micros: number, offset: number): Conversion | undefined {
    if (offset !== 0 && !hasZone)
      return { fault: 'will lose its time zone', help: `Remove the zone, or give the column the type ${kind}tz.` };
    if (Math.abs(exact - micros) < 1e-4) return undefined;
    const help = `Write at most ${precision} digits after the seconds${precision < 6 ? ', or give the column a larger precision' : ''}.`;
    return { fault: `will be rounded to ${clockText(micros)}`, help };
  }
  function read(text: string): Reading | undefined {
    const moment = WrittenMoment.read(text, isTime);
    if (moment?.special && moment.special !== 'epoch') return { value: SPECIAL_VALUES[moment.special] };
    const days = moment && (isTime && !moment.hasDate ? 0 : dayOf(moment, LAST_TIMESTAMP));
    if (!moment || days === undefined) return undefined;
    const { seconds = 0, zone = 0 } = moment;
    const micros = Math.round(Math.round(seconds * SECOND) / step) * step;
    const offset = offsetAt(zone, days * SECONDS_PER_DAY + seconds);
    const dropsDate = isTime && moment.hasDate;
    return {
      value: canonicalSeconds(isTime ? 1 : days + DAYS_BEFORE_1970, micros - (hasZone ? offset * SECOND : 0)),
      conversion:
        guessIn(moment) ??
        (dropsDate
          ? {
              fault: 'will lose its date',
              help: 'Remove the date, or give the column the type timestamp.',
              doubt: 'other',
            }
          : lossIn(seconds * SECOND, micros, offset)),
    };
  }
  const fraction = precision > 0 ? `(\\.\\d{1,${precision}})?` : '';
  const zone = hasZone ? '(Z| UTC| ?[+-](0\\d|1[0-4])(:?[0-5]\\d)?)?' : '(Z|\\+00(:?00)?)?';
  const clock = `([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d${fraction})?${zone}`;
  return {
    expected: isTime ? 'a time of day' : 'a timestamp',
    read,
    compare: compareDecimals,
    hint: (text) => (isTime ? 'Write times as hh:mm:ss.' : (hint(text) ?? 'Write it as YYYY-MM-DD hh:mm:ss.')),
    usualPattern: isTime ? clock : `${usualPatternOf('%Y-%m-%d')}([T ]${clock})?`,
  };
}
