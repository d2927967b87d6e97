import type { ErrorObject } from 'ajv';
import { didYouMean } from '../../common/nearest';
import { isPlainObject } from '../../common/plain-object';
import { quoted } from '../../common/visible-text';
import { listed } from '../../common/wording';
import { DescriptorNode } from '../descriptor/descriptor-node';
import { Notices } from '../descriptor/notices';
import { misspeltOrShortWord } from '../descriptor/spelling';
import type { KeyModel, RowSchemaModel, SchemaModel } from '../model';
import { splitReferencedFiles } from '../referenced-files';
import { Documents } from './documents';
import { type JsonSchema, KEY_KEYWORDS, type Subschema, UNCHECKED } from './keywords';
import { entriesOf, listOf, Outline } from './outline';
import { type Draft, draftOf, PlainSchema } from './plain-schema';
import { readColumn } from './read-column';
import { TYPE_NOUNS } from './wording';
import { validatorsOf } from './row-check';
import { canGenerateCode, faultsOfSchema } from './validators';

/** What the model takes from the schema of an array of rows. */
const TABLE_KEYWORDS = [
  'type',
  'items',
  'minItems',
  'maxItems',
  'uniqueItems',
  '$ref',
  'allOf',
  'errorMessage',
  UNCHECKED,
  ...KEY_KEYWORDS,
];
/** The keywords of a row that its columns and its header can stand for. */
const COLUMN_KEYWORDS = ['type', 'properties', 'required', '$ref', 'allOf', 'errorMessage', ...KEY_KEYWORDS];

function describeMalformed({ keyword, params, data, message }: ErrorObject): string {
  if (keyword === 'type') {
    const types = String(params.type).split(',');
    const nouns: Record<string, string> = {
      ...TYPE_NOUNS,
      string: 'a string',
      array: 'a list',
      object: 'an object',
      boolean: 'true or false',
    };
    return `must be ${listed(
      types.map((type) => nouns[type]),
      'or',
    )}.`;
  }
  if (keyword !== 'enum') return `${message?.replace('NOT', 'not')}.`;
  const choices = params.allowedValues as string[];
  const meant = misspeltOrShortWord(String(data), choices);
  return `${quoted(String(data))} is not supported. ${meant ? `Did you mean "${meant}"?` : `Use ${listed(choices, 'or')}.`}`;
}

function checkWellFormed({ definitions, sources }: PlainSchema, draft: Draft): void {
  for (const schema of Object.values(definitions)) {
    // Where a keyword has several forms, the deepest error is about the form that was meant.
    const [error] = faultsOfSchema(schema, draft).sort((a, b) => b.instancePath.length - a.instancePath.length);
    let node = sources.get(schema);
    if (!error || !node) continue;
    for (const step of error.instancePath.split('/').slice(1))
      node = Array.isArray(node.value)
        ? node.items()[Number(step)]
        : node.get(step.replaceAll('~1', '/').replaceAll('~0', '~'));
    node.fail(describeMalformed(error));
  }
}

/** A schema that needs itself to judge the very same value never ends. */
function checkForLoops({ definitions, sources }: PlainSchema, outline: Outline): void {
  for (const [name, schema] of Object.entries(definitions)) {
    const loop = outline.allParts([schema]).find((part) => part.$ref === name);
    sources.get(loop)?.fail('refers to itself without end. Remove the "$ref" that makes the loop.');
  }
}

const isArraySchema = (part: Subschema): boolean => 'items' in part || String(part.type) === 'array';

function checkRow(row: JsonSchema, root: DescriptorNode, { sources }: PlainSchema, outline: Outline): void {
  const other = outline.sureParts([row]).find(({ type }) => type !== undefined && !listOf(type).includes('object'));
  sources.get(other)?.get('type').fail('must be "object", since a row is an object with a property for each column.');
  if (
    outline.allParts([row]).every((part) => Object.keys(part).every((key) => ['type', 'allOf', '$ref'].includes(key)))
  )
    root.fail('says nothing of any column. Give a row its "properties", or an array of rows its "items".');
}

function readKeys(
  parts: readonly Subschema[],
  names: string[],
  { sources }: PlainSchema,
  notices: Notices,
): KeyModel[] {
  const nodes = parts.flatMap((part) =>
    KEY_KEYWORDS.flatMap((key) => (key in part && sources.get(part)?.get(key)) || []),
  );
  return nodes.flatMap((node) => {
    const items = node.oneOrMore();
    if (items.every(({ value }) => typeof value === 'string')) {
      const indexOf = (item: DescriptorNode, name: string = item.string()): number =>
        names.includes(name)
          ? names.indexOf(name)
          : item.fail(`there is no property ${quoted(name)}.${didYouMean(name, names)}`);
      return [items.map((item) => indexOf(item))];
    }
    notices.add(node, 'it gives a column by its number', "Give the column's name.", 'schema-unique');
    return [];
  });
}

