import type { Wording } from '../../common/wording';
import { Form, Kind, KIND_NAMES, kindOf, VALUE_KINDS } from '../../values/forms';
import type { KeptPlace } from '../report';
import { amongOthers } from './helpers/evidence';
import { isOutnumbered, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

/** One value out of place is a fault of that value. */
const LEAST_MISFITS = 2;
/** The first records are all kept, since too little is known to judge them. */
const FIRST_KEPT = 50;

interface Candidate {
  place: KeptPlace;
  kinds: Uint8Array;
  endsEmpty: boolean;
}

/** Whether a kind of value is usual in a column. */
type Fits = (field: number, kind: Kind) => boolean;

interface Shift {
  direction: 'left' | 'right';
  /** The first column whose value does not fit. */
  field: number;
}

/** The shift after which every value of a record fits its column, if several do not fit as they stand. */
function shiftOf({ kinds, endsEmpty }: Pick<Candidate, 'kinds' | 'endsEmpty'>, fits: Fits): Shift | undefined {
  const misfits = [...kinds.keys()].filter((field) => !fits(field, kinds[field]));
  if (misfits.length < LEAST_MISFITS) return undefined;
  // A value in a column that is mostly empty, or a gap in one that is mostly filled, says little by itself.
  const clashes = misfits.filter(
    (field) => kinds[field] !== Kind.None && VALUE_KINDS.some((kind) => fits(field, kind)),
  );
  const [first] = misfits;
  const last = kinds.length - 1;
  const allFit = (from: number, to: number, offset: number): boolean =>
    kinds.subarray(from, to).every((kind, index) => fits(from + index + offset, kind));
  // A field was lost, and the record was filled up at its end.
  if (clashes.length > 0 && endsEmpty && allFit(first, last, 1)) return { direction: 'left', field: first };
  // A field was added, and the record was cut at its end.
  if (clashes.length >= LEAST_MISFITS && allFit(first + 1, last + 1, -1)) return { direction: 'right', field: first };
  return undefined;
}

export const shiftedRecord = defineValueRule({
  name: 'shifted-record',
  summary: "A record's values should not be shifted into the next columns.",
  details:
    'The record has the right number of fields, but several values are of the wrong kind for their columns, and all fit once they are moved by one.',
  examples: {
    bad: 'id,name,qty\n1,ash,4\n2,elm,5\noak,6,\n4,fir,7\n5,yew,8\n',
    good: 'id,name,qty\n1,ash,4\n2,elm,5\n3,oak,6\n4,fir,7\n5,yew,8\n',
  },
  check(context, survey) {
    const candidates: Candidate[] = [];
    const mostCandidates = context.isNamed ? Infinity : FIRST_KEPT + survey.perColumn(1_000_000, 1_000);
    const isUsual = (count: number): boolean =>
      count > 0 && !isOutnumbered(count, survey.recordCount - count, USUAL_PER_ODD.type);
    const fits: Fits = (field, kind) =>
      !survey.isRareKind(field, kind) || isUsual(survey.columns[field].countKind(kind));

    function describe(candidate: Candidate, { direction, field }: Shift): Wording {
      const ofColumn = [Kind.None, ...VALUE_KINDS].map((kind) => survey.columns[field].countKind(kind));
      const usual: Kind = ofColumn.indexOf(Math.max(...ofColumn));
      const others = amongOthers(ofColumn[usual], survey.recordCount - 1, 'records');
      return {
        message: `This record's values are shifted one column to the ${direction}. Column ${survey.columns[field].label} has ${KIND_NAMES[candidate.kinds[field]].one}, where ${others.toLowerCase()} have ${KIND_NAMES[usual].one}.`,
        help: `Look for a field that was ${direction === 'left' ? 'lost' : 'added'} in that column or before it.`,
      };
    }

    return {
      oddRecord(record, forms, rareCount) {
        if (rareCount < LEAST_MISFITS || candidates.length >= mostCandidates) return;
        const kinds = forms.map(kindOf);
        const endsEmpty = forms.at(-1) === Form.Empty;
        if (survey.recordCount > FIRST_KEPT && !shiftOf({ kinds, endsEmpty }, fits)) return;
        const place = context.keep(record, record.fieldSpan(-1));
        if (place) candidates.push({ place, kinds, endsEmpty });
      },
      end() {
        for (const candidate of candidates) {
          const shift = shiftOf(candidate, fits);
          if (shift)
            context.reportAt(candidate.place, {
              describe: () => describe(candidate, shift),
            });
        }
      },
    };
  },
});
