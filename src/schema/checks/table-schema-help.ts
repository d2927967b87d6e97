import { quoted } from '../../common/visible-text';
import { isMissingWord } from '../../values/missing';
import type { SchemaHelp } from '../front-end';

export const TABLE_SCHEMA_HELP: SchemaHelp = {
  wrongType(text, type) {
    if (text.trim() === '' || isMissingWord(text))
      return `If ${quoted(text)} means no value, add it to "missingValues".`;
    // No hint is worth running patterns over a huge cell.
    const hint = text.length < 100 ? type.hint?.(text) : undefined;
    return hint ?? "Correct the value, or the field's type in the schema.";
  },
  extraColumn: 'Remove it, add it to the schema, or allow it with "fieldsMatch": "subset".',
  openDateOrder: 'Give the field a format, such as "%d/%m/%Y" or "%m/%d/%Y".',
  wrongOrder: 'Reorder them, or allow any order with "fieldsMatch": "equal".',
};
