import { NO_BYTES } from '../../common/bytes';
import { Scanner } from '../scanner';
import type { Layout, Syntax } from '../syntax';
import { Columns, type ColumnSource } from './columns';
import type { Slip } from './reading';
import { habitsOfSample } from './sample-habits';
import { searchLine } from './search';
import { WEIGHTS } from './weights';

const SPLITS = ['split', 'decimal', 'thousands'];
const JUDGED_RECORDS = 40;

/**
 * Where every record ends in a delimiter, the writer may instead have left a delimiter unquoted in every record, whose
 * last value is then empty. Returns that slip, if it explains each of the first records about as well in one column.
 * No record is sound under either explanation, so the two are weighed by what values look like in general.
 */
export function findSlipInEveryRecord(source: ColumnSource, syntax: Syntax, layout: Layout): Slip | undefined {
  const { bytes, start } = source.sample();
  const sample = { bytes: NO_BYTES, start: 0, isLast: true };
  const columns = new Columns({ ...source, usualSurplus: 0, sample: () => sample }, syntax, layout, habitsOfSample);
  const scanner = Scanner.over(syntax, bytes);
  let shared: Slip[] | undefined;
  for (let at = start, count = 0; count < JUDGED_RECORDS; count++) {
    const reading = searchLine(scanner, at, columns);
    // One cause must explain all the records, so only a rival within the plain lead counts, although no record is sound.
    const rivals = reading?.rival && reading.rival.behind < WEIGHTS.clearLead ? reading.rival.slips : [];
    const slips = [...(reading?.slips ?? []), ...rivals].filter(({ kind }) => SPLITS.includes(kind));
    shared = (shared ?? slips).filter(({ field }) => slips.some((slip) => slip.field === field));
    at = scanner.nextLine(at);
    if (shared.length === 0 || scanner.atEnd(at)) break;
  }
  return shared?.[0];
}
