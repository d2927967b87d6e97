import { readOneLine } from '../parser/fields';
import { RawRecord } from '../parser/record';
import { Scanner } from '../parser/scanner';
import { COMMON_DELIMITERS } from '../parser/syntax';

/** Any short sentence has as many words as a narrow table has fields. */
const NARROWEST_SPACE_TABLE = 6;

/** Another delimiter under which the line is a sound record of this width, if there is one. */
export function findOtherDelimiter({ scanner, start }: RawRecord, width: number): string | undefined {
  const { syntax } = scanner;
  return [...COMMON_DELIMITERS, ...(width >= NARROWEST_SPACE_TABLE ? [' '] : [])].find((delimiter) => {
    if (width <= 1 || delimiter === syntax.delimiter || delimiter === syntax.quote) return false;
    const rival = new RawRecord(new Scanner({ ...syntax, delimiter }, true));
    rival.scanner.look(scanner.bytes, scanner.end);
    const { fieldCount, hasQuoteFault } = readOneLine(rival, start);
    return fieldCount === width && !hasQuoteFault;
  });
}
