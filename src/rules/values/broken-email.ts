import { quoted } from '../../common/visible-text';
import { isRecipientList } from '../../values/email';
import { Form } from '../../values/forms';
import { declaredMissingValues } from './helpers/declared';
import { othersAre } from './helpers/evidence';
import { isException, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

const OTHER_TEXT = [Form.Text, Form.DigitsAndText];

export const brokenEmail = defineValueRule({
  name: 'broken-email',
  summary: 'A value in a column of email addresses should be an address.',
  details:
    'It checks how an address is written, not whether it exists. A list of addresses, and an address with a name as in Ann <ann@example.org>, are left alone.',
  examples: {
    bad: 'email\nash@example.org\nelm@example.org\noak.example.org\nfir@example.org\nyew@example.org\n',
    good: 'email\nash@example.org\nelm@example.org\noak@example.org\nfir@example.org\nyew@example.org\n',
  },
  check: (context, survey) => ({
    keeps: OTHER_TEXT,
    column(column) {
      const addresses = column.count([Form.Email]);
      if (addresses === 0 || !isException(context, column.size - addresses, addresses, USUAL_PER_ODD.email)) return;
      const declaredMissing = declaredMissingValues(context);
      survey.reportCells(
        context,
        column.groupsOf(OTHER_TEXT),
        ({ text }, where) => ({
          message: `${quoted(text)}${where} is not an email address. ${othersAre(column, [Form.Email], 'addresses')}`,
          help: 'Correct it from the source, or leave the field empty if there is no address.',
        }),
        {
          isFault: (cell) =>
            !cell.isCut && !cell.isHeading && !isRecipientList(cell.text) && !declaredMissing.has(cell.text),
        },
      );
    },
  }),
});
