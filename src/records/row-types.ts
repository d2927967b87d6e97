// The types of the rows that `cast` gives, worked out from a Table Schema that was written `as const`.

interface TypesByName {
  string: string;
  any: string;
  /** An integer beyond 2^53 is a bigint. */
  integer: number | bigint;
  /** A number that a double would round stays text. */
  number: number | string;
  boolean: boolean;
  date: Date;
  /** A time that is finer than a millisecond, and a leap second, stay text. */
  datetime: Date | string;
  time: string;
  year: number;
  yearmonth: string;
  duration: string;
  list: unknown[];
  array: unknown[];
  object: Record<string, unknown>;
  geojson: Record<string, unknown>;
  geopoint: [lon: number | string, lat: number | string];
}

type ConstraintName =
  | 'required'
  | 'unique'
  | 'enum'
  | 'minimum'
  | 'maximum'
  | 'exclusiveMinimum'
  | 'exclusiveMaximum'
  | 'minLength'
  | 'maxLength'
  | 'pattern'
  | 'jsonSchema';

/** Whether a number is a literal of at most 15 characters, all of which a double holds. */
type IsShort<Text extends string, Seen extends 0[] = []> = Text extends ''
  ? true
  : Text extends `${infer First}${infer Rest}`
    ? First extends 'e'
      ? false
      : Seen['length'] extends 15
        ? false
        : IsShort<Rest, [...Seen, 0]>
    : false;

type IntegerOf<Field> = Field extends {
  constraints: { minimum: infer Least extends number; maximum: infer Most extends number };
}
  ? [IsShort<`${Least}`>, IsShort<`${Most}`>] extends [true, true]
    ? number
    : TypesByName['integer']
  : TypesByName['integer'];

type TextOf<Field> = Field extends { constraints: { enum: readonly (infer Choice extends string)[] } }
  ? Choice
  : string;

type ItemOf<Field> = Field extends { itemType: infer Name }
  ? Name extends keyof TypesByName
    ? TypesByName[Name]
    : unknown
  : string;

type ValueOf<Field> = Field extends { type: infer Name }
  ? Name extends 'string'
    ? TextOf<Field>
    : Name extends 'integer'
      ? IntegerOf<Field>
      : Name extends 'list'
        ? ItemOf<Field>[]
        : Name extends keyof TypesByName
          ? TypesByName[Name]
          : unknown
  : TextOf<Field>;

type KeyNames<Schema> = Schema extends { primaryKey: infer Key }
  ? Key extends readonly (infer Name)[]
    ? Name
    : Key
  : never;

type IsRequired<Field, Schema> = Field extends { constraints: { required: true } }
  ? true
  : string extends KeyNames<Schema>
    ? false
    : Field extends { name: KeyNames<Schema> }
      ? true
      : false;

/** With `lenient`, a faulty record is returned too, and keeps the text of a value that cannot be cast. */
type CellOf<Field, Schema, IsLenient> = true extends IsLenient
  ? ValueOf<Field> | string | null
  : ValueOf<Field> | (IsRequired<Field, Schema> extends true ? never : null);

/** The row that `cast` and `columns: true` give for a schema. Its values are unknown unless the schema is `as const`. */
export type SchemaRow<Schema, IsLenient extends boolean = false> = Schema extends {
  fields: readonly (infer Field extends { name: string })[];
}
  ? string extends Field['name']
    ? Record<string, unknown>
    : { [Each in Field as Each['name']]: CellOf<Each, Schema, IsLenient> }
  : Record<string, unknown>;

/** A name that is not a literal cannot be checked by the compiler. */
type Unknown<Given, Names> = string extends Given ? never : Exclude<Extract<Given, string>, Names>;

type Misspelt<Field> =
  | (Field extends { type: infer Name } ? Unknown<Name, keyof TypesByName> : never)
  | (Field extends { itemType: infer Name } ? Unknown<Name, keyof TypesByName> : never)
  | (Field extends { constraints: infer Given } ? Unknown<keyof Given, ConstraintName> : never);

/**
 * Makes the compiler refuse a schema with a misspelt type or constraint. This holds only with `cast`, since without it
 * a schema may name types that are not checked. `Cast` and `Field` are inferred on their own, because a condition on the
 * type of all options could not be met by a caller that is itself generic in that type.
 */
export type CheckedSchema<Cast, Field> = {
  cast?: Cast | undefined;
  schema?: object | string | { fields: readonly Field[] } | undefined;
} & ([Cast] extends [true]
  ? [Misspelt<Field>] extends [never]
    ? unknown
    : { schema: { hasMisspeltName: Misspelt<Field> } }
  : unknown);
