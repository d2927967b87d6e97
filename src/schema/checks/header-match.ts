import { advice } from '../../common/advice';
import { nearest } from '../../common/nearest';
import { quoted } from '../../common/visible-text';
import { counted, listed, type SchemaWording } from '../../common/wording';
import { trimmed } from '../csvw-model';
import type { Field, Schema } from './compile';
import { labelOf } from './labels';
import { looseLookup } from './loose-header';

export interface HeaderProblem extends SchemaWording {
  /** The column, or -1 for the header's end. */
  column: number;
}

export interface HeaderMatch {
  columns: Map<Field, number>;
  problems: HeaderProblem[];
}

const LISTED_NAMES = 6;
/** Beyond this many pairs of a field and a column, misspelt names are not looked for. */
export const MOST_COMPARED_PAIRS = 10_000;

const loosely = (name: string): string => name.toLowerCase().replace(/[\s_\-\u200b\ufeff]/g, '');

function namesOf(fields: readonly Field[]): string {
  const names = fields.slice(0, LISTED_NAMES).map((field) => labelOf({ name: field.name, field }));
  return listed(fields.length > LISTED_NAMES ? [...names, `${fields.length - LISTED_NAMES} more`] : names, 'and');
}

const aboutFields = (name: string, fields: readonly Field[]): SchemaWording['constraint'] => ({
  name,
  limit: fields.map((field) => field.name),
});

/** Whether a database fills the column itself if the file lacks it. */
export const hasDefault = ({ sql }: Field): boolean => (sql?.absentValue.kind ?? 'null') !== 'null';

const isNeeded = (field: Field): boolean => field.isRequired && !hasDefault(field);

function unknownColumn(column: number, name: string, { model, help }: Schema): HeaderProblem {
  if (!model.sql?.generatedNames.some((each) => each.toLowerCase() === name.toLowerCase()))
    return { column, message: `The schema has no field for the column ${quoted(name)}.`, help: help.extraColumn };
  return {
    column,
    message: `The table works out the column ${quoted(name)} itself, so it cannot be loaded from a file.`,
    help: 'Remove the column from the file.',
  };
}

function misnamed(column: number, name: string, field: Field): HeaderProblem {
  const isNearMiss = loosely(name) === loosely(field.name);
  const difference = name.toLowerCase() === field.name.toLowerCase() ? 'case' : 'case, spaces or dashes';
  return {
    column,
    message: `This column is named ${quoted(name)}, but the schema expects ${namesOf([field])}.`,
    help: isNearMiss
      ? advice`They differ only in ${difference}. Rename one of them, or use ${{ looseHeader: true }}.`
      : 'Rename one of them. Its values are not checked until they match.',
    constraint: { name: 'columnName', limit: field.name },
  };
}

function duplicateColumn(column: number, name: string, message: string): HeaderProblem {
  return {
    column,
    message,
    help: 'Remove one of them, or rename it.',
    constraint: { name: 'duplicateColumn', limit: name },
  };
}

