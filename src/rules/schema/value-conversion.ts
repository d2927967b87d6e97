import type { Conversion } from '../../schema/convert/conversion';
import type { DoubtReporter } from '../../schema/convert/converted-column';
import type { FileContext, Listener, RuleContext } from '../rule';
import { schemaColumns } from './with-schema';

/** For `context.shared`, from the `start` event on. */
export function valueConversion({ shared, settings }: FileContext): Conversion {
  const converting = require('../../schema/convert/conversion') as typeof import('../../schema/convert/conversion');
  return new converting.Conversion(shared(schemaColumns), settings.conversion ?? {});
}

/** Reports the values that have their type, but could be converted only by a guess. */
export function reportDoubts({ shared, report, keep, reportAt, warnUnchecked }: RuleContext): Listener {
  let conversion: Conversion | undefined;
  const reporter: DoubtReporter = {
    reportCell: (record, index, wording) => report(record, record.fieldSpan(index), { describe: () => wording }),
    keep(record, index) {
      const place = keep(record, record.fieldSpan(index)) ?? 'file';
      return (wording) => reportAt(place, { describe: () => wording, affectsTable: true });
    },
    warn: warnUnchecked,
  };
  return {
    start: () => void (conversion = shared(valueConversion)),
    values: (record) => conversion?.check(record, reporter),
    fastPath: { passOver: (run, from) => (conversion?.needsCheck ? from : run.count) },
    end() {
      conversion?.end();
      if (conversion?.table.isUsable !== false) return;
      const message = 'No value can be converted, because the header and the records differ in their number of fields.';
      reportAt('file', { describe: () => ({ message, help: 'Correct the header.' }) });
    },
  };
}
