import { quoted } from '../../common/visible-text';
import { CellForm, type CellTest } from '../../parser/simd/cell-screen';
import { automatonOfPatterns, plainPattern } from '../../parser/simd/pattern-automaton';
import { digitsPattern } from '../../values/amount';
import { compileSchema, type Field } from '../checks/compile';
import { loadFrontEnd } from '../load-front-end';
import type { Evidence } from './inference';

interface Candidate {
  name: string;
  field: Field;
  looksRight: RegExp;
}

const CLOCK = String.raw`\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?`;
/** PostgreSQL takes much else for a date, such as `123456` or `today`. */
const DATE = String.raw`(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?/\d\d?/\d{4}|\d\d?[- ][a-z]{3,9}[- ]\d{4}|[a-z]{3,9} \d\d?,? \d{4})`;
const whole = (pattern: string): RegExp => new RegExp(`^${pattern}$`, 'i');
const NUMBER_SPELLING = whole(`-?${digitsPattern({ decimalChar: '.' }, false)}`);

/** The narrowest first, each with the values that are meant as that type. A time with a zone fits no type without one. */
const LOOKS: Record<string, RegExp> = {
  integer: NUMBER_SPELLING,
  bigint: NUMBER_SPELLING,
  numeric: NUMBER_SPELLING,
  boolean: whole('(true|false)'),
  date: whole(DATE),
  timestamp: whole(`${DATE}([T ]${CLOCK})?`),
  timestamptz: whole(`${DATE}([T ]${CLOCK} ?(Z|UTC|[+-][\\d:]+)?)?`),
  time: whole(CLOCK),
  uuid: /^.{8}-.{27}$/,
  jsonb: /^[{[]/,
};

let allCandidates: Candidate[] | undefined;

/** The front end says what each type accepts, so the file passes under the table that is inferred. */
function makeCandidates(): Candidate[] {
  const sql = `CREATE TABLE t (${Object.keys(LOOKS).map((name) => `"${name}" ${name}`)})`;
  const { fields } = compileSchema(loadFrontEnd('sql').readModel({ sql }, 'schema'));
  return fields.map((field) => ({ name: field.name, field, looksRight: LOOKS[field.name] }));
}

/** The types of PostgreSQL that keep all of a column's values so far as they are. */
export class SqlEvidence implements Evidence {
  private candidates = (allCandidates ??= makeCandidates());
  private hasValues = false;
  /** A word for no value. `COPY` takes it for text. */
  private missingWord: string | undefined;
  /** A date that would be loaded with the month first, although it may have the day first. */
  private ambiguous: string | undefined;
  private showsMonthFirst = false;
  private test: { first: Candidate | undefined; test: CellTest | undefined } | undefined;

  get isSettled(): boolean {
    return this.candidates.length === 0;
  }

  add(text: string, looksMissing: boolean, isEnclosed: boolean): void {
    if (looksMissing) return void (this.missingWord ??= text === '' && !isEnclosed ? undefined : text);
    this.hasValues = true;
    const [, first, second] = /^(\d\d?)\/(\d\d?)\//.exec(text) ?? [];
    const isAmbiguous = Number(second) <= 12 && Number(first) !== Number(second);
    if (isAmbiguous) this.ambiguous ??= text;
    this.showsMonthFirst ||= Number(second) > 12;
    const fits = ({ looksRight, field: { type } }: Candidate): boolean =>
      looksRight.test(text) && type.cast(text) !== undefined && (isAmbiguous || !type.conversionOf?.(text));
    if (!this.candidates.every(fits)) this.candidates = this.candidates.filter(fits);
  }

  testForKnown(): CellTest | undefined {
    const [first] = this.candidates as (Candidate | undefined)[];
    if (!this.hasValues) return undefined;
    if (!this.test || this.test.first !== first) {
      const test = { least: -Infinity, most: Infinity, emptyPasses: true, enclosedEmptyPasses: !first };
      const form = this.knownForm(first);
      this.test = { first, test: form && { ...test, ...form } };
    }
    return this.test.test;
  }

  /** The type, and what a person should know if the values suggest a narrower one. */
  describe(): { type: string; note?: string } {
    const { missingWord, ambiguous } = this;
    const [type] = this.candidates.map(({ name }) => name);
    if (!this.hasValues) return { type: 'text', note: 'This column has no values, so its type is not known.' };
    if (!type) return { type: 'text' };
    if (ambiguous && !this.showsMonthFirst)
      return {
        type: 'text',
        note: `${quoted(ambiguous)} may have the day or the month first. Write YYYY-MM-DD to make it ${type}.`,
      };
    if (missingWord === undefined) return { type };
    return {
      type: 'text',
      note: `It would be ${type}, but only an empty field without quotes is NULL, and ${quoted(missingWord)} is not.`,
    };
  }

  /** Each value of this form fits the narrowest type that is left, and all wider ones. */
  private knownForm(first: Candidate | undefined): (Partial<CellTest> & Pick<CellTest, 'form'>) | undefined {
    if (!first) return { form: CellForm.Text };
    const { quickForm, quickRange, usualPattern } = first.field.type;
    if (quickForm === 'integer') return { form: CellForm.UnpaddedNumber, ...quickRange };
    if (quickForm === 'number') return { form: CellForm.UnpaddedNumber, mark: '.'.charCodeAt(0) };
    if (quickForm === 'date') return { form: CellForm.Date, least: 1e7 };
    const patterns = first.name === 'boolean' ? ['true|false|True|False|TRUE|FALSE'] : [usualPattern ?? []].flat();
    // These types take the zone UTC, but a value that has it is meant as a timestamptz.
    if (first.name === 'timestamp' || first.name === 'time') patterns.push('[-\\d:. T]+');
    const automaton = patterns.length > 0 ? automatonOfPatterns(patterns.map(plainPattern)) : undefined;
    return automaton && { form: CellForm.Text, automaton };
  }
}
