import { OptionError } from '../../common/option-error';

/** Throws for something that `csv-lint/core` leaves out. `option` is the one that asked for it. */
export function refuse(option: string, what: string): never {
  throw new OptionError(option, `csv-lint/core leaves out ${what}. Import from "csv-lint" to use that.`);
}
