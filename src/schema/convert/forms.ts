import { compileType } from '../checks/types';
import type { FieldType } from '../checks/types/field-type';
import type { StandardForm } from '../checks/types/standard-form';
import type { ListModel, TypeModel } from '../model';
import { periodForm, temporalForm } from './moments';
import { numberForm } from './numbers';

const SPLIT_ITEM = {
  message: "has an item whose standard form holds the list's separator",
  help: 'Give the list another separator.',
};

/** `form` is that of the items. `itemsOf` gives null for a missing item. */
export function listForm(
  { delimiter, item }: ListModel,
  form: StandardForm,
  itemsOf: (text: string) => (string | null)[] = (text) => text.split(delimiter),
): StandardForm {
  return {
    needsCheck: form.needsCheck,
    of(text, order) {
      const items = itemsOf(text).map((each) => (each === null ? null : form.of(each, order)));
      if (!items.every((each) => each !== undefined)) return undefined;
      const isSplit = items.some((each) => each?.text.includes(delimiter));
      return {
        text: items.map((each) => each?.text ?? '').join(delimiter),
        typed: items.map((each) => each && { type: item.name, text: each.text }),
        doubt: isSplit ? SPLIT_ITEM : items.find((each) => each?.doubt)?.doubt,
        assumption: items.find((each) => each?.assumption)?.assumption,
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
      return listForm(model, standardFormOf(model.item, compileType(model.item)));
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
