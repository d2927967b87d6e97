import type { BrokenConstraint } from '../../common/broken-constraint';
import { quoted, visible } from '../../common/visible-text';
import { counted, listed, type SchemaWording } from '../../common/wording';
import { isMissingWord } from '../../values/missing';
import { compileConstraint } from '../checks/constraints';
import { compileType } from '../checks/types';
import { anyType } from '../checks/types/text';
import type { RowFault } from '../front-end';
import { type ConstraintModel, PLAIN_NUMBER } from '../model';
import type { Cause } from './causes';
import { FORMAT_NOUNS } from './formats';
import { listOf } from './outline';
import { literalOf } from './read-column';

interface Explanation {
  /** Completes "The value ...". */
  fault: string;
  help: string;
  constraint: BrokenConstraint;
}

/** A record, as the messages need it. */
export interface RowText {
  /** Undefined if the file has no such column. */
  textOf(name: string): string | undefined;
  /** What a message calls the column, in quotes. */
  labelOf(name: string): string;
  /** The columns that a schema speaks of. */
  namesIn(schema: unknown): string[];
}

export const TYPE_NOUNS: Record<string, string> = {
  string: 'text',
  integer: 'an integer',
  number: 'a number',
  boolean: 'a boolean',
  array: 'a JSON array',
  object: 'a JSON object',
  null: 'empty',
};

const MISSING_KEYWORDS = ['required', 'dependentRequired', 'dependencies'];
const GENERAL_HELP = 'Correct the value, or the schema.';
const MOST_NAMED = 4;

const keywordOf = ({ error }: Cause): string => error.keyword;
const unique = <Item>(items: Item[]): Item[] => [...new Set(items)];
const listNames = (names: string[], conjunction: 'and' | 'or'): string =>
  listed(unique(names).map(quoted), conjunction);

/** The causes of all branches of a choice, if each has one of these keywords. */
function branchesWith({ branches = [] }: Cause, keywords: string[]): Cause[] | undefined {
  const all = branches.flat();
  return all.length > 0 && all.every((cause) => keywords.includes(keywordOf(cause))) ? all : undefined;
}

export function missingColumnOf(cause: Cause): string | undefined {
  return cause.path.length === 0 && MISSING_KEYWORDS.includes(keywordOf(cause))
    ? String(cause.error.params.missingProperty)
    : undefined;
}

/** The column that a cause is about, if it is about one. */
export function columnOf(cause: Cause): string | undefined {
  const { additionalProperty, unevaluatedProperty, propertyName } = cause.error.params as Record<
    string,
    string | undefined
  >;
  return cause.path[0] ?? missingColumnOf(cause) ?? additionalProperty ?? unevaluatedProperty ?? propertyName;
}

export function problemOf(cause: Cause): RowFault['problem'] {
  if (cause.path.length === 0)
    return missingColumnOf(cause) !== undefined || branchesWith(cause, MISSING_KEYWORDS) ? 'required' : 'constraint';
  const isType = ['type', 'format'].includes(keywordOf(cause)) || branchesWith(cause, ['type', 'format']);
  return isType && cause.path.length === 1 ? 'type' : 'constraint';
}

export function typeHelp(text: string): string {
  return text.trim() === '' || isMissingWord(text)
    ? `If ${quoted(text)} means no value, leave the field empty.`
    : 'Correct the value, or the property\'s "type" or "format" in the schema.';
}

/** A keyword that the model has too gets the model's words. */
function explainAsModel(model: ConstraintModel, value: unknown): Explanation {
  const isNumber =
    model.kind === 'bound' ||
    (typeof value === 'number' &&
      model.kind === 'choices' &&
      model.allowed.every(({ canonical }) => !isNaN(+canonical)));
  const { explain, asData } = compileConstraint(model, isNumber ? compileType(PLAIN_NUMBER) : anyType);
  const { canonical, spelling } = literalOf(value);
  return { ...explain(canonical, spelling), constraint: asData };
}

function explainTypes(causes: Cause[], value: unknown): Explanation {
  const wanted = causes.flatMap(({ error }) => listOf(error.schema) as string[]);
  const names = unique(wanted.some((name) => name !== 'null') ? wanted.filter((name) => name !== 'null') : wanted);
  const text = literalOf(value).spelling;
  const hasSpaces = text !== text.trim() && text.trim() !== '';
  return {
    fault: `is not ${listed(
      names.map((name) => TYPE_NOUNS[name] ?? FORMAT_NOUNS[name]),
      'or',
    )}`,
    help: hasSpaces ? 'Remove the spaces around it.' : typeHelp(text),
    constraint: {
      name: causes.every((cause) => keywordOf(cause) === 'format') ? 'format' : 'type',
      limit: names.length > 1 ? names : names[0],
    },
  };
}

function explainListed(causes: Cause[], value: unknown): Explanation {
  const values = causes.flatMap(({ error }) =>
    error.keyword === 'enum' ? (error.schema as unknown[]) : [error.schema],
  );
  const allowed = values.filter((each) => each !== null).map(literalOf);
  if (allowed.length === 1)
    return { ...explainAsModel({ kind: 'choices', allowed }, value), help: `Use ${quoted(allowed[0].spelling)}.` };
  return allowed.length > 0
    ? explainAsModel({ kind: 'choices', allowed }, value)
    : { fault: 'is not empty', help: GENERAL_HELP, constraint: { name: 'enum', limit: values } };
}

