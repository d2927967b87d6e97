import { OptionError } from '../common/option-error';
import { resolveSettings, type Settings } from '../lint/settings';
import { withConversion } from '../lint/with-conversion';
import { aBoolean } from '../options/checks';
import { keysOf, readOptions } from '../options/read-options';
import { LINE_ENDINGS } from '../options/syntax';
import {
  EXPORT_FORMAT_OPTIONS,
  type ExportFormatOptions,
  REJECT_OPTIONS,
  type RejectOptions,
} from '../options/export-table';
import type { AsArgument, LintOptions } from '../options/table';
import type { Level } from '../rules/rule';
import type { OutputFormat } from './table-writer';

/** `lineEnding` is that of the output, and asks nothing of the input. */
export interface ExportOptions extends LintOptions, RejectOptions, ExportFormatOptions {
  /** Also makes the fixes that are guesses. */
  unsafe?: boolean;
  /** Sets aside the records that still have an error. Without it, any error stops the export. */
  rejects?: boolean;
}

export interface ExportSettings extends RejectOptions {
  /** How the input is read and checked. */
  input: Settings;
  table: OutputFormat;
  /** How the written table is checked, if it is meant for a program. */
  copy?: Settings;
  /** Absent if no record may be rejected. */
  rejects?: OutputFormat;
  isUnsafe: boolean;
  /** Without `rejects`, more warnings than this stop the export. */
  maxWarnings?: number;
}

export function inputSettingsOf(settings: Settings, { delimiter }: OutputFormat, hasRejects: boolean): Settings {
  const levels = new Map<string, Level>();
  for (const { name, levelInExport, checksCopy } of settings.rules) {
    const own = settings.levels.get(name) ?? 'off';
    const level = levelInExport?.(own, settings) ?? own;
    if (level !== 'off' && !checksCopy) levels.set(name, level);
  }
  return { ...settings, levels, wantedEnding: undefined, exportDelimiter: delimiter, hasRejects };
}

/** The settings of an export that was asked to normalize, and of one that was not. */
export function withNormalizing(settings: Settings, { normalize }: ExportFormatOptions): Settings {
  return normalize ? withConversion(settings, 'normalize') : settings;
}

/** In a normalized copy, the columns have the fields' own names, and only an empty value is missing. */
function schemaOfCopy({ schema, conversion }: Settings): Settings['schema'] {
  if (!schema || !conversion) return schema;
  const columns = schema.model.columns.map((column) => ({ ...column, missingValues: [''] }));
  return { ...schema, model: { ...schema.model, columns }, reading: { isHeaderLoose: true } };
}

/** The input's options for reading do not hold for the copy. */
export function copySettingsOf(
  settings: Settings,
  { delimiter }: OutputFormat,
  fileName?: string,
): Settings | undefined {
  if (!settings.for) return undefined;
  const { header, levels, maxFindings, maxRecordSize, terms } = settings;
  const rules = settings.rules.filter(({ checksCopy }) => checksCopy);
  // A comma is not stated, since no program has been told of it.
  const plain = resolveSettings({
    for: settings.for,
    header,
    fileName,
    delimiter: delimiter === ',' ? undefined : delimiter,
  });
  return { ...plain, rules, levels, schema: schemaOfCopy(settings), maxFindings, maxRecordSize, terms };
}

/** Options win over what the programs of `for` read best. */
export function outputFormatOf(
  { toDelimiter = ',', toBom }: ExportFormatOptions,
  lineEnding: LintOptions['lineEnding'],
  { for: names = [] }: Settings,
): OutputFormat {
  const wishes = names.map(
    (name) => (require('../rules/readers/programs') as typeof import('../rules/readers/programs')).READERS[name].copy,
  );
  return {
    delimiter: toDelimiter,
    ending: LINE_ENDINGS[lineEnding ?? wishes.find((wish) => wish?.lineEnding)?.lineEnding ?? 'crlf'],
    hasBom: toBom ?? wishes.some((wish) => wish?.hasBom),
  };
}

export function resolveExportSettings(options: AsArgument<ExportOptions>): ExportSettings {
  const given = resolveSettings(options, {
    ...keysOf({ ...EXPORT_FORMAT_OPTIONS, ...REJECT_OPTIONS }),
    unsafe: aBoolean,
    rejects: aBoolean,
  });
  const format = readOptions(EXPORT_FORMAT_OPTIONS, options, 'library');
  const settings = withNormalizing(given, format);
  const { maxRejects } = readOptions(REJECT_OPTIONS, options, 'library');
  if (maxRejects !== undefined && !options.rejects) throw new OptionError('maxRejects', 'needs the option rejects.');
  const lineEnding = options.lineEnding?.toLowerCase() as LintOptions['lineEnding'];
  const table = outputFormatOf(format, lineEnding, settings);
  return {
    input: inputSettingsOf(settings, table, !!options.rejects),
    table,
    copy: copySettingsOf(settings, table, settings.fileName),
    rejects: options.rejects ? { ...table, delimiter: ',' } : undefined,
    maxRejects,
    isUnsafe: options.unsafe ?? false,
  };
}
