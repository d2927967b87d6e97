import { EXPORT_FORMAT_OPTIONS, type ExportFormatOptions, REJECT_OPTIONS, type RejectOptions } from './export-table';
import type { OptionTable } from './option';
import { type GivenOptions, LINT_OPTIONS } from './table';
import { BOOLEAN, COUNT, PATH } from './values';

/** These decide the command's exit code. The library has none, so they are flags and config keys only. */
export interface FailingOptions {
  strict?: boolean;
  maxWarnings?: number;
}

export const FAILING_OPTIONS: OptionTable<FailingOptions> = {
  strict: {
    type: BOOLEAN,
    help: 'warnings fail too',
    flag: { group: 'failing', helpWhenOff: 'ignore "strict" in a config' },
  },
  maxWarnings: {
    type: COUNT,
    help: 'fail with more warnings than this',
    flag: { group: 'failing', argument: 'count' },
  },
};

/** These name the files that the command writes or compares with. In a config, null drops an earlier one. */
export interface PathOptions {
  export?: string | null;
  rejects?: string | null;
  baseline?: string | null;
  writeBaseline?: string | null;
}

export const PATH_OPTIONS: OptionTable<PathOptions> = {
  export: {
    type: PATH,
    help: 'write the table of one input as clean CSV, with the safe fixes made; - is stdout',
    flag: { group: 'exporting', argument: 'file' },
  },
  rejects: {
    type: PATH,
    help: 'with --export, put the records that still have an error here',
    flag: { group: 'exporting', argument: 'file' },
  },
  baseline: {
    type: PATH,
    help: 'report only the findings that this baseline does not hold',
    flag: { group: 'failing', argument: 'file', helpWhenOff: 'report all findings, even if a config names a baseline' },
  },
  writeBaseline: {
    type: PATH,
    help: "record today's findings in this baseline, and pass",
    flag: { group: 'failing', argument: 'file' },
  },
};

/** What the command does besides checking. These too are flags and config keys only. */
export interface CommandOptions extends PathOptions, RejectOptions, ExportFormatOptions {
  statistics?: boolean;
}

export const COMMAND_OPTIONS: OptionTable<CommandOptions> = {
  ...PATH_OPTIONS,
  ...REJECT_OPTIONS,
  ...EXPORT_FORMAT_OPTIONS,
  statistics: {
    type: BOOLEAN,
    help: 'end with a table of the findings by rule, and the worst files',
    flag: { group: 'output', helpWhenOff: 'leave that table out, even from a long report' },
  },
};

export const ALL_OPTIONS: OptionTable<GivenOptions & FailingOptions & CommandOptions> = {
  ...LINT_OPTIONS,
  ...FAILING_OPTIONS,
  ...COMMAND_OPTIONS,
};
