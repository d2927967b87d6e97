// Compiled by row-types.test.ts, and never run.
import { lint, parse, parseAndLint, type Parsed, type ParseOptions, parseStream, type SchemaRow } from 'csv-lint';
import { parseFile } from 'csv-lint/node';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Same<Actual, Expected> extends true ? [] : [never]): void;
};

const schema = {
  fields: [
    { name: 'id', type: 'integer' },
    { name: 'qty', type: 'integer', title: 'Quantity', constraints: { required: true, minimum: 1, maximum: 999 } },
    { name: 'big', type: 'integer', constraints: { minimum: 0, maximum: 1e20 } },
    { name: 'price', type: 'number', unit: 'EUR' },
    { name: 'size', type: 'string', constraints: { enum: ['S', 'M'] } },
    { name: 'day', type: 'date', format: '%d/%m/%Y', constraints: { required: true } },
    { name: 'paid', type: 'boolean' },
    { name: 'tags', type: 'list', itemType: 'boolean' },
    { name: 'note' },
  ],
  primaryKey: ['id'],
} as const;
const typed = { schema, columns: true, cast: true } as const;

const [row] = parse('', { schema, columns: true, cast: true });
typeOf(row).is<{
  id: number | bigint;
  qty: number;
  big: number | bigint | null;
  price: number | string | null;
  size: 'S' | 'M' | null;
  day: Date;
  paid: boolean | null;
  tags: boolean[] | null;
  note: string | null;
}>();
typeOf(row).is<SchemaRow<typeof schema>>();
// @ts-expect-error There is no such field.
void row.qtty;

for await (const each of parseStream([''], typed)) typeOf(each).is<typeof row>();
typeOf((await parseFile('', typed))[0]).is<typeof row>();
typeOf(parseAndLint('', typed).rows[0]).is<typeof row>();
typeOf(parse('', { ...typed, raw: true })[0].record).is<typeof row>();
typeOf(parse('', { ...typed, lenient: true })[0].qty).is<number | string | null>();
typeOf(parse('', { ...typed, nullValue: 0n })[0].day).is<Date | 0n>();
typeOf(parse('', { ...typed, converters: 'all' })[0]).is<Record<string, unknown>>();
typeOf(parse('', { ...typed, columns: ['qty', 'day'] })[0].day).is<Date>();
typeOf(parse('', { ...typed, columns: ['qty', 'other'] })[0].qty).is<unknown>();
typeOf(parse('', { schema, cast: true })[0]).is<unknown[]>();
typeOf(parse('', { columns: true, cast: true, schema: { fields: [{ name: 'a', type: 'year' }] } })[0]).is<{
  a: number | null;
}>();

const wrongType = { fields: [{ name: 'id' }, { name: 'qty', type: 'interger' }] } as const;
const wrongConstraint = { fields: [{ name: 'id' }, { name: 'qty', constraints: { minimun: 1 } }] } as const;
// @ts-expect-error The type is misspelt.
parse('', { ...typed, schema: wrongType });
// @ts-expect-error The constraint is misspelt.
parseAndLint('', { ...typed, schema: wrongConstraint });
// @ts-expect-error The type is misspelt.
parseStream([''], { cast: true, schema: { fields: [{ name: 'a', type: 'strnig' }] } });

// A schema that the compiler cannot see into is accepted, and its values are unknown.
const loaded = { fields: [{ name: 'id', type: 'integer' }] };
typeOf(parse('', { ...typed, schema: loaded })[0]).is<Record<string, unknown>>();
typeOf(parse('', { ...typed, schema: 'CREATE TABLE t (id int)' })[0]).is<Record<string, unknown>>();
typeOf(parse('', { ...typed, schema: JSON.parse('') as object })[0]).is<Record<string, unknown>>();
const upload = <const Schema extends object>(own: Schema) =>
  parseAndLint('', { schema: own, columns: true, cast: true });
typeOf(upload(schema).rows[0].day).is<Date>();

// Without `cast`, nothing changes.
typeOf(parse('', { schema, columns: true })[0]).is<Record<string, string>>();
typeOf(parse('', { schema: { fields: [{ name: 'a', type: 'varchar' }] } })[0]).is<string[]>();
lint('', { schema: wrongType });
export function read<Options extends ParseOptions>(options: Options): Parsed<Options>[] {
  return parse('', options);
}
typeOf(parse<{ columns: true }>('', { columns: true })[0]).is<Record<string, string>>();
