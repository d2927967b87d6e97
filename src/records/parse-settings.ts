import { resolveSettings, type Settings, withSchema } from '../lint/settings';
import { withConversion } from '../lint/with-conversion';
import type { Check } from '../options/checks';
import type { AsArgument } from '../options/table';
import type { Schema, SchemaReading } from '../schema/checks/compile';
import type { ConversionSettings } from '../schema/convert/conversion';
import { HEADER_CONVERTERS, resolveConverters } from './converters';
import type { ParseOptions } from './parse-options';

/** The options that change a value or a name as it is read do so before the schema sees it. */
function readingFor(options: AsArgument<ParseOptions>, { fields }: Schema): SchemaReading {
  const { trim, columns, header, headerConverters } = options;
  const steps = resolveConverters(headerConverters, HEADER_CONVERTERS);
  const convertName = (given: string, index: number): string =>
    steps.reduce((name, step) => step(name, { index, line: 1, header: given }), given);
  const isField = (name: string): boolean => fields.some((field) => field.name === name);
  return {
    trims: trim,
    convertName: columns === true && steps.length > 0 ? convertName : undefined,
    columnNames: typeof columns === 'object' && !header && options.cast && columns.every(isField) ? columns : undefined,
  };
}

/** `checks` are those of the options that the calling function has beyond `LintOptions`. */
export function settingsForParsing(
  options: AsArgument<ParseOptions>,
  checks: Record<string, Check>,
  conversion?: ConversionSettings,
): Settings {
  const resolved = resolveSettings(options, checks);
  const { schema } = resolved;
  const settings: Settings = {
    ...resolved,
    checksFileType: resolved.checksFileType && !options.lenient,
    header: options.columns === true ? true : options.columns ? !!options.header : resolved.header,
    ...(schema && withSchema({ ...schema, reading: { ...schema.reading, ...readingFor(options, schema) } })),
  };
  return options.cast ? withConversion(settings, 'cast', conversion) : settings;
}
