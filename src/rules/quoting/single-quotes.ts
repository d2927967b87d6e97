import { advice } from '../../common/advice';
import { defineRule, reportEach } from '../rule';

export const singleQuotes = defineRule({
  name: 'single-quotes',
  specRule: 7,
  severity: 'error',
  summary: 'Fields must be enclosed in double quotes, not single ones.',
  details: 'It fires when the file fails with double quotes and reads cleanly with single ones, which are then used.',
  examples: { bad: "id,name\n1,'ash, red'\n2,'elm, old'\n", good: 'id,name\n1,"ash, red"\n2,"elm, old"\n' },
  scope: 'file',
  create: reportEach('single-quotes', () => ({
    message: 'This file encloses its fields in single quotes, which most readers take as text.',
    help: advice`Export it again with double quotes, or read it with ${{ quote: "'" }}.`,
    remedy: { quote: "'" },
  })),
});
