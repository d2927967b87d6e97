import { quoted } from '../../common/visible-text';
import { CellForm, type CellTest } from '../../parser/simd/cell-screen';
import type { Automaton } from '../../parser/simd/automaton';
import { automatonOfPatterns, plainPattern } from '../../parser/simd/pattern-automaton';
import type { Amount } from '../../values/amount';
import type { InferredField } from '../inferred-schema';
import type { Candidate, Guess } from './candidates';

/** Columns of numbers mostly have the same few candidates, and an automaton takes long to make. */
const automata = new Map<string, Automaton | undefined>();

function automatonOfNumbers(patterns: string[]): Automaton | undefined {
  const key = patterns.join('\n');
  if (!automata.has(key)) automata.set(key, automatonOfPatterns(patterns.map(plainPattern)));
  return automata.get(key);
}

/** What a column's values show, beyond the notations that they fit. */
export class NumberEvidence {
  /** The first two units that were seen. */
  private readonly units: string[] = [];
  /** No value has the sign, the exponent or the zero at the start of a part that a list of numbers would not have. */
  private couldBeLists = true;
  private arePairsAscending = true;
  /** Every value is groups of exactly three digits, as in a list of rooms or a telephone number, and none is round. */
  private couldBeCodes = true;

  /** It changes whenever `knownForm` would. */
  get state(): string {
    return String([this.units.length, this.couldBeLists, this.couldBeCodes]);
  }

  add(text: string, amount: Amount | undefined): void {
    if (amount?.unit && this.units.length < 2 && !this.units.includes(amount.unit)) this.units.push(amount.unit);
    this.couldBeCodes &&= /^[1-9]\d\d(\D\d{3})*$/.test(text) && !text.endsWith('000');
    if (this.couldBeLists) {
      const [first, second = Infinity] = text.split(',').map(Number);
      this.couldBeLists = /^[1-9]\d*(,[1-9]\d*)?$/.test(text);
      this.arePairsAscending &&= first < second;
    }
  }

  /** The values that fit all of these candidates, and from which `add` would learn nothing. */
  knownForm(candidates: readonly Candidate[]): Partial<CellTest> & { form: CellForm } {
    const form = CellForm.UnpaddedNumber;
    if (this.couldBeCodes) return { form, least: 100, most: 999 };
    if (this.couldBeLists) return { form, least: 1 };
    if (this.units.length === 0 && candidates.some(({ guess }) => guess.type === 'integer' && !guess.groupChar))
      return { form };
    const [before, after] = [this.units.includes('$') ? '[$]?' : '', this.units.includes('%') ? '%?' : ''];
    const patterns = candidates.map(({ usualPattern }) => `-?${before}${usualPattern}${before ? '' : after}`);
    const [mark, ...otherMarks] = new Set(
      candidates.map(({ guess: { type, decimalChar = '.' } }) => (type === 'number' ? decimalChar : '')),
    );
    const sharedMark = mark && otherMarks.length === 0 ? mark.charCodeAt(0) : undefined;
    return { form, mark: sharedMark, automaton: automatonOfNumbers(patterns) };
  }

  /** `guesses` are all that the column's values fit, the narrowest first. */
  describe(guesses: readonly Guess[], delimiter: string): Omit<InferredField, 'name'> {
    const [unit, otherUnit] = this.units;
    if (otherUnit) {
      const description = `These amounts have several units, such as ${quoted(unit)} and ${quoted(otherUnit)}. If the unit does not matter, set "type": "number" and "bareNumber": false.`;
      return { type: 'string', description };
    }
    const { guess, description } = this.choose(guesses, delimiter);
    if (guess.groupChar && this.couldBeCodes) {
      return {
        type: 'string',
        description: `These groups of three digits could be codes or lists. If they are numbers, set "type": "number" and "groupChar": "${guess.groupChar}".`,
      };
    }
    return { ...guess, ...(unit && { bareNumber: false }), ...(description && { description }) };
  }

  private choose(guesses: readonly Guess[], delimiter: string): { guess: Guess; description?: string } {
    const [guess] = guesses;
    const hasPoint = guess.type === 'number' && !guess.decimalChar && !guess.groupChar;
    if (
      hasPoint &&
      delimiter === ';' &&
      guesses.some(({ type, groupChar }) => type === 'integer' && groupChar === '.')
    ) {
      const description =
        'Ambiguous: the point was taken for a decimal mark. If it groups thousands, set "groupChar": "." and "decimalChar": ",".';
      return { guess, description };
    }
    if (guess.decimalChar !== ',' || guess.groupChar) return { guess };
    // Where the comma is the decimal mark, the delimiter is mostly a semicolon.
    const grouped = guesses.find(({ groupChar }) => groupChar === ',');
    if (grouped && delimiter === ';') {
      const description =
        'Ambiguous: the comma was taken for a decimal mark. If it groups thousands, set "groupChar": "," in place of "decimalChar".';
      return { guess, description };
    }
    if (grouped) {
      const description =
        'Ambiguous: the comma was taken to group thousands. If it is a decimal mark, set "type": "number", and "decimalChar": "," in place of "groupChar".';
      return { guess: grouped, description };
    }
    if (!this.couldBeLists || (delimiter !== ',' && !this.arePairsAscending)) return { guess };
    const description =
      'The comma was taken for a decimal mark, but these values could be lists. If they are, set "type": "list" and "itemType": "integer".';
    return { guess, description };
  }
}
