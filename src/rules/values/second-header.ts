import { advice, type Advice } from '../../common/advice';
import { counted } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import { isFilled, isTyped } from '../../values/cells';
import { Form, formsOfKind, isShortText, Kind, KIND_NAMES } from '../../values/forms';
import type { KeptPlace } from '../report';
import { Column } from './helpers/column';
import { othersAre } from './helpers/evidence';
import { isOutnumbered, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

/** Bounds the memory that is spent on records of text alone. */
const MOST_CANDIDATES = 1_000;
/** Text in one column of numbers is a value. In this many, it is a row of names. */
const LEAST_NAMED_COLUMNS = 2;

const NUMBER_SIGN = 0x23;

interface Candidate {
  place: KeptPlace;
  /** It has the header's own names. */
  isCopy: boolean;
}

const startOf = (record: RawRecord, field: number): number => record.bytes[record.contentStart(field)] | 0x20;

const folded = (record: RawRecord): string[] => record.values().map((value) => value.trim().toLowerCase());

/** The kind of a column of numbers or dates in which text is an exception. */
function typeOf(column: Column): Kind | undefined {
  const text = column.countKind(Kind.Text);
  return [Kind.Number, Kind.Date].find((kind) => isOutnumbered(text, column.countKind(kind), USUAL_PER_ODD.type));
}

function evidenceOf(column: Column): string {
  const kind = typeOf(column) ?? Kind.Number;
  return othersAre(column, formsOfKind(kind), KIND_NAMES[kind].many);
}

const REMOVAL =
  'Is it a second line of the header, or the start of another table? Check that the columns match, then remove it.';

const BELOW_FIRST_LINE: Advice = advice`If the first line is a title, this is the real header: leave the title out with ${{ skipLines: 1 }}. If it only adds to the header, as units do, join the two lines.`;

/** For a file whose first line does not name its columns, so that this row of names is the only header. */
function helpForOnlyHeader({ position }: KeptPlace): Advice {
  return advice`The first line does not name the columns, so this may be the only header. Move it to the top, or if the lines above it are not data, leave them out with ${{ skipLines: position.line - 1 }}.`;
}

export const secondHeader = defineValueRule({
  name: 'second-header',
  summary: 'A row of names should not stand among the records.',
  details:
    'It finds the header in another letter case, order or quoting, and a row of distinct names above columns of numbers or dates. An exact copy is a repeated-header.',
  examples: { bad: 'id,name\n1,ash\nID,Name\n2,elm\n', good: 'id,name\n1,ash\n2,elm\n' },
  check(context, survey) {
    const candidates: Candidate[] = [];
    let sortedNames: string | undefined;
    /** For each byte in small letters, 1 if a name starts with it. */
    let nameStarts: Uint8Array | undefined;

    /** Rules out nearly every record of text, and makes no string. */
    function startsLikeHeader(record: RawRecord, header: RawRecord): boolean {
      if (!nameStarts) {
        nameStarts = new Uint8Array(256);
        for (let field = 0; field < survey.width; field++) nameStarts[startOf(header, field)] = 1;
      }
      for (let field = 0; field < survey.width; field++) if (nameStarts[startOf(record, field)] === 0) return false;
      return true;
    }

    function isCopy(record: RawRecord): boolean {
      const { header } = context.table;
      if (header?.valueCount !== record.valueCount || !startsLikeHeader(record, header)) return false;
      sortedNames ??= folded(header).sort().join('\n');
      return folded(record).sort().join('\n') === sortedNames;
    }

    /** Whether it has only distinct text, in columns where text is rare so far. */
    function mayBeNames(record: RawRecord, forms: Uint8Array): boolean {
      // Its writer meant a line that starts with "#" as a comment.
      if (!context.isNamed && record.bytes[record.start] === NUMBER_SIGN) return false;
      let rare = 0;
      for (let field = 0; field < forms.length; field++) {
        if (!isShortText(forms[field]) && forms[field] !== Form.Prose) return false;
        if (survey.isRareSoFar(survey.columns[field].groups[Form.Text]?.count ?? 0, record)) rare++;
      }
      return (
        rare >= LEAST_NAMED_COLUMNS && new Set(record.values().slice(0, record.valueCount)).size === record.valueCount
      );
    }

    return {
      oddRecord(record, forms) {
        const isFull = candidates.length >= MOST_CANDIDATES;
        if (forms.length < LEAST_NAMED_COLUMNS || (isFull && !context.isNamed)) return;
        const hasSameNames = isCopy(record) && forms.includes(Form.Text);
        if (!hasSameNames && !mayBeNames(record, forms)) return;
        const place = context.keep(record, record.fieldSpan(-1));
        if (place) candidates.push({ place, isCopy: hasSameNames });
      },
      end() {
        if (candidates.length === 0) return;
        const typed = survey.columns.filter((column) => typeOf(column) !== undefined);
        const isNamed = ({ name = '' }: Column): boolean => isFilled(name) && !isTyped(name);
        const lacksHeader = context.table.startsWithData || typed.filter(isNamed).length <= typed.length / 2;
        for (const candidate of candidates) {
          const { place, isCopy } = candidate;
          if (!isCopy && typed.length < LEAST_NAMED_COLUMNS) continue;
          const isOnlyHeader = !isCopy && lacksHeader && candidate === candidates[0];
          context.reportAt(place, {
            describe: () => ({
              message: isCopy
                ? "This record has the header's names, written or ordered in another way."
                : `This record looks like a header: it has text in column ${typed[0].label} and ${counted(typed.length - 1, 'other')} of numbers or dates. ${evidenceOf(typed[0])}`,
              help: isOnlyHeader
                ? helpForOnlyHeader(place)
                : !isCopy && place.position.line === 2
                  ? BELOW_FIRST_LINE
                  : REMOVAL,
            }),
          });
        }
      },
    };
  },
});
