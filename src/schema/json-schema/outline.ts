// What can be read from a plain schema without a value: the columns that it names, and the types that it gives them.

import { isPlainObject } from '../../common/plain-object';
import { compileRegExp, regExpFault } from '../checks/regexp';
import { type JsonSchema, NUMBER_KEYWORDS, type Subschema } from './keywords';

/** `number` stands for the numbers that are not integers, so a schema's `number` is both of these. */
export type JsonType = 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object' | 'null';

/** How the cells of one column are cast. */
export interface ColumnTypes {
  /** The types that a value can have under every condition. Undefined if it can have any. */
  allowed: Set<JsonType> | undefined;
  /** The types that a cell is tried as. */
  tried: Set<JsonType>;
  /** One part of the schema wants text and another does not, so a cell that looks like a number may be meant as text. */
  mayBeText: boolean;
  /** The strings of its `enum` and `const`. */
  listedTexts: Set<string>;
}

const CONDITIONAL_KEYWORDS = ['anyOf', 'oneOf', 'if', 'then', 'else', 'not'];

export const listOf = (value: unknown): unknown[] => (value === undefined ? [] : [value].flat());
export const entriesOf = (value: unknown): [string, unknown][] => (isPlainObject(value) ? Object.entries(value) : []);
export const namesIn = (value: unknown): string[] => listOf(value).filter((name) => typeof name === 'string');

function typeOfValue(value: unknown): JsonType {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : (typeof value as JsonType);
}

export function listedValues(part: Subschema): unknown[] | undefined {
  return 'const' in part ? [part.const] : Array.isArray(part.enum) ? part.enum : undefined;
}

/** The types that a schema's own keywords name. */
function ownTypes(part: Subschema): JsonType[] | undefined {
  // A listed 1 is also met by the cell 1.0, which is a number and no integer.
  const listed = listedValues(part)?.flatMap((value): JsonType[] =>
    typeof value === 'number' ? ['integer', 'number'] : [typeOfValue(value)],
  );
  if (part.type === undefined) return listed;
  const types = listOf(part.type) as JsonType[];
  return [
    ...types,
    ...(types.includes('number') ? ['integer' as const] : []),
    ...(part.nullable ? ['null' as const] : []),
  ];
}

function hasPatternFor(name: string): (entry: [string, unknown]) => boolean {
  return ([pattern]) => regExpFault(pattern) !== undefined || compileRegExp(pattern)(name);
}

/** The schemas that one part gives a property by its name or by a pattern. */
export function declaredIn(part: Subschema, name: string): unknown[] {
  const named = isPlainObject(part.properties) && Object.hasOwn(part.properties, name) ? [part.properties[name]] : [];
  return [
    ...named,
    ...entriesOf(part.patternProperties)
      .filter(hasPatternFor(name))
      .map(([, schema]) => schema),
  ];
}

export class Outline {
  constructor(private readonly definitions: Record<string, JsonSchema>) {}

  /** These schemas, and all that a value must meet with them whatever it is. */
  sureParts(schemas: readonly unknown[]): Subschema[] {
    return this.partsOf(schemas, (part) => listOf(part.allOf));
  }

  /** As `sureParts`, with those that a value must meet only under a condition, and the conditions. */
  allParts(schemas: readonly unknown[]): Subschema[] {
    return this.partsOf(schemas, (part) => [
      ...['allOf', ...CONDITIONAL_KEYWORDS].flatMap((key) => listOf(part[key])),
      ...[part.dependentSchemas, part.dependencies].flatMap(entriesOf).map(([, schema]) => schema),
    ]);
  }

  /** As `sureParts`, for a value that is not null: of a choice between null and one schema, that schema is sure. */
  valueParts(schemas: readonly unknown[]): Subschema[] {
    return this.partsOf(schemas, (part) => [...listOf(part.allOf), ...listOf(onlyBranchOf(part))]);
  }

  /** The names of the properties that a schema speaks of, in its order. */
  propertyNames(schema: unknown): string[] {
    const parts = this.allParts([schema]);
    const dependencies = parts.flatMap((part) =>
      [part.dependentRequired, part.dependencies, part.dependentSchemas].flatMap(entriesOf),
    );
    return [
      ...new Set([
        ...parts.flatMap((part) => entriesOf(part.properties).map(([name]) => name)),
        ...parts.flatMap((part) => namesIn(part.required)),
        ...dependencies.flatMap(([name, needed]) => [name, ...namesIn(needed)]),
      ]),
    ];
  }

  /** The schemas that these parts of a row give one property. */
  schemasOf(name: string, parts: readonly Subschema[]): unknown[] {
    return parts.flatMap((part) => {
      const declared = declaredIn(part, name);
      return declared.length > 0 ? declared : listOf(part.additionalProperties);
    });
  }

  typesOf(name: string, row: JsonSchema): ColumnTypes {
    const rowParts = this.allParts([row]);
    const allowed = this.allowedTypes({ allOf: this.schemasOf(name, this.sureParts([row])) }, []);
    const declared = this.schemasOf(name, rowParts);
    const parts = this.allParts(declared.length > 0 ? declared : rowParts.map((part) => part.unevaluatedProperties));
    // Without a type, a bound would hold for no cell at all.
    const named = parts.map(
      (part) =>
        ownTypes(part) ?? (NUMBER_KEYWORDS.some((key) => key in part) ? ['integer' as const, 'number' as const] : []),
    );
    const tried = allowed ?? new Set<JsonType>([...named.flat(), 'string']);
    const wantsText = named.some(
      (types) => types.includes('string') && types.every((type) => type === 'string' || type === 'null'),
    );
    const listedTexts = new Set(parts.flatMap((part) => namesIn(listedValues(part))));
    return { allowed, tried, mayBeText: wantsText && tried.has('string'), listedTexts };
  }

  /** `outer` holds the schemas that led here, so that a loop of references ends. */
  private allowedTypes(schema: unknown, outer: readonly unknown[]): Set<JsonType> | undefined {
    if (schema === false) return new Set();
    if (!isPlainObject(schema) || outer.includes(schema)) return undefined;
    const typesOf = (part: unknown): JsonType[] | undefined => {
      const types = this.allowedTypes(part, [...outer, schema]);
      return types && [...types];
    };
    const unions = [schema.anyOf, schema.oneOf].filter(Array.isArray).map((branches) => branches.map(typesOf));
    const limits = [
      ownTypes(schema),
      ...[this.definitions[schema.$ref as string], ...listOf(schema.allOf)].map(typesOf),
      ...unions.map((branches) => (branches.includes(undefined) ? undefined : (branches.flat() as JsonType[]))),
    ].filter((types) => types !== undefined);
    return limits.length > 0
      ? new Set(limits[0].filter((type) => limits.every((types) => types.includes(type))))
      : undefined;
  }

  private partsOf(schemas: readonly unknown[], partsIn: (part: Subschema) => unknown[]): Subschema[] {
    const parts = new Set(schemas.filter(isPlainObject));
    for (const part of parts)
      for (const inner of [this.definitions[part.$ref as string], ...partsIn(part)])
        if (isPlainObject(inner)) parts.add(inner);
    return [...parts];
  }
}

/** The schema beside null in `anyOf: [schema, { type: "null" }]`, which is how many tools write an optional value. */
export function onlyBranchOf(part: Subschema): unknown {
  const others = listOf(part.anyOf).filter((branch) => !isPlainObject(branch) || branch.type !== 'null');
  return others.length === 1 ? others[0] : undefined;
}
