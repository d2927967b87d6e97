import { counted } from '../../common/wording';
import { describeFooter } from '../helpers/footer-advice';
import { defineRule, reportEach } from '../rule';

export const footer = defineRule({
  name: 'footer',
  parent: 'field-count',
  specRule: 4,
  severity: 'error',
  summary: 'The table must run to the end of the file, with no notes, totals or markup below it.',
  details:
    'Readers take such lines for records. A total that has a field for each column is data, and is not reported. ' +
    'There is no fix, since the lines are not records.',
  examples: { bad: 'id,name,qty\n1,ash,4\n2,elm,5\n\nSource: stock count\n', good: 'id,name,qty\n1,ash,4\n2,elm,5\n' },
  create: reportEach('footer', (fault, _, settings) => {
    const count = fault.record.footerLineCount;
    return describeFooter(
      `The table ends above this line, and ${counted(count, 'line')} of other text ${count === 1 ? 'follows' : 'follow'} it.`,
      fault,
      settings,
    );
  }),
});
