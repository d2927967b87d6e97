import { encodeUtf8 } from '../../common/utf8';
import { automatonOfTexts } from '../../parser/simd/automaton';
import { CellForm, type CellTest } from '../../parser/simd/cell-screen';
import { automatonOfPatterns, plainPattern } from '../../parser/simd/pattern-automaton';
import { compileType } from '../checks/types';
import { COMMON_FORMATS } from '../checks/types/temporal';
import type { InferredField } from '../inferred-schema';
import { PLAIN_BOOLEAN, PLAIN_NUMBER, type TypeModel } from '../model';

type Guess = Pick<InferredField, 'type' | 'format' | 'decimalChar'>;

interface Candidate {
  guess: Guess;
  fits(text: string): boolean;
  /** Every value that this matches fits. */
  usualPattern?: string;
}

/** `007` and `+4930123` are codes, which lose characters as numbers. `12e3` and `INF` may well be codes too. */
export const NUMBER_SPELLING = /^-?(0|[1-9]\d*)(?:$|[.,]\d+([eE][+-]?\d+)?$|[eE][+-]\d+$)|^-?\.\d+$/;
/** The default format takes `+0100` and `+01` here, but the standard does not, so an inferred schema must not rely on that. */
const STANDARD_ZONE = /^(?!.*:\d\d(\.\d+)?[+-]\d+$)/;

/** The properties of a Table Schema field for a candidate type, without those that have their default. */
function guessOf(model: TypeModel): Guess {
  return {
    type: model.name,
    ...('format' in model && model.format !== 'default' && { format: model.format }),
    ...('decimalChar' in model && model.decimalChar !== '.' && { decimalChar: model.decimalChar }),
  };
}

function candidate(model: TypeModel, looksRight: RegExp = /./): Candidate {
  const type = compileType(model);
  const fits = (text: string): boolean => looksRight.test(text) && type.cast(text) !== undefined;
  const usualPattern = typeof type.quickForm === 'object' ? type.quickForm.filter(fits).join('|') : type.usualPattern;
  return { guess: guessOf(model), fits, usualPattern };
}

/** The narrowest first. */
const CANDIDATES: Candidate[] = [
  candidate({ ...PLAIN_NUMBER, name: 'integer' }, NUMBER_SPELLING),
  candidate(PLAIN_NUMBER, NUMBER_SPELLING),
  candidate({ ...PLAIN_NUMBER, decimalChar: ',' }, NUMBER_SPELLING),
  candidate(PLAIN_BOOLEAN, /^\D/),
  ...(['date', 'datetime', 'time'] as const).flatMap((name) =>
    ['default', ...COMMON_FORMATS[name]].map((format) =>
      candidate({ name, format }, format === 'default' ? STANDARD_ZONE : undefined),
    ),
  ),
  candidate({ name: 'yearmonth', format: 'default' }),
  ...(['duration', 'object', 'array'] as const).map((name) => candidate({ name })),
  ...(['uuid', 'email'] as const).map((format) => candidate({ name: 'string', format })),
  candidate({ name: 'string', format: 'uri' }, /^https?:\/\//),
];

/** The types that all of a column's values so far have had. */
export class TypeEvidence {
  private candidates = CANDIDATES;
  private readonly missing = new Set<string>();
  private hasValues = false;
  /** Some comma is not followed by three digits, so the commas do not group thousands. */
  private hasDecimalComma = false;
  /** No value has the sign, the exponent or the zero at the start of a part that a list of numbers would not have. */
  private couldBeLists = true;
  private arePairsAscending = true;
  private test: { state: string; test: CellTest } | undefined;

  get isSettled(): boolean {
    return this.candidates.length === 0;
  }

  add(text: string, looksMissing: boolean): void {
    if (text === '' || this.isSettled) return;
    if (looksMissing) return void this.missing.add(text);
    this.hasValues = true;
    this.hasDecimalComma ||= /,(?!\d{3}$)/.test(text);
    if (this.couldBeLists) {
      const [first, second = Infinity] = text.split(',').map(Number);
      this.couldBeLists = /^[1-9]\d*(,[1-9]\d*)?$/.test(text);
      this.arePairsAscending &&= first < second;
    }
    if (!this.candidates.every(({ fits }) => fits(text)))
      this.candidates = this.candidates.filter(({ fits }) => fits(text));
  }

  /** The values that `add` would learn nothing from, now or later. */
  testForKnown(): CellTest {
    const state = String([
      this.candidates.length,
      this.missing.size,
      this.hasValues,
      this.hasDecimalComma,
      this.couldBeLists,
    ]);
    if (this.test?.state === state) return this.test.test;
    const exceptions = this.missing.size > 0 ? automatonOfTexts([...this.missing].map(encodeUtf8)) : undefined;
    const test = {
      least: -Infinity,
      most: Infinity,
      ...this.knownForm(),
      exceptions,
      exceptionsPass: true,
      emptyPasses: true,
    };
    this.test = { state, test };
    return test;
  }

  private knownForm(): Partial<CellTest> & { form: CellForm } {
    const { candidates, couldBeLists } = this;
    if (this.isSettled) return { form: CellForm.Text };
    if (!this.hasValues) return { form: CellForm.None };
    const [{ type, decimalChar = '.' }] = candidates.map(({ guess }) => guess);
    if (type === 'integer' || type === 'number') {
      if (couldBeLists) return { form: CellForm.UnpaddedNumber, least: 1 };
      if (candidates.length > 1 || (decimalChar === ',' && !this.hasDecimalComma))
        return { form: CellForm.UnpaddedNumber };
      const automaton = automatonOfPatterns([plainPattern(`-?(0|[1-9]\\d*)[${decimalChar}]\\d+([eE][+-]\\d{1,3})?`)]);
      return { form: CellForm.UnpaddedNumber, mark: decimalChar.charCodeAt(0), automaton };
    }
    const patterns = candidates.flatMap(({ usualPattern }) => (usualPattern ? plainPattern(usualPattern) : []));
    const automaton = patterns.length === candidates.length ? automatonOfPatterns(patterns) : undefined;
    return { form: automaton ? CellForm.Text : CellForm.None, automaton };
  }

  describe(name: string, delimiter: string): InferredField {
    if (!this.hasValues)
      return { name, type: 'string', description: 'This column is empty, so its type is not known. Set "type".' };
    const [guess, ...others] = this.candidates.map((each) => each.guess);
    if (!guess) return { name, type: 'string' };
    const monthFirst = guess.format?.startsWith('%d') && others.find(({ format }) => format?.startsWith('%m'));
    if (monthFirst) {
      const description = `Ambiguous: this fits both day-first "${guess.format}" and month-first "${monthFirst.format}". Set "type": "${guess.type}" and the right "format".`;
      return { name, type: 'string', description };
    }
    if (guess.decimalChar && !this.hasDecimalComma) {
      return {
        name,
        type: 'string',
        description:
          'Ambiguous: the comma may be a decimal mark or group thousands. Set "type": "number" with "decimalChar" or "groupChar".',
      };
    }
    const field = { name, ...guess, ...(this.missing.size > 0 && { missingValues: ['', ...this.missing] }) };
    // Where the comma is the decimal mark, it is seldom the delimiter too.
    if (!guess.decimalChar || !this.couldBeLists || (delimiter !== ',' && !this.arePairsAscending)) return field;
    const description =
      'The comma was taken for a decimal mark, but these values could be lists. If they are, set "type": "list" and "itemType": "integer".';
    return { ...field, description };
  }
}
