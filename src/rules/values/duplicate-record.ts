import { withSeparators } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import { Form, FRACTION_FORMS, Kind, kindOf, withoutMarks } from '../../values/forms';
import { removeLine, unsafe } from '../helpers/edits';
import type { KeptPlace } from '../report';
import { isIdentifierName } from './helpers/column-names';
import { RecordIndex } from './helpers/record-index';
import { isOutnumbered, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

/** The copies that are kept, and so can be listed, unless the user named the rule. */
const MOST_KEPT = 10_000;
/** The first column is taken for an identifier if it differs in this many distinct records, or in all. */
const CHECKED_IDENTIFIERS = 10_000;

/** Without an identifier, fewer records do not show that they should differ. A bank statement may have two equal sales. */
const LEAST_RECORDS = 30;

interface Copy {
  place: KeptPlace;
  firstLine: number;
  /** It has no date, and at most one text such as a category. With no identifier, that is an equal measurement. */
  isMeasurement: boolean;
  /**
   * It has numbers alone, and is right below its original or has only fractions. With no identifier, that is a reading
   * that did not change, or a result that was computed from equal inputs.
   */
  isRepeatedResult: boolean;
}

/** A heading or a note among the records has one value, and may well come twice. */
function isLoneValue(forms: Int16Array, at: number, width: number): boolean {
  let count = 0;
  for (let field = 0; field < width && count < 2; field++) if (withoutMarks(forms[at + field]) > Form.Missing) count++;
  return count < Math.min(2, width);
}

export const duplicateRecord = defineValueRule({
  name: 'duplicate-record',
  summary: 'A record should not be an exact copy of an earlier one.',
  details:
    'Unless it is named, it is quiet where copies are common, as in a table of counts, and about equal measurements in a table with no identifier. It takes 16 to 32 bytes of memory for each record. The fix removes the copy, but only if the first column has distinct values and the name of an identifier.',
  examples: {
    bad: 'id,name\n1,ash\n2,elm\n3,oak\n4,fir\n2,elm\n',
    good: 'id,name\n1,ash\n2,elm\n3,oak\n4,fir\n',
  },
  fix: 'unsafe',
  check(context, survey) {
    const { isNamed } = context;
    const mostKept = isNamed ? Infinity : MOST_KEPT;
    const records = new RecordIndex();
    const firstValues = new RecordIndex();
    const copies: Copy[] = [];
    let hasIdentifier = survey.width > 1;
    let copyCount = 0;
    /** Copies of consecutive records are one mishap, such as a batch that was added twice. */
    let runCount = 0;
    let nextInRun = 0;

    const formsOf = (record: RawRecord): Int16Array =>
      survey.cellForms.ofRecord(record).subarray(record.endsAt, record.endsAt + survey.width);
    const checksIdentifier = (): boolean => hasIdentifier && firstValues.size < CHECKED_IDENTIFIERS;

    function addCopy(record: RawRecord, firstLine: number): void {
      copyCount++;
      if (firstLine !== nextInRun) runCount++;
      nextInRun = firstLine + 1;
      if (copies.length >= mostKept) return;
      const place = context.keep(record, record.fieldSpan(-1));
      const forms = Array.from(formsOf(record), withoutMarks);
      const kinds = forms.map(kindOf);
      const isRepeatedResult =
        firstLine === record.line - 1
          ? kinds.every((kind) => kind === Kind.Number)
          : forms.every((form) => FRACTION_FORMS.includes(form));
      const isMeasurement = !kinds.includes(Kind.Date) && kinds.filter((kind) => kind === Kind.Text).length <= 1;
      if (place) copies.push({ place, firstLine, isMeasurement, isRepeatedResult });
    }

    return {
      values(record) {
        const forms = survey.cellForms.ofRecord(record);
        const isLone = isLoneValue(forms, record.endsAt, survey.width);
        if (isLone && (!isNamed || formsOf(record).every((form) => form === Form.Empty))) return;
        const firstLine = records.addRecord(record);
        if (firstLine > 0) return addCopy(record, firstLine);
        nextInRun = 0;
        if (checksIdentifier())
          hasIdentifier = firstValues.add(record.bytes, record.start, record.fieldEnd(0), record.line) === 0;
      },
      fastPath: {
        passOver(run, from) {
          if (checksIdentifier()) return from;
          const forms = survey.cellForms.ofRun(run);
          let index = from;
          while (
            index < run.count &&
            !isLoneValue(forms, index * run.fieldCount, survey.width) &&
            records.addOfRun(run, index) === 0
          )
            index++;
          if (index > from) nextInRun = 0;
          return index;
        },
      },
      end() {
        const hasDistinctStarts = hasIdentifier;
        // Measurements are distinct too, but identify nothing.
        hasIdentifier &&= !survey.columns[0]?.hasFractions;
        const namesThings = survey.columns.some(({ name }) => isIdentifierName(name));
        const { identifiedCopy, copy, anonymousCopy } = USUAL_PER_ODD;
        const usualPerOdd = hasIdentifier ? identifiedCopy : namesThings ? copy : anonymousCopy;
        const areRare =
          (hasIdentifier || records.size >= LEAST_RECORDS) && isOutnumbered(runCount, records.size, usualPerOdd);
        if (!areRare && !isNamed) return;
        const evidence = `Of ${withSeparators(survey.recordCount)} records, ${copyCount === 1 ? 'it is the only copy' : `${withSeparators(copyCount)} are copies`}.`;
        const canFix = hasIdentifier && isIdentifierName(survey.columns[0].name);
        const more = copyCount > mostKept ? ' Not all copies are listed.' : '';
        for (const { place, firstLine, isMeasurement, isRepeatedResult } of copies) {
          if (!hasIdentifier && !isNamed && (isRepeatedResult || (isMeasurement && !namesThings && !hasDistinctStarts)))
            continue;
          context.reportAt(place, {
            describe: () => ({
              message: `This record repeats line ${withSeparators(firstLine)}. ${evidence}`,
              help: `Remove it, unless the same thing really happened twice.${more}`,
            }),
            fix: canFix ? unsafe(removeLine) : undefined,
          });
        }
      },
    };
  },
});
