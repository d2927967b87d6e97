import type { FieldType } from '../checks/types/field-type';
import { compileType } from '../checks/types';
import type { StandardForm } from '../checks/types/standard-form';
import { temporalForm } from '../convert/moments';
import { standardNumber } from '../convert/numbers';
import type { ColumnModel, JsonCellModel } from '../model';
import { castFor } from './cast';
import type { ColumnTypes } from './outline';

/** A cell takes the type that ajv is given for it. Where text is allowed too, the text itself is not changed. */
function mixedForm({ tried, listedTexts }: JsonCellModel): StandardForm {
  const cast = castFor({ tried: new Set(tried), listedTexts: new Set(listedTexts) } as ColumnTypes);
  return {
    needsCheck: false,
    of(text) {
      const value = cast(text);
      if (typeof value === 'string') return { text };
      if (typeof value === 'object') return { text, typed: { type: 'object', text } };
      const standard = typeof value === 'number' ? standardNumber(text) : String(value);
      const type = typeof value === 'boolean' ? 'boolean' : tried.includes('number') ? 'number' : 'integer';
      return { text: tried.includes('string') ? text : standard, typed: { type, text: standard } };
    },
  };
}

function dateTimeForm(): StandardForm {
  const form = temporalForm({ name: 'datetime', format: 'any' });
  return {
    needsCheck: false,
    of(written, order) {
      const text = form.of(written, order)?.text;
      return text === undefined ? undefined : { text, typed: { type: 'datetime', text } };
    },
  };
}

/** The type of a column whose values are converted otherwise than those of its type in the model. */
export function convertedType({ type, json }: ColumnModel): FieldType | undefined {
  return json && { ...compileType(type), standardForm: () => (json.isDateTime ? dateTimeForm() : mixedForm(json)) };
}
