import { encodeUtf8 } from '../../common/utf8';
import { quoted } from '../../common/visible-text';
import { listed, withSeparators } from '../../common/wording';
import { automatonOfTexts } from '../../parser/simd/automaton';
import { CellForm, type CellTest } from '../../parser/simd/cell-screen';
import { automatonOfPatterns, plainPattern } from '../../parser/simd/pattern-automaton';
import { amountOf } from '../../values/amount';
import type { InferredField } from '../inferred-schema';
import { ANY_DATE, type Candidate, CANDIDATES, type Guess, isInfinity, isNumeric } from './candidates';
import { NumberEvidence } from './number-evidence';

/** A column with more cells that do not fit a type, or with fewer values for each such cell, does not have that type. */
const MOST_MISFITS = 5;
const VALUES_PER_MISFIT = 5;
/** Counting more values would change nothing. */
const ENOUGH_VALUES = MOST_MISFITS * VALUES_PER_MISFIT;

interface Misfit {
  /** Its text in quotes, cut short if it is long. */
  shown: string;
  line: number;
  /** As a number it would lose a zero or a plus, so it shows that the column holds codes. */
  isCode: boolean;
}

/** A candidate, and the cells so far that do not fit it. */
interface Trial {
  candidate: Candidate;
  misfits: readonly Misfit[];
}

const FIRST_TRIALS: readonly Trial[] = CANDIDATES.map((candidate) => ({ candidate, misfits: [] }));

const hasMonthFirst = ({ format }: Guess): boolean => format?.startsWith('%m') ?? false;

/** The types that all, or all but a few, of a column's values so far have had. */
export class TypeEvidence {
  private trials = FIRST_TRIALS;
  private readonly missing = new Set<string>();
  private readonly numbers = new NumberEvidence();
  /** It stops at `ENOUGH_VALUES`. */
  private valueCount = 0;
  /** `INF` alone is a code. */
  private hasFiniteValue = false;
  /** Whether the format `any` takes each value that was read with the month first. */
  private fitsAnyFormat = true;
  private test: { state: string; test: CellTest } | undefined;

  get isSettled(): boolean {
    return this.trials.length === 0;
  }

  add(text: string, looksMissing: boolean, _isEnclosed: boolean, line: number): void {
    if (text === '' || this.isSettled) return;
    if (looksMissing) return void this.missing.add(text);
    this.valueCount = Math.min(this.valueCount + 1, ENOUGH_VALUES);
    this.hasFiniteValue ||= !isInfinity(text);
    const amount = amountOf(text);
    this.numbers.add(text, amount);
    // A plain integer fits every numeric candidate, and those come first.
    if (amount?.isPlain && amount.sign !== '+' && isNumeric(this.trials[this.trials.length - 1].candidate.guess))
      return;
    let misfit: Misfit | undefined;
    const trials: Trial[] = [];
    for (const trial of this.trials) {
      const { candidate, misfits } = trial;
      if (candidate.fits(text, amount)) trials.push(trial);
      else if (misfits.length < MOST_MISFITS) {
        misfit ??= { shown: quoted(text), line, isCode: /^[0+]\d+$/.test(text) };
        trials.push({ candidate, misfits: misfits.concat(misfit) });
      }
    }
    this.trials = trials;
    if (
      this.fitsAnyFormat &&
      this.trials.some(({ candidate, misfits }) => !misfits[0] && hasMonthFirst(candidate.guess))
    )
      this.fitsAnyFormat = ANY_DATE.fits(text, amount);
  }

  /** The values that `add` would learn nothing from, now or later. */
  testForKnown(): CellTest {
    const { trials, missing, valueCount, hasFiniteValue, numbers } = this;
    const state = String([trials.length, missing.size, valueCount, hasFiniteValue, numbers.state]);
    if (this.test?.state === state) return this.test.test;
    const exceptions = missing.size > 0 ? automatonOfTexts([...missing].map(encodeUtf8)) : undefined;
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
    if (this.isSettled) return { form: CellForm.Text };
    if (this.valueCount < ENOUGH_VALUES || !this.hasFiniteValue) return { form: CellForm.None };
    const candidates = this.trials.map(({ candidate }) => candidate);
    const numeric = candidates.filter(({ guess }) => isNumeric(guess));
    if (numeric.length > 0)
      return numeric.length === candidates.length ? this.numbers.knownForm(numeric) : { form: CellForm.None };
    const patterns = candidates.flatMap(({ usualPattern }) => (usualPattern ? plainPattern(usualPattern) : []));
    const automaton = patterns.length === candidates.length ? automatonOfPatterns(patterns) : undefined;
    return { form: automaton ? CellForm.Text : CellForm.None, automaton };
  }

  describe(name: string, delimiter: string): InferredField {
    if (this.valueCount === 0)
      return { name, type: 'string', description: 'This column is empty, so its type is not known. Set "type".' };
    if (!this.hasFiniteValue) return { name, type: 'string' };
    const guesses = this.trials.flatMap(({ candidate, misfits }) => (misfits.length === 0 ? candidate.guess : []));
    if (guesses.length === 0) return { name, type: 'string', ...this.describeMisfits() };
    const { description, ...guess } = isNumeric(guesses[0])
      ? this.numbers.describe(guesses, delimiter)
      : this.describeOther(guesses);
    const isPlainText = guess.type === 'string' && !guess.format;
    return {
      name,
      ...guess,
      ...(this.missing.size > 0 && !isPlainText && { missingValues: ['', ...this.missing] }),
      ...(description && { description }),
    };
  }

  private describeOther([guess, ...others]: readonly Guess[]): Omit<InferredField, 'name'> {
    const monthFirst = guess.format?.startsWith('%d') && others.find(hasMonthFirst);
    if (!monthFirst) return guess;
    const fact = `Ambiguous: this fits both day-first "${guess.format}" and month-first "${monthFirst.format}".`;
    return this.fitsAnyFormat
      ? { type: guess.type, format: 'any', description: `${fact} Set the right "format" in place of "any".` }
      : { type: 'string', description: `${fact} Set "type": "${guess.type}" and the right "format".` };
  }

  /** Names the cells that alone keep the column from having a type. The type stays `string`, so that the file passes. */
  private describeMisfits(): Pick<InferredField, 'description'> {
    const [best] = [...this.trials].sort((a, b) => a.misfits.length - b.misfits.length);
    if (!best || best.misfits.length * VALUES_PER_MISFIT > this.valueCount) return {};
    const { candidate, misfits } = best;
    if (misfits.some(({ isCode }) => isCode)) return {};
    const { type, format } = candidate.guess;
    const wanted = type === 'string' ? `the format "${format}"` : `the type "${type}"`;
    const cells = misfits.map(({ shown, line }) => `${shown} on line ${withSeparators(line)}`);
    const remedy = `Correct ${cells.length === 1 ? 'it' : 'them'}, and infer the schema again.`;
    return { description: `This column would have ${wanted} but for ${listed(cells, 'and')}. ${remedy}` };
  }
}
