import { advice } from '../../common/advice';
import { delimiterName } from '../../common/wording';
import { COMMON_DELIMITERS } from '../../parser/syntax';
import type { Description } from '../report';
import { defineRule } from '../rule';

function describe(delimiter: string, unusedDelimiter: string | undefined): Description {
  const asOneColumn = unusedDelimiter
    ? advice`use ${{ delimiter: unusedDelimiter }}`
    : 'give a delimiter that it does not hold';
  return {
    message: `The ${delimiterName(delimiter)} may separate columns here, or be part of the values.`,
    help: advice`If it separates columns, use ${{ delimiter }}. If the file is one column, ${asOneColumn}.`,
  };
}

export const uncertainDelimiter = defineRule({
  name: 'uncertain-delimiter',
  severity: 'off',
  summary: 'A delimiter that was detected must be certain.',
  details:
    'It is an error in an export that writes another delimiter, or that would lose the name of a single column. ' +
    'Spaces, colons and the commas of a sentence are often part of the values, and an export must not split those.',
  examples: { bad: 'x y z\n1 2 3\n4 5 6\n', good: 'x,y,z\n1,2,3\n4,5,6\n' },
  scope: 'file',
  levelInExport: () => 'error',
  create({ table, settings, reportAt }) {
    const { syntax, layout, doubtAbove } = table;
    const mayBeName = doubtAbove === 'one-column';
    const isAtStake = layout.width > 1 && (mayBeName || settings.exportDelimiter !== syntax.delimiter);
    const fitsSchema = settings.declaredWidth === layout.width;
    if (!isAtStake || fitsSchema || table.certainty().delimiter) return {};
    const { bytes } = table.columnSource.sample();
    const unused = COMMON_DELIMITERS.find((other) => !bytes.includes(other.charCodeAt(0)));
    return {
      explains: { preamble: () => mayBeName },
      end({ recordCount }) {
        // A header alone has no values that could be split.
        if (recordCount > Number(table.hasHeader))
          reportAt('file', { describe: () => describe(syntax.delimiter, unused) });
      },
    };
  },
});
