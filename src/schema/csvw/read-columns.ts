import { quoted } from '../../common/visible-text';
import type { CsvwCellModel } from '../csvw-model';
import type { ColumnModel } from '../model';
import { isLanguageTag } from './annotations';
import { typeModelOf } from './cell-type';
import { Description, ignore, type Title } from './description';
import { type DatatypeReading, PLAIN_STRING, readDatatype } from './read-datatype';
import type { CsvwDialect } from './read-dialect';

/** The properties that a column takes from its schema, its table or its group, unless it has its own. */
export interface Inherited {
  datatype: DatatypeReading;
  default: string;
  lang: string;
  nulls: string[];
  isRequired: boolean;
  separator: string | null;
}

export const NOTHING_INHERITED: Inherited = {
  datatype: PLAIN_STRING,
  default: '',
  lang: 'und',
  nulls: [''],
  isRequired: false,
  separator: null,
};

export interface Columns {
  /** Those that the file has, the skipped ones first. */
  models: ColumnModel[];
  /** For each `name` that was given, the index in `models`. It is -1 for a virtual column. */
  indexes: Map<string, number>;
}

/** The syntax of a variable in a URI template. */
const NAME = /^(?![_.])(?!.*\.(\.|$))(?!.*%(?![\da-f]{2}))[\w.%]+$/i;

export function readInherited(description: Description, outer: Inherited): Inherited {
  for (const key of ['aboutUrl', 'propertyUrl', 'valueUrl']) description.string(key);
  description.boolean('ordered');
  description.choice('textDirection', ['ltr', 'rtl', 'auto', 'inherit']);
  const isSeparator = (value: unknown): value is string | null =>
    value === null || (typeof value === 'string' && value !== '');
  const separator = description.read('separator', isSeparator, 'null, or a string that is not empty');
  return {
    datatype: readDatatype(description.node.get('datatype'), description.context) ?? outer.datatype,
    default: description.string('default') ?? outer.default,
    lang: description.read('lang', isLanguageTag, 'a language tag, such as "en"') ?? outer.lang,
    nulls: description.strings('null') ?? outer.nulls,
    isRequired: description.boolean('required') ?? outer.isRequired,
    separator: separator === undefined ? outer.separator : separator,
  };
}

function readName(column: Description): string | undefined {
  const name = column.string('name');
  if (name === undefined || NAME.test(name)) return name;
  const help =
    'Use ASCII letters, digits and "_", and start with a letter or digit. The header\'s text belongs in "titles".';
  return ignore(
    column.node.get('name'),
    column.context,
    `${quoted(name)} is not a name that the standard allows`,
    help,
  );
}

/** `en` matches `en-US`, and `und` matches every language. */
function isInLanguage({ language }: Title, lang: string): boolean {
  const [a, b] = [language, lang].map((tag) => `${tag.toLowerCase()}-`);
  return a === 'und-' || b === 'und-' || a.startsWith(b) || b.startsWith(a);
}

function modelOf(
  name: string,
  titles: string[] | undefined,
  properties: Inherited,
  trim: CsvwDialect['trim'],
): ColumnModel {
  const { datatype, nulls, separator, isRequired } = properties;
  const csvw: CsvwCellModel = { ...datatype.model, trim, default: properties.default, nulls, titles };
  const type = typeModelOf(datatype.model);
  if (separator === null)
    return { name, type, missingValues: nulls, isRequired, constraints: datatype.constraints, csvw };
  return {
    name,
    type: { name: 'list', delimiter: separator, item: type },
    // An empty cell is an empty list, which a required column must not have.
    missingValues: [...new Set([...nulls, ''])],
    isRequired,
    constraints: datatype.constraints.map((constraint) => ({ kind: 'each-item', constraint })),
    csvw: { ...csvw, separator },
  };
}

export function readColumns(schema: Description, outer: Inherited, { trim, skipColumns }: CsvwDialect): Columns {
  const models = Array.from({ length: skipColumns }, (_, index) =>
    modelOf(`_skipped.${index + 1}`, undefined, NOTHING_INHERITED, 'none'),
  );
  const indexes = new Map<string, number>();
  const columns = schema.objects('columns').map((node) => new Description(node, 'Column', schema.context));
  const names = columns.map(readName);
  const taken = new Set(names);
  let hasVirtual = false;
  columns.forEach((column, at) => {
    const [name, titles, properties] = [names[at], column.titles(), readInherited(column, outer)];
    column.boolean('suppressOutput');
    const isVirtual = column.boolean('virtual') ?? false;
    if (hasVirtual && !isVirtual) column.node.fail('comes after a virtual column. Virtual columns must be the last.');
    hasVirtual = isVirtual;
    if (name !== undefined && indexes.has(name))
      column.node.get('name').fail(`another column is named ${quoted(name)} too.`);
    if (name !== undefined) indexes.set(name, isVirtual ? -1 : models.length);
    if (isVirtual) return;
    const title = titles?.find(({ text }) => !taken.has(text))?.text;
    taken.add(name ?? title);
    const allowed = titles?.filter((each) => isInLanguage(each, properties.lang)).map(({ text }) => text);
    // A column that has a name but no title matches no header, and one that has neither matches any.
    models.push(
      modelOf(name ?? title ?? `_col.${at + 1}`, allowed ?? (name === undefined ? undefined : []), properties, trim),
    );
  });
  return { models, indexes };
}
