// Patterns for dates and times in digits, with which the kernel proves most of them valid.

const ZONE = '(Z|[+-](0\\d|1[0-3]):[0-5]\\d)';

const FIXED_PARTS: Record<string, string | undefined> = {
  '%Y': '[12]\\d{3}',
  '%y': '\\d\\d',
  '%H': '([01]\\d|2[0-3])',
  '%M': '[0-5]\\d',
  '%S': '[0-5]\\d',
  '%f': '\\d{1,9}',
  '%z': ZONE,
  '.': '\\.',
};

/** Months, and days that all of them have. 29 February is left to the full check. */
const DAYS_OF_MONTHS = [
  { '%m': '(0[1-9]|1[0-2])', '%d': '(0[1-9]|1\\d|2[0-8])' },
  { '%m': '(0[13-9]|1[0-2])', '%d': '(29|30)' },
  { '%m': '(0[13578]|1[02])', '%d': '31' },
];

/** Undefined for a format with other directives, or with a fraction that could take the digits after it. */
export function usualPatternOf(format: string): string | undefined {
  if (!/^(%[YymdHMSz]|%f(?=%z|$)|[-/.:T]| (?! ))+$/.test(format)) return undefined;
  const withDays = (days: Record<string, string>): string =>
    format.replace(/%.|\./g, (part) => days[part] ?? FIXED_PARTS[part]);
  return `(${DAYS_OF_MONTHS.map(withDays).join('|')})`;
}

/** For the default format, by the name of the type. */
export function usualIsoPatternOf(kind: 'date' | 'time' | 'datetime'): string | undefined {
  if (kind === 'date') return usualPatternOf('%Y-%m-%d');
  return `${usualPatternOf(kind === 'time' ? '%H:%M:%S' : '%Y-%m-%dT%H:%M:%S')}(\\.\\d+)?${ZONE}?`;
}
