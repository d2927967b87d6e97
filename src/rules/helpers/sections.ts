import { advice } from '../../common/advice';
import type { RawRecord } from '../../parser/record';
import type { ViolationKind } from '../../parser/violation';
import type { Description } from '../report';
import { type Fault, type Listener, reportEach, type Rule, type RuleSettings } from '../rule';
import { ERROR_PAGE_HELP } from './cause-hints';

// These helpers serve the rules that make one finding of several lines.

const FAULTS_OF_RECORDS: readonly ViolationKind[] = [
  'blank-line',
  'empty-record',
  'missing-ending',
  'bare-quote',
  'unclosed-quote',
  'unescaped-quote',
  'space-around-quotes',
];

/** A line that is no record of the table is not blamed for being a bad one. */
export function explainsLinesOf(
  section: ViolationKind,
  kinds: readonly ViolationKind[] = FAULTS_OF_RECORDS,
): Listener['explains'] {
  // One line can have very many violations, so the answer is kept.
  let [offset, isInSection] = [-1, false];
  function explain(record: RawRecord): boolean {
    if (offset !== record.offset) [offset, isInSection] = [record.offset, record.has(section)];
    return isInSection;
  }
  const explains: Listener['explains'] = {};
  for (const kind of kinds) explains[kind] = explain;
  return explains;
}

function describeFooter(message: string, record: RawRecord, settings: RuleSettings): Description {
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

/** The `create` of a rule that reports the lines below the table. `messageFor` is given the number of those lines. */
export function reportFooter(
  kind: ViolationKind,
  messageFor: (count: number) => string,
  explained?: ViolationKind[],
): Rule['create'] {
  return (context) => {
    const describe = ({ record }: Fault): Description =>
      describeFooter(messageFor(record.footerLineCount), record, context.settings);
    return { ...reportEach(kind, describe)(context), explains: explainsLinesOf(kind, explained) };
  };
}
