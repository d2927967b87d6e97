import { counted } from '../../common/wording';
import { describeFooter } from '../helpers/footer-advice';
import { defineRule, reportEach } from '../rule';

export const paddedFooter = defineRule({
  name: 'padded-footer',
  severity: 'off',
  summary: 'The last records should be data, not notes padded with empty fields.',
  details:
    'A spreadsheet saves the notes below a table with a delimiter for each column, so the file is valid, ' +
    'but programs load them as records.',
  examples: {
    bad: 'id,name,qty\n1,ash,4\n2,elm,5\n,,\nSource: stock count,,\n',
    good: 'id,name,qty\n1,ash,4\n2,elm,5\n',
  },
  create: reportEach('padded-footer', (fault, _, settings) => {
    const count = fault.record.footerLineCount;
    return describeFooter(
      `The table seems to end above this line, before ${counted(count, 'line')} of notes that a spreadsheet padded to full width.`,
      fault,
      settings,
    );
  }),
});
