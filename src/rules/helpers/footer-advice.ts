import { advice } from '../../common/advice';
import type { Description } from '../report';
import type { Fault, RuleSettings } from '../rule';
import { ERROR_PAGE_HELP } from './cause-hints';

export function describeFooter(message: string, { record }: Fault, settings: RuleSettings): Description {
  const skipFooter = settings.skipFooter + record.footerLineCount;
  // The rest of the file has been read, since that is how a footer is found.
  const isMarkup = /^\s*<[!?a-z]+[\s>]/i.test(
    record.text(record.start, Math.min(record.scanner.end, record.start + 80)),
  );
  return {
    message,
    help: advice`${isMarkup ? `${ERROR_PAGE_HELP} Otherwise remove` : 'Remove'} what is below the table, or skip it with ${{ skipFooter }}. If its length varies, use ${{ findTable: true }}.`,
    remedy: { skipFooter },
  };
}