/** An object has each property once, so a JSON Schema would never see the values of a later column of the same name. */
function repeatedProperties({ fields, rowCheck }: Schema, names: readonly string[]): HeaderProblem[] {
  const declared = new Set(fields.map(({ name }) => name));
  const firsts = new Map<string, number>();
  return names.flatMap((name, column) => {
    const first = firsts.get(name);
    if (first === undefined) return (firsts.set(name, column), []);
    if (!declared.has(name) && !rowCheck?.checksColumn(name)) return [];
    return duplicateColumn(
      column,
      name,
      `Columns ${first + 1} and ${column + 1} both stand for the property ${quoted(name)}.`,
    );
  });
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

/** Pairs each column with the one field that it fits. Returns the columns that cannot be paired, with the reason. */
function pairLoosely(
  { fields, reading }: Schema,
  names: readonly string[],
  columns: Map<Field, number>,
): HeaderProblem[] {
  const lookUp = looseLookup(fields);
  const taken = new Set(columns.values());
  return names.flatMap((name, column): HeaderProblem[] => {
    if (taken.has(column)) return [];
    const byOwnName = lookUp(name);
    const fitting = byOwnName.length > 0 ? byOwnName : lookUp(reading?.convertName?.(name, column) ?? name);
    if (fitting.length > 1) {
      const message = `The column ${quoted(name)} fits several fields: ${namesOf(fitting)}.`;
      const help = 'Give it the exact name of one of them.';
      return [{ column, message, help, constraint: aboutFields('ambiguousColumn', fitting) }];
    }
    return fitting.flatMap((field) => {
      const other = columns.get(field);
      if (other === undefined) return (columns.set(field, column), []);
      const [first, second] = [Math.min(other, column), Math.max(other, column)].map((each) => quoted(names[each]));
      const message = `The columns ${first} and ${second} both stand for the field ${namesOf([field])}.`;
      return duplicateColumn(column, field.name, message);
    });
  });
}

/** Finds each field's column. Matching by name first keeps one missing column from making all after it wrong. */
function matchNames(schema: Schema, names: readonly string[]): HeaderMatch {
  const { fields, fieldsMatch, ignoresHeaderCase, reading } = schema;
  const columns = new Map<Field, number>();
  const problems: HeaderProblem[] = [];
  const isInOrder = fieldsMatch === 'exact' && !reading?.isHeaderLoose;
  const allowsExtra = fieldsMatch === 'subset' || fieldsMatch === 'partial';
  const allowsMissing = fieldsMatch === 'superset' || fieldsMatch === 'partial';

  pair(fields, names, columns, (name) => name);
  if (reading?.trims) pair(fields, names, columns, (name) => name.trim());
  if (reading?.convertName && columns.size < fields.length)
    pair(fields, names.map(reading.convertName), columns, (name) => name);
  if (ignoresHeaderCase) pair(fields, names, columns, (name) => name.toLowerCase());
  if (reading?.isHeaderLoose) problems.push(...pairLoosely(schema, names, columns));
  else if (fieldsMatch !== 'partial' || columns.size === 0) {
    for (const field of pair(fields, names, columns, loosely)) {
      const column = columns.get(field) ?? 0;
      problems.push(misnamed(column, names[column], field));
    }
  }

  if (schema.model.language === 'json-schema') {
    const reported = new Set(problems.map(({ column }) => column));
    problems.push(...repeatedProperties(schema, names).filter(({ column }) => !reported.has(column)));
  }

  const taken = new Set([...columns.values(), ...problems.map(({ column }) => column)]);
  const extra = new Set(names.map((_, column) => column).filter((column) => !taken.has(column)));
  let missing = fields.filter((field) => !columns.has(field));
  if (
    problems.length === 0 &&
    missing.length === fields.length &&
    fields.length > (fieldsMatch === 'partial' ? 0 : 2)
  ) {
    const help = advice`Expected ${namesOf(fields)}. If the file has no header, use ${{ header: false }}.`;
    const message = "The header has none of the schema's field names.";
    return { columns, problems: [{ column: 0, message, help, constraint: aboutFields('missingColumns', fields) }] };
  }
  if (fieldsMatch !== 'partial' && missing.length * extra.size <= MOST_COMPARED_PAIRS) {
    missing = missing.filter((field) => {
      const typo = nearest(
        field.name,
        [...extra].map((column) => names[column]),
      );
      const inItsPlace = isInOrder && extra.has(fields.indexOf(field));
      const column = inItsPlace ? fields.indexOf(field) : [...extra].find((each) => names[each] === typo);
      if (column === undefined) return true;
      extra.delete(column);
      problems.push(misnamed(column, names[column], field));
      return false;
    });
  }

  let knownColumns: HeaderProblem['constraint'];
  for (const column of [...extra].filter((each) => !allowsExtra || schema.rowCheck?.refusesColumn(names[each])))
    problems.push({
      ...unknownColumn(column, names[column], schema),
      constraint: (knownColumns ??= aboutFields('extraColumn', fields)),
    });
  const needed = missing.filter((field) => !allowsMissing || field.mustBePresent || isNeeded(field));
  if (needed.length > 0) {
    const message = `The header lacks the ${needed.length > 1 ? 'columns' : 'column'} ${namesOf(needed)}.`;
    problems.push({
      column: -1,
      message,
      help: 'Add what is missing, or change the schema.',
      constraint: aboutFields('missingColumns', needed),
    });
  }
  const found = fields.filter((field) => columns.has(field));
  const places = found.map((field) => columns.get(field) ?? 0);
  const moved = [...places].sort((a, b) => a - b).findIndex((column, index) => column !== places[index]);
  if (isInOrder && moved >= 0) {
    const message = `The columns are not in the schema's order: ${quoted(found[moved].name)} should come here.`;
    problems.push({
      column: Math.min(...places.slice(moved)),
      constraint: aboutFields('columnOrder', fields),
      message,
      help: schema.help.wrongOrder,
    });
  }
  return { columns, problems };
}

/** In CSVW the header has titles. Each field takes the title that the header has for it as its name, and is matched by that. */
function matchTitles(schema: Schema, written: readonly string[]): HeaderMatch {
  const { fields, reading } = schema;
  const names = written.map((name) => trimmed(name, fields.at(-1)?.csvw?.trim ?? 'none'));
  const inHeader = new Set(names);
  const titled = fields.map((field, at): Field => {
    const titles = field.csvw?.titles;
    // The standard takes any title for a column that has none, and an empty one for any column.
    const isInPlace = at < names.length && (!titles || names[at] === '' || titles.includes(names[at]));
    const name = isInPlace ? names[at] : (titles?.find((title) => inHeader.has(title)) ?? titles?.[0] ?? field.name);
    return { ...field, name, aliases: [field.name, ...(titles ?? [])] };
  });
  const { columns, problems } = matchNames({ ...schema, fields: titled }, names);
  const match: HeaderMatch = { columns: new Map(), problems };
  titled.forEach((field, at) => {
    const column = columns.get(field);
    if (column === undefined) return;
    match.columns.set(fields[at], column);
    if (field.csvw?.titles?.length !== 0 || names[column] !== field.name || field.name === '' || reading?.isHeaderLoose)
      return;
    problems.push({
      column,
      message: `The metadata gives the column ${quoted(field.name)} no title in the table's language, and CSVW matches a header only by titles.`,
      help: advice`Give it "titles": ${quoted(field.name)}, or use ${{ looseHeader: true }}.`,
      constraint: { name: 'columnName', limit: field.name },
    });
  });
  return match;
}

export function matchHeader(schema: Schema, names: readonly string[]): HeaderMatch {
  return schema.model.language === 'csvw' ? matchTitles(schema, names) : matchNames(schema, names);
}

/** Without a header, fields can only be matched by position. */
export function matchPositions({ fields, fieldsMatch }: Schema, width: number): HeaderMatch {
  const allowed = width > fields.length ? ['subset', 'partial'] : ['superset', 'partial'];
  const lacksNeeded = fields.slice(width).some((field) => field.sql && isNeeded(field));
  const message = `The records have ${counted(width, 'field')}, but the schema has ${fields.length}.`;
  return {
    columns: new Map(fields.slice(0, width).map((field, column) => [field, column])),
    problems:
      width === fields.length || (allowed.includes(fieldsMatch) && !lacksNeeded)
        ? []
        : [
            {
              column: 0,
              message,
              help: 'Is it the right schema?',
              constraint: { name: 'columnCount', limit: fields.length },
            },
          ],
  };
}