function noteUnusedKeywords(
  tableParts: readonly Subschema[],
  used: readonly Subschema[],
  { sources }: PlainSchema,
  notices: Notices,
): void {
  for (const [part, node] of sources as Map<Subschema, DescriptorNode>) {
    const ofTable = tableParts.includes(part) ? Object.keys(part).filter((key) => !TABLE_KEYWORDS.includes(key)) : [];
    for (const key of ofTable)
      notices.add(
        node.get(key),
        'it is about the array as a whole',
        'Put it in "items" if it is about each row, or write a check.',
        'schema-constraint',
      );
    for (const key of used.includes(part) ? [] : KEY_KEYWORDS.filter((each) => each in part))
      notices.add(node.get(key), 'it has no effect here', 'Put it beside the row\'s "properties".', 'schema-unique');
  }
}

function readRowCount(tableParts: readonly Subschema[]): SchemaModel['rowCount'] {
  const limitsOf = (key: string): number[] =>
    tableParts.map((part) => part[key]).filter((limit) => typeof limit === 'number');
  const [least, most] = [limitsOf('minItems'), limitsOf('maxItems')];
  return {
    ...(least.length > 0 && { least: Math.max(...least) }),
    ...(most.length > 0 && { most: Math.min(...most) }),
  };
}

/** Makes the model of a JSON Schema of a row, or of an array of rows. Throws an `OptionError` where it is malformed. */
export function readModel(content: object, place: string): SchemaModel {
  const [own, files] = splitReferencedFiles(content);
  const root = new DescriptorNode(own, place);
  const notices = new Notices(({ path }) =>
    path.startsWith(place) && !path.includes('#') ? `schema.${path.slice(place.length).replace(/^\./, '')}` : path,
  );
  const documents = new Documents(root, files);
  const draft = draftOf(root);
  const plain = new PlainSchema(root, draft, documents, notices);
  const { definitions, sources } = plain;
  const outline = new Outline(definitions);
  const canRunAjv = canGenerateCode();
  if (canRunAjv) checkWellFormed(plain, draft);
  checkForLoops(plain, outline);

  const [whole] = Object.values(definitions);
  const tableParts = outline.sureParts([whole]).some(isArraySchema) ? outline.sureParts([whole]) : [];
  sources
    .get(tableParts.find(({ items }) => Array.isArray(items)))
    ?.get('items')
    .fail('must be one schema, which is that of every row.');
  const row = tableParts.length > 0 ? { allOf: [true, ...tableParts.flatMap(({ items }) => listOf(items))] } : whole;
  checkRow(row, root, plain, outline);
  const rowParts = outline.sureParts([row]);
  const names = outline.propertyNames(row);
  const readings = names.map((name) => readColumn(name, row, outline, sources));
  const isAboutColumns = ([key, value]: [string, unknown]): boolean =>
    key === 'allOf'
      ? !listOf(value).includes(false)
      : COLUMN_KEYWORDS.includes(key) || (key === 'additionalProperties' && !isPlainObject(value));
  const isSaidByColumns =
    readings.every(({ isComplete }) => isComplete) && rowParts.flatMap(entriesOf).every(isAboutColumns);
  const uniqueKeys = readKeys([...tableParts, ...rowParts], names, plain, notices);
  noteUnusedKeywords(tableParts, [...tableParts, ...rowParts], plain, notices);

  const rowSchema: RowSchemaModel = { draft, definitions, row, isSaidByColumns };
  if (canRunAjv) {
    try {
      validatorsOf(rowSchema).errorsOf(row, {});
    } catch (error) {
      root.fail(`cannot be compiled: ${(error as Error).message}.`);
    }
  } else if (!isSaidByColumns) {
    notices.all.push({
      message:
        'Only the types, bounds, lengths, patterns and listed values of single columns were checked, because code generation is forbidden here.',
      help: "The rest of a JSON Schema needs ajv, which needs 'unsafe-eval' in a page's security policy.",
    });
  }
  const isClosed = rowParts.some((part) => part.additionalProperties === false && !part.patternProperties);
  return {
    language: 'json-schema',
    columns: readings.map(({ column }) => column),
    fieldsMatch: isClosed ? 'superset' : 'partial',
    ignoresHeaderCase: false,
    uniqueKeys,
    foreignKeys: [],
    hasUniqueRows: tableParts.some(({ uniqueItems }) => uniqueItems === true),
    ...(tableParts.length > 0 && { rowCount: readRowCount(tableParts) }),
    ...(canRunAjv && { rowSchema }),
    notices: notices.all,
  };
}
