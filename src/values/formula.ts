const FORMULA_START = /^[\t\r\n]*[=+\-@]./su;
const SIGNED_NUMBER = /^[+-][$€£]?[\d.,]*\d\.?(e[+-]?\d+)?%?$/i;

/** Whether a spreadsheet would run the value. */
export function isFormula(value: string): boolean {
  return FORMULA_START.test(value) && !SIGNED_NUMBER.test(value);
}
