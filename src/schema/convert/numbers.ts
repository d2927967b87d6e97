import { quoted } from '../../common/visible-text';
import type { Wording } from '../../common/wording';
import type { FieldType } from '../checks/types/field-type';
import { stripUnits } from '../checks/types/numbers';
import type { StandardForm } from '../checks/types/standard-form';
import type { NumberModel } from '../model';

export const SPECIAL_NUMBERS: Record<string, string | undefined> = { NaN: 'NaN', Infinity: 'INF', '-Infinity': '-INF' };

/** Keeps the zeros after the point, which show how exact the number is. */
export function standardNumber(plain: string): string {
  if (/^-?(0|[1-9]\d*)(\.\d+)?$/.test(plain)) return plain;
  const [, sign, whole, fraction, exponent] = /^([+-]?)0*(\d*)\.?(\d*)(.*)$/.exec(plain) ?? [];
  return `${sign === '-' ? sign : ''}${whole || '0'}${fraction && `.${fraction}`}${exponent}`;
}

/** A schema lets groups have any size. But where `.` groups thousands, `1.5` was hardly meant as 15. */
export function groupDoubt(number: string, decimalChar: string, groupChar: string): Wording | undefined {
  if (!/^[.,]$/.test(groupChar) || !number.includes(groupChar)) return undefined;
  if (decimalChar !== groupChar && number.includes(decimalChar)) return undefined;
  if (/^[+-]?[1-9]\d{0,2}([.,]\d{2,3})*[.,]\d{3}$/.test(number)) return undefined;
  return {
    message: `has a ${quoted(groupChar)} that does not group thousands, and may be a decimal mark`,
    help: 'Write the number as the rest of its column does.',
  };
}

const BRACKETS: Wording = {
  message: 'is in brackets, which may mean that it is negative',
  help: 'Write it with a minus, or without the brackets.',
};

const LATE_DASH: Wording = {
  message: 'ends in a dash, which may mean that it is negative',
  help: 'Write it with a minus before the digits, or without the dash.',
};

/** For a number with a unit, whose cast may have dropped what marked it as negative. `5.-` is a price with no cents. */
function signDoubt(given: string, number: string): Wording | undefined {
  if (/\(.*\d.*\)/s.test(given.slice(0, 200))) return BRACKETS;
  return !number.startsWith('-') && /[^.,\-−–][-−–]$/.test(given.trimEnd()) ? LATE_DASH : undefined;
}

export function numberForm({ decimalChar, groupChar, isBare }: NumberModel, { cast }: FieldType): StandardForm {
  return {
    needsCheck: !isBare || /^[.,]$/.test(groupChar),
    of(given) {
      const canonical = cast(given);
      if (canonical === undefined) return undefined;
      const special = SPECIAL_NUMBERS[canonical];
      if (special) return { text: special };
      const number = isBare ? given : stripUnits(given, decimalChar);
      const text = standardNumber((groupChar ? number.replaceAll(groupChar, '') : number).replace(decimalChar, '.'));
      const doubt = groupDoubt(number, decimalChar, groupChar);
      if (isBare) return { text, doubt };
      const unit = given.replace(number.replace(/^-/, ''), '').replace(/[\s+\-−–]/g, '');
      return { text, unit, doubt: signDoubt(given, number) ?? doubt };
    },
  };
}
