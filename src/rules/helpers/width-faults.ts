import type { Wording } from '../../common/wording';
import type { Span } from '../../parser/violation';
import type { Fix } from '../report';
import type { Fault } from '../rule';
import { repairOf } from './repair';
import { describeSlip } from './slip-wording';

/** The place, wording and fix of the reading of a record of the wrong width that clearly leads, if one does. */
export function readingOf(fault: Fault): { span: Span; describe(): Wording; fix?: Fix } | undefined {
  const reading = fault.record.hasQuoteFault ? undefined : fault.record.reading();
  const slip = reading?.isClear ? reading.slips[0] : undefined;
  if (!reading || !slip) return undefined;
  return {
    span: { start: slip.start, end: slip.end, field: slip.field, continues: fault.continues },
    describe: () => describeSlip(fault, reading, slip),
    fix: repairOf(fault),
  };
}
