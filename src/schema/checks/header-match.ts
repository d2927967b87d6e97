import { advice } from '../../common/advice';
import { nearest } from '../../common/nearest';
import { quoted } from '../../common/visible-text';
import { counted, listed, type Wording } from '../../common/wording';
import type { Field, Schema } from './compile';

export interface HeaderProblem extends Wording {
  /** The column, or -1 for the header's end. */
  column: number;
}

export interface HeaderMatch {
  columns: Map<Field, number>;
  problems: HeaderProblem[];
}

const LISTED_NAMES = 6;
const MOST_COMPARED_PAIRS = 10_000;

const loosely = (name: string): string => name.toLowerCase().replace(/[\s_\-\u200b\ufeff]/g, '');

function namesOf(fields: readonly Field[]): string {
  const names = fields.slice(0, LISTED_NAMES).map(({ name }) => quoted(name));
  return listed(fields.length > LISTED_NAMES ? [...names, `${fields.length - LISTED_NAMES} more`] : names, 'and');
}

function misnamed(column: number, name: string, field: Field): HeaderProblem {
  const isNearMiss = loosely(name) === loosely(field.name);
  const difference = name.toLowerCase() === field.name.toLowerCase() ? 'case' : 'case, spaces or dashes';
  return {
    column,
    message: `This column is named ${quoted(name)}, but the schema expects ${quoted(field.name)}.`,
    help: isNearMiss
      ? `They differ only in ${difference}. Rename one of them.`
      : 'Rename one of them. Its values are not checked until they match.',
  };
}

/** Pairs the fields that no column names with columns whose `key` is the same, each in order. */
function pair(
  fields: readonly Field[],
  names: readonly string[],
  columns: Map<Field, number>,
  key: (name: string) => string,
): Field[] {
  const taken = new Set(columns.values());
  const free = new Map<string, number[]>();
  for (let column = names.length - 1; column >= 0; column--) {
    if (taken.has(column)) continue;
    if (!free.has(key(names[column]))) free.set(key(names[column]), []);
    free.get(key(names[column]))?.push(column);
  }
  return fields.filter((field) => {
    const column = columns.has(field) ? undefined : free.get(key(field.name))?.pop();
    if (column !== undefined) columns.set(field, column);
    return column !== undefined;
  });
}

/** Finds each field's column. Matching by name first keeps one missing column from making all after it wrong. */
export function matchHeader(schema: Schema, names: readonly string[]): HeaderMatch {
  const { fields, fieldsMatch, ignoresHeaderCase } = schema;
  const columns = new Map<Field, number>();
  const problems: HeaderProblem[] = [];
  const allowsExtra = fieldsMatch === 'subset' || fieldsMatch === 'partial';
  const allowsMissing = fieldsMatch === 'superset' || fieldsMatch === 'partial';

  pair(fields, names, columns, (name) => name);
  if (ignoresHeaderCase) pair(fields, names, columns, (name) => name.toLowerCase());
  if (fieldsMatch !== 'partial' || columns.size === 0) {
    for (const field of pair(fields, names, columns, loosely)) {
      const column = columns.get(field) ?? 0;
      problems.push(misnamed(column, names[column], field));
    }
  }

  const taken = new Set(columns.values());
  const extra = new Set(names.map((_, column) => column).filter((column) => !taken.has(column)));
  let missing = fields.filter((field) => !columns.has(field));
  if (missing.length === fields.length && fields.length > (fieldsMatch === 'partial' ? 0 : 2)) {
    const help = advice`Expected ${namesOf(fields)}. If the file has no header, use ${{ header: false }}.`;
    return { columns, problems: [{ column: 0, message: "The header has none of the schema's field names.", help }] };
  }
  if (fieldsMatch !== 'partial' && missing.length * extra.size <= MOST_COMPARED_PAIRS) {
    missing = missing.filter((field) => {
      const typo = nearest(
        field.name,
        [...extra].map((column) => names[column]),
      );
      const inItsPlace = fieldsMatch === 'exact' && extra.has(fields.indexOf(field));
      const column = inItsPlace ? fields.indexOf(field) : [...extra].find((each) => names[each] === typo);
      if (column === undefined) return true;
      extra.delete(column);
      problems.push(misnamed(column, names[column], field));
      return false;
    });
  }

  for (const column of allowsExtra ? [] : extra) {
    const help = schema.help.extraColumn;
    problems.push({ column, message: `The schema has no field for the column ${quoted(names[column])}.`, help });
  }
  const needed = missing.filter((field) => !allowsMissing || field.isRequired);
  if (needed.length > 0) {
    const message = `The header lacks the ${needed.length > 1 ? 'columns' : 'column'} ${namesOf(needed)}.`;
    problems.push({ column: -1, message, help: 'Add what is missing, or change the schema.' });
  }
  const found = fields.filter((field) => columns.has(field));
  const places = found.map((field) => columns.get(field) ?? 0);
  const moved = [...places].sort((a, b) => a - b).findIndex((column, index) => column !== places[index]);
  if (fieldsMatch === 'exact' && moved >= 0) {
    const message = `The columns are not in the schema's order: ${quoted(found[moved].name)} should come here.`;
    problems.push({
      column: Math.min(...places.slice(moved)),
      message,
      help: schema.help.wrongOrder,
    });
  }
  return { columns, problems };
}

/** Without a header, fields can only be matched by position. */
export function matchPositions({ fields, fieldsMatch }: Schema, width: number): HeaderMatch {
  const allowed = width > fields.length ? ['subset', 'partial'] : ['superset', 'partial'];
  const message = `The records have ${counted(width, 'field')}, but the schema has ${fields.length}.`;
  return {
    columns: new Map(fields.slice(0, width).map((field, column) => [field, column])),
    problems:
      width === fields.length || allowed.includes(fieldsMatch)
        ? []
        : [{ column: 0, message, help: 'Is it the right schema?' }],
  };
}
