import { quoted } from '../../common/visible-text';
import { counted } from '../../common/wording';
import { Form } from '../../values/forms';
import { decodeUtf7 } from '../../values/utf7';
import type { KeptPlace } from '../report';
import { defineValueRule, eachName } from './helpers/value-check';

/** One text may look so by chance, as `diuretic+ACE-inhibitor` does. */
const LEAST_DIFFERENT_TEXTS = 2;

/** These stand for `_`, `-`, `"` and `@`, and for nothing in other text. One of them is enough. */
const COMMONEST_RUNS = /\+(AF8|AC0|ACI|AEA)-/;

export const utf7Text = defineValueRule({
  name: 'utf-7-text',
  summary: 'A file should not be saved as UTF-7.',
  details:
    'LibreOffice lists UTF-7 beside UTF-8, so it is often picked by mistake. It writes unit_price as unit+AF8-price, and hardly any reader decodes that. A file gets one finding.',
  examples: { bad: 'sku,unit+AF8-price\nbolt+AF8-m4,2\n', good: 'sku,unit_price\nbolt_m4,2\n' },
  scope: 'file',
  check(context, survey) {
    const names: { text: string; place: KeptPlace | undefined }[] = [];
    return {
      keeps: [Form.Utf7],
      header: eachName(({ record, field }) => {
        const text = record.value(field);
        if (decodeUtf7(text) !== undefined) names.push({ text, place: context.keep(record, record.fieldSpan(field)) });
      }),
      end() {
        const groups = survey.columns.flatMap((column) => column.groupsOf([Form.Utf7]));
        const cells = groups.flatMap(({ kept }) => kept).sort((a, b) => a.place.position.line - b.place.position.line);
        const all = [...names, ...cells];
        const isClear = context.isNamed || all.some(({ text }) => COMMONEST_RUNS.test(text));
        if (!isClear && new Set(all.map(({ text }) => text)).size < LEAST_DIFFERENT_TEXTS) return;
        const first = all.find(({ place }) => place);
        if (!first?.place) return;
        const count = groups.reduce((sum, group) => sum + group.count, names.length);
        const meaning = decodeUtf7(first.text.trim());
        context.reportAt(first.place, {
          describe: () => ({
            message: `The file seems to be saved as UTF-7: ${quoted(first.text)} stands for ${meaning ? quoted(meaning) : 'other text'}. It has ${counted(count, 'such field')}.`,
            help: 'Save it again as UTF-8, or convert it with iconv -f UTF-7 -t UTF-8.',
          }),
        });
      },
    };
  },
});
