import { OptionError } from '../common/option-error';
import { repeatedHeader } from '../rules/header/repeated-header';
import { schemaType } from '../rules/schema/schema-type';
import type { ConversionSettings } from '../schema/convert/conversion';
import type { Settings } from './settings';

/**
 * The settings for a reading that converts the values. `option` is the one that asks for it. A value of the wrong type
 * cannot be converted, so it is an error whatever level the user gave that rule.
 */
export function withConversion(settings: Settings, option: string, conversion: ConversionSettings = {}): Settings {
  if (!settings.schema) throw new OptionError(option, 'needs a schema, which gives the types.');
  const schema = { ...settings.schema, reading: { ...settings.schema.reading, isConverted: true } };
  const levels = new Map(settings.levels).set(schemaType.name, 'error');
  // The values of a line that this rule reports are not checked.
  if (levels.has(repeatedHeader.name)) levels.set(repeatedHeader.name, 'error');
  return { ...settings, schema, conversion, levels };
}
