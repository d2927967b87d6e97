import type { Evaluate } from '../expression/compile';

/** A part of a check that remembers earlier records. It works in two steps, because a record may yet be rejected. */
export interface Memory {
  /** The value that the part has in the check. */
  value: Evaluate;
  /** Reads the record at hand, and changes nothing yet. It may throw an `UnusableValue`. */
  read(): void;
  /** Remembers what was read last. */
  keep(): void;
  /** Hears that a record's values could not be read. */
  skip?(): void;
}