function faultOf(cause: Cause): string {
  const { keyword, params, data, schema } = cause.error;
  const size = (unit: string): string =>
    `has ${counted(Object.keys(data as object).length, unit)}, but must have at ${keyword.startsWith('min') ? 'least' : 'most'} ${params.limit}`;
  switch (keyword) {
    case 'multipleOf':
      return `is not a multiple of ${schema}`;
    case 'minItems':
    case 'maxItems':
      return size('item');
    case 'minProperties':
    case 'maxProperties':
      return size(cause.path.length > 0 ? 'key' : 'value');
    case 'items':
    case 'additionalItems':
    case 'unevaluatedItems':
      return `has more than ${counted(Number(params.limit ?? params.len), 'item')}`;
    case 'uniqueItems':
      return 'has the same item twice';
    case 'contains':
      return 'does not have as many items of one kind as "contains" asks for';
    case 'required':
    case 'dependentRequired':
    case 'dependencies':
      return `lacks the key ${quoted(String(params.missingProperty))}`;
    case 'additionalProperties':
    case 'unevaluatedProperties':
    case 'propertyNames':
      return cause.path.length > 0
        ? `has the key ${quoted(columnOf({ ...cause, path: [] }) ?? '')}, which is not allowed`
        : 'is not allowed';
    case 'anyOf':
    case 'oneOf':
      return cause.branches
        ? `fits none of the choices in "${keyword}"`
        : 'fits more than one of the choices in "oneOf"';
    case 'not':
      return 'is ruled out by "not"';
    default:
      return 'is not allowed';
  }
}

function explain(cause: Cause): Explanation {
  const { keyword, params, data, schema } = cause.error;
  const side = /^min|Minimum/.test(keyword) ? 'least' : 'most';
  const causesWith = (keywords: string[]): Cause[] | undefined =>
    keywords.includes(keyword)
      ? [cause]
      : cause.path.length > 0
        ? branchesWith(cause, keywords)?.filter(({ path }) => path.length === cause.path.length)
        : undefined;
  const [types, lists] = [causesWith(['type', 'format']), causesWith(['enum', 'const'])];
  if (types?.length) return explainTypes(types, data);
  if (lists?.length) return explainListed(lists, data);
  if (params.comparison)
    return explainAsModel(
      { kind: 'bound', side, isInclusive: String(params.comparison).endsWith('='), limit: literalOf(params.limit) },
      data,
    );
  if (keyword.endsWith('Length')) return explainAsModel({ kind: 'length', side, limit: Number(params.limit) }, data);
  if (keyword === 'pattern') return explainAsModel({ kind: 'regexp', pattern: String(schema) }, data);
  const reasons =
    cause.path.length > 0 ? unique((cause.branches ?? []).map(([first]) => `it ${explain(first).fault}`)) : [];
  return {
    fault: faultOf(cause),
    help: reasons.length > 0 ? `Correct one of these: ${reasons.slice(0, MOST_NAMED).join('; ')}.` : GENERAL_HELP,
    constraint: {
      name: keyword === 'false schema' ? 'not' : keyword,
      limit: typeof schema === 'object' ? true : schema,
    },
  };
}

/** ` when "kind" is "paired"`, or nothing. */
function conditionOf({ condition, error: { keyword, params }, path }: Cause, row: RowText): string {
  if (path.length === 0 && keyword !== 'required' && params.property)
    return ` when ${quoted(String(params.property))} has one`;
  const facts = row
    .namesIn(condition)
    .map((name) => `${quoted(name)} is ${row.textOf(name) ? quoted(row.textOf(name) ?? '') : 'empty'}`);
  return facts.length > 0 && facts.length <= MOST_NAMED ? ` when ${listed(facts, 'and')}` : '';
}

function describeRecord(cause: Cause, row: RowText): SchemaWording {
  const { fault, constraint } = explain(cause);
  const when = conditionOf(cause, row);
  if (branchesWith(cause, MISSING_KEYWORDS) && cause.branches?.every(({ length }) => length === 1)) {
    const names = listNames(
      cause.branches.map(([first]) => missingColumnOf(first) ?? ''),
      'or',
    );
    return {
      message: `Column ${names} requires a value${when}, but none has one.`,
      help: 'Fill one in, or remove the record.',
      constraint,
    };
  }
  const { keyword, schema } = cause.error;
  const names = row.namesIn({ [keyword]: schema });
  const help =
    names.length > 0
      ? `Look at ${listNames(names.slice(0, 2 * MOST_NAMED), 'and')}.`
      : 'Correct the record, or the schema.';
  return { message: `This record ${fault}${when}.`, help, constraint };
}

function describeInOwnWords(cause: Cause, row: RowText): SchemaWording {
  const column = columnOf(cause);
  if (column === undefined) return describeRecord(cause, row);
  const [text, when] = [row.textOf(column), conditionOf(cause, row)];
  if (missingColumnOf(cause) !== undefined) {
    return {
      message: `Column ${row.labelOf(column)} requires a value${when}, but ${text === undefined ? 'the file has no such column' : 'this field is empty'}.`,
      help: text === undefined ? 'Add the column, or remove the record.' : 'Fill it in, or remove the record.',
      constraint: { name: 'required', limit: true },
    };
  }
  const { fault, help, constraint } = explain(cause);
  const inner = cause.path.length > 1 ? `has a part, at /${visible(cause.path.slice(1).join('/'))}, that ` : '';
  return {
    message: `${quoted(text ?? '')} in column ${row.labelOf(column)} ${inner}${fault}${when}.`,
    help,
    constraint,
  };
}

/** A schema's own `errorMessage`, as ajv-errors and nf-schema have it, becomes the help. */
export function describe(cause: Cause, row: RowText): SchemaWording {
  const wording = describeInOwnWords(cause, row);
  const own: unknown = missingColumnOf(cause) === undefined && cause.error.parentSchema?.errorMessage;
  return typeof own === 'string' && own !== '' ? { ...wording, help: visible(own) } : wording;
}
