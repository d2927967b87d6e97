import { Decimal } from '../expression/decimal';
import { Interval } from '../expression/intervals';
import { DAY, Moment, SECOND } from '../expression/moments';
import { notA, type Value } from '../expression/values';
import { DAYS_BEFORE_1970 } from '../schema/checks/types/temporal';
import type { SqlType } from '../schema/sql-model';
import { dayNumber } from '../values/calendar';

/** The language has no infinity and no NaN. These stand for them, and keep PostgreSQL's order. */
const STAND_INS = new Map(Object.entries({ Infinity: '1e2000', '-Infinity': '-1e2000', NaN: '1e2001' }));
const [FIRST_DAY, LAST_DAY] = [dayNumber(0, 1, 1), dayNumber(99_999, 12, 30)];

type Items = string | null | Items[];

function momentOf(kind: Moment['kind'], canonical: string): Moment {
  const [whole, fraction = ''] = canonical.split('.');
  const [count, perDay] = [Number(whole), kind === 'date' ? 1 : DAY / SECOND];
  const days = Math.floor(count / perDay) - (kind === 'date' ? 0 : DAYS_BEFORE_1970);
  if (kind !== 'time' && (days < FIRST_DAY || days > LAST_DAY))
    return Object.assign(new Moment(kind, days < 0 ? FIRST_DAY : LAST_DAY), {
      written: days < 0 ? '-infinity' : 'infinity',
    });
  return new Moment(kind, days, (count % perDay) * SECOND + Math.round(Number(`0.${fraction}`) * SECOND));
}

function numberOf(type: SqlType, canonical: string, written: string): Decimal {
  const standIn = STAND_INS.get(canonical);
  // A `real` takes part as the double that it is.
  const text = standIn ?? (type.kind === 'float' && type.isSingle ? String(Math.fround(Number(canonical))) : canonical);
  const number = Decimal.parseScientific(text) ?? notA('an exact number', written);
  if (standIn) return Object.assign(number, { written: canonical });
  if (type.kind !== 'numeric') return number.asInteger(type.kind === 'integer');
  return number.rounded(
    type.precision === undefined ? (Decimal.parse(written.trim()) ?? number).scale : Math.max(0, type.scale),
  );
}

/** The value that a database stores for a cell, from the cell's canonical text. */
export function sqlValueOf(type: SqlType, canonical: string, written: string): Value {
  switch (type.kind) {
    case 'integer':
    case 'numeric':
    case 'float':
      return numberOf(type, canonical, written);
    case 'boolean':
      return canonical === 'true';
    case 'date':
    case 'time':
    case 'timestamp':
      return momentOf(type.kind, canonical);
    case 'interval':
      return Interval.parse(written) ?? new Interval(0, 0, Math.round(Number(canonical) * SECOND));
    case 'array': {
      const valueOf = (item: Items): Value =>
        typeof item === 'string' ? sqlValueOf(type.item, item, item) : item && item.map(valueOf);
      return valueOf(JSON.parse(canonical) as Items);
    }
    case 'text':
      return type.ignoresCase ? written : canonical;
    default:
      return type.kind === 'uuid' ? canonical : written;
  }
}
