import { compileType } from '../checks/types';
import type { FieldType } from '../checks/types/field-type';
import type { StandardForm } from '../checks/types/standard-form';
import type { ListModel, TypeModel } from '../model';
import { periodForm, temporalForm } from './moments';
import { numberForm } from './numbers';

function listForm({ delimiter, item }: ListModel): StandardForm {
  const form = standardFormOf(item, compileType(item));
  return {
    needsCheck: form.needsCheck,
    of(text, order) {
      const items = text.split(delimiter).flatMap((each) => form.of(each, order) ?? [undefined]);
      if (!items.every((each) => each !== undefined)) return undefined;
      return {
        text: items.map((each) => each.text).join(delimiter),
        typed: items.map((each) => ({ type: item.name, text: each.text })),
        doubt: items.find(({ doubt }) => doubt)?.doubt,
        assumption: items.find(({ assumption }) => assumption)?.assumption,
      };
    },
  };
}

/** A schema language that reads values in its own way brings its own form. */
export function standardFormOf(model: TypeModel, type: FieldType): StandardForm {
  if (type.standardForm) return type.standardForm();
  switch (model.name) {
    case 'number':
    case 'integer':
      return numberForm(model, type);
    case 'date':
    case 'time':
    case 'datetime':
      return temporalForm(model);
    case 'year':
    case 'yearmonth':
      return periodForm(model, type);
    case 'list':
      return listForm(model);
    default:
      return {
        needsCheck: false,
        of(text) {
          const canonical = type.cast(text);
          return canonical === undefined ? undefined : { text: model.name === 'boolean' ? canonical : text };
        },
      };
  }
}
