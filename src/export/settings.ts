import { resolveSettings, type Settings } from '../lint/settings';
import { aBoolean } from '../options/checks';
import { keysOf, readOptions } from '../options/read-options';
import { LINE_ENDINGS } from '../options/syntax';
import { type AsArgument, EXPORT_FORMAT_OPTIONS, type ExportFormatOptions, type LintOptions } from '../options/table';
import type { RuleName } from '../rules/registry';
import type { OutputFormat } from './table-writer';

/** `lineEnding` is that of the output, and asks nothing of the input. */
export interface ExportOptions extends LintOptions, ExportFormatOptions {
  /** Also makes the fixes that are guesses. */
  unsafe?: boolean;
  /** Sets aside the records that still have an error. Without it, any error stops the export. */
  rejects?: boolean;
}

export interface ExportSettings {
  /** How the input is read and checked. */
  input: Settings;
  table: OutputFormat;
  /** Absent if no record may be rejected. */
  rejects?: OutputFormat;
  isUnsafe: boolean;
  /** Without `rejects`, more warnings than this stop the export. */
  maxWarnings?: number;
}

/** These are about what an export writes anew, so none of their findings can remain. */
const REWRITTEN: readonly RuleName[] = [
  'bom',
  'sep-line',
  'non-utf8',
  'line-ending',
  'mixed-line-endings',
  'doubled-line-ending',
  'missing-final-newline',
  'unnecessary-quotes',
];

export function inputSettingsOf(settings: Settings, { delimiter }: OutputFormat): Settings {
  const levels = new Map(settings.levels);
  for (const name of REWRITTEN) levels.delete(name);
  // The records in a conflict are not read, so passing over it would lose them.
  levels.set('merge-conflict', 'error');
  levels.set('uncertain-delimiter', 'error');
  // As warnings, these would replace an earlier copy with an empty one.
  for (const name of ['not-csv', 'empty-file'] satisfies RuleName[]) if (levels.has(name)) levels.set(name, 'error');
  // The schema does not check that line, and its names would be loaded as values.
  if (settings.schema && levels.has('repeated-header')) levels.set('repeated-header', 'error');
  return { ...settings, levels, wantedEnding: undefined, exportDelimiter: delimiter };
}

export function outputFormatOf(
  { toDelimiter = ',', toBom = false }: ExportFormatOptions,
  lineEnding: LintOptions['lineEnding'] = 'crlf',
): OutputFormat {
  return { delimiter: toDelimiter, ending: LINE_ENDINGS[lineEnding], hasBom: toBom };
}

export function resolveExportSettings(options: AsArgument<ExportOptions>): ExportSettings {
  const settings = resolveSettings(options, { ...keysOf(EXPORT_FORMAT_OPTIONS), unsafe: aBoolean, rejects: aBoolean });
  const lineEnding = options.lineEnding?.toLowerCase() as LintOptions['lineEnding'];
  const table = outputFormatOf(readOptions(EXPORT_FORMAT_OPTIONS, options, 'library'), lineEnding);
  return {
    input: inputSettingsOf(settings, table),
    table,
    rejects: options.rejects ? { ...table, delimiter: ',' } : undefined,
    isUnsafe: options.unsafe ?? false,
  };
}
