import { EXPORT_DELIMITER } from './characters';
import type { OptionTable } from './option';
import { BOOLEAN, COUNT_OR_SHARE } from './values';

/** How an exported table is written. */
export interface ExportFormatOptions {
  /** A comma by default. */
  toDelimiter?: string;
  /** Starts with a byte-order mark, by which Excel recognises UTF-8. */
  toBom?: boolean;
  /** Writes the schema's columns in its order, with ISO dates, a decimal point, `true` and `false`, and missing values empty. */
  normalize?: boolean;
}

export const EXPORT_FORMAT_OPTIONS: OptionTable<ExportFormatOptions> = {
  toDelimiter: {
    type: EXPORT_DELIMITER,
    help: 'the delimiter of the export (default: a comma; a tab for .tsv)',
    flag: { group: 'exporting', argument: 'text' },
  },
  toBom: {
    type: BOOLEAN,
    help: 'start the export with a byte-order mark, for Excel',
    flag: { group: 'exporting', helpWhenOff: 'write no byte-order mark, even if a config asks for one' },
  },
  normalize: {
    type: BOOLEAN,
    help: "export the schema's columns in its order, with ISO dates, a decimal point, true and false, and missing values empty",
    flag: { group: 'exporting', helpWhenOff: 'export the values as they are, even if a config normalizes them' },
  },
};

export interface RejectOptions {
  /** A count, or a share of the records such as `'5%'`. With more rejects than this, an export writes nothing. */
  maxRejects?: number | string;
}

export const REJECT_OPTIONS: OptionTable<RejectOptions> = {
  maxRejects: {
    type: COUNT_OR_SHARE,
    help: 'with --rejects, write nothing if more records than this are rejected: a count, or a share such as 5%',
    flag: { group: 'exporting', argument: 'limit' },
  },
};
