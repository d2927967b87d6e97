import type { Advice } from '../../common/advice';
import type { Wording } from '../../common/wording';
import type { ViolationKind } from '../../parser/violation';
import type { Description, Fix } from '../report';
import type { Fault, Rule } from '../rule';
import { choicesOf, repairOf } from './repair';
import { describeSlip, slipOf } from './slip-wording';

/** What one rule adds to the report of a fault that its record's reading explains. */
export interface QuoteFault {
  /** The wording if no reading clearly leads. */
  describe(fault: Fault, column: string): Wording;
  /** Help that names a cause outside the record, such as the file's dialect. `help` is the help so far. */
  hint(fault: Fault, help: Advice): Omit<Description, 'message'> | undefined;
  /** A fix that needs no reading. With null, the fault must have no fix. */
  ownFix(fault: Fault): Fix | null | undefined;
}

/** The `create` of a rule for a misplaced quote or line break. The wording and the fix come from the reading that wins. */
export function reportWithReading(kind: ViolationKind, { describe, hint, ownFix }: QuoteFault): Rule['create'] {
  return ({ table, report, wantsDetail }) => ({
    violations: {
      [kind](record: Fault['record'], { start, end, field, continues }: Fault): void {
        const fault = { start, end, field, continues, record, table };
        const own = continues ? null : ownFix(fault);
        const isWanted = wantsDetail();
        const reading = isWanted && (own === undefined || record.isGuess) ? record.reading() : undefined;
        const slip = reading?.isClear ? slipOf(fault, reading) : undefined;
        report(record, slip ? { start, end, field: slip.field, continues } : fault, {
          describe(column) {
            const wording = reading && slip ? describeSlip(fault, reading, slip) : describe(fault, column);
            return { ...wording, ...hint(fault, wording.help) };
          },
          choices: own === undefined ? () => choicesOf(fault) : undefined,
          fix: own === undefined ? (isWanted ? repairOf(fault) : 'unknown') : (own ?? undefined),
        });
      },
    },
  });
}
