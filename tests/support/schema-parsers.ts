import fc from 'fast-check';
import { lint, type LintOptions, OptionError, parseAndLint } from '../../src';

const words = (text: string) => text.trim().split(/\s+/);
const tokensOf = (text: string) => text.match(/'[^']*'|\w+|\s+|[^]/g) ?? [];

const TABLE = `id,name,price,day,tags
1,ash,4.50,2031-01-31,a;b
2,"",-0.001,2031-02-28 10:00:00+01,"{1,2}"
,,,,
99999999999999999999,é😀,1e5,0001-01-01,[]
0,NaN,0,9999-12-31,1 day
`;

const CHECKS = [
  "id * price = 4.5 OR name <> 'ash' AND NOT (day IS NULL)",
  "COLUMNS('^n') NOT LIKE '%a_' ESCAPE '!' AND name !~* '^[a-z]+(x|y){1,2}$'",
  "EACH(tags, ';') IN ('a', 'b')",
  '(id, name) > (lag(id, 2, 0), lag(name))',
  'UNIQUE NULLS NOT DISTINCT (lower(name), id) WHERE price BETWEEN 0 AND 9',
  "(id, name) NOT IN (SELECT id, name FROM 'other.csv' WHERE id > 1)",
  'count(DISTINCT id) FILTER (WHERE id > 0) >= avg(price) + sum(id) / max(id)',
  'CASE WHEN id % 2 = 0 THEN round(price, 1) ELSE power(price, 2) END < sqrt(id) + ln(2) + log(2, 8)',
  "day + INTERVAL '1 month' * 2 > date_trunc('year', DATE '2031-01-31') - age(day, day)",
  "extract(year FROM day) = 2031 AND make_date(2031, id, 1) < to_date(name, 'YYYY-MM-DD') + 1",
  "lpad(name, 5, 'x') || repeat(chr(65), 2) = substring(name FROM 1 FOR 2) || split_part(tags, ';', 1)",
  "regexp_replace(name, '(a)', '\\1', 'g') SIMILAR TO '(a|b)%' OR trim(BOTH 'a' FROM name) = left(name, 1)",
  "id = ANY (ARRAY[1, 2]) OR string_to_array(tags, ';') @> ARRAY['a'] OR (ARRAY[name])[1] IS DISTINCT FROM name",
  'CAST(price AS numeric(8, 2))::varchar(3)::integer > coalesce(nullif(id, 0), greatest(1, -2 ^ 3))',
];

const TABLES = [
  ...CHECKS.map(
    (check) => `CREATE TABLE t (id bigint, name text, price numeric, day date, tags text, CHECK (${check}));`,
  ),
  `CREATE TYPE public.tree AS ENUM ('ash', 'elm');
   CREATE DOMAIN money2 AS numeric(6,2) NOT NULL DEFAULT 0 CHECK (VALUE >= 0);
   CREATE TABLE public.t (id serial, name public.tree, price money2, day timestamp(3) with time zone, tags int[]);
   ALTER TABLE ONLY public.t ADD CONSTRAINT k PRIMARY KEY (id), ALTER COLUMN day SET DEFAULT now();
   CREATE UNIQUE INDEX i ON public.t USING btree (lower(name::text), day DESC) WHERE (id > 0);
   COPY public.t (id) FROM stdin;\n1\n\\.\n`,
  `CREATE TABLE \`t\` (\`id\` int(11) unsigned NOT NULL AUTO_INCREMENT, name enum('a','b') DEFAULT 'a' COMMENT 'x',
   price decimal(5,2), day datetime(6), tags set('a','b'), UNIQUE KEY k (name(3), id)) ENGINE=InnoDB; /*!40101 SET x */`,
  `CREATE TABLE IF NOT EXISTS "t" ([id] INTEGER PRIMARY KEY AUTOINCREMENT, name, price REAL REFERENCES t (id), day, tags);`,
  `CREATE TABLE base (id int UNIQUE, old char(2), price float(24));
   CREATE TABLE t (LIKE base INCLUDING ALL, day interval day to second(2), tags jsonb, bits bit(3) DEFAULT B'101',
   twice numeric(3,1) GENERATED ALWAYS AS (price * 2) STORED, FOREIGN KEY (id) REFERENCES t (id)) INHERITS (base);
   ALTER TABLE t RENAME old TO name; ALTER TABLE t ALTER name TYPE varchar(3), DROP COLUMN bits; DROP TABLE base; -- $$`,
];

const SQL_WORDS = [
  ...new Set([...CHECKS, ...TABLES].flatMap(tokensOf)),
  ...words(`0 -1 0.5 1e400 1e-400 99999999999 2147483648 '' ' " \` $$ $a$ /* -- E'\\u12' U&'\\0' '\\' '(' '[' 'infinity'
    NULL TRUE constructor __proto__ toString "__proto__" 'constructor' é 😀 \ud800 \0 uuid inet bytea time boolean`),
];

/** Near misses get much further into a parser than random text does. */
function mutated(samples: string[], split: (text: string) => string[], parts: string[], gap: string) {
  const part = fc.constantFrom(...parts);
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(2), fc.option(part, { nil: '', freq: 3 }));
  const edited = fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) =>
      edits
        .reduce((all, [at, count, added]) => all.toSpliced(at % (all.length + 1), count, added), split(sample))
        .join(gap),
    );
  const random = fc.array(part, { maxLength: 12 }).map((all) => all.join(gap));
  return fc.oneof({ arbitrary: edited, weight: 8 }, random, fc.string({ unit: 'binary' }));
}

const kindOf = (token: string) => (/^\d/.test(token) ? 'number' : /^'/.test(token) ? 'text' : /^\w/.test(token));

/** With one token replaced by another of its kind, most samples can still be read, and so are evaluated too. */
const reworded = (samples: string[]) =>
  fc.constantFrom(...samples).chain((sample) => {
    const tokens = tokensOf(sample);
    return fc.constantFrom(...[...tokens.keys()].filter((at) => kindOf(tokens[at]))).chain((at) => {
      const alike = SQL_WORDS.filter((word) => kindOf(word) === kindOf(tokens[at]));
      return fc.constantFrom(...alike).map((word) => tokens.with(at, word).join(''));
    });
  });

const sqlLike = (samples: string[]) => fc.oneof(mutated(samples, tokensOf, SQL_WORDS, ''), reworded(samples));
const patternLike = (samples: string, symbols: string) =>
  mutated(words(samples), (text) => [...text], [...symbols], '');

const mark = fc.constantFrom('.', ',', ' ', '', "'", '0', '..', '\\', '-', '😀');
const numberPattern = patternLike("#,##0.00 0.0E+00 #0% ‰000 €#,##,##0.0#,# +0'kg'", "#0,.E+-%‰;¤$' \\([😀");
const numberType = fc.record({
  base: fc.constantFrom('decimal', 'integer', 'double', 'unsignedByte'),
  format: fc.oneof(
    numberPattern,
    fc.record({ pattern: numberPattern, decimalChar: mark, groupChar: mark }, { requiredKeys: [] }),
  ),
});
const dateType = fc.record({
  base: fc.constantFrom(...words('date time dateTime dateTimeStamp gYear gYearMonth gMonthDay')),
  format: patternLike(
    "yyyy-MM-dd d.M.yy yyyy-MM-ddTHH:mm:ss.SSSXXX h:mma MMMd''yyyy'at'Hx",
    "yMdHhmsSaXxTZ'.-/ \\(?<😀",
  ),
});
const FORMATTED = `v\n${words(`1 "1,234.50" 1.5E+03 5% ‰005 +4kg -0 NaN 1E999999999 2031-01-31 31.2.31 0000-00-00
  2031-01-31T23:59:59.5+14:00 1:05pm Jan5'2031at7+01`).join('\n')}\n`;

const trials: fc.Arbitrary<[string, LintOptions]> = fc.oneof(
  sqlLike(CHECKS).map((check): [string, LintOptions] => [
    TABLE,
    { checks: [{ check, files: { 'other.csv': TABLE } }] },
  ]),
  sqlLike(TABLES).map((schema): [string, LintOptions] => [TABLE, { schema }]),
  fc.oneof(numberType, dateType).map((datatype): [string, LintOptions] => {
    const tableSchema = { columns: [{ titles: 'v', datatype }] };
    return [FORMATTED, { schema: { '@context': 'http://www.w3.org/ns/csvw', url: 't.csv', tableSchema } }];
  }),
);

/** A check, an SQL schema or a format of CSVW is used, or is refused with an `OptionError`. `npm run fuzz` runs it too. */
export const parsersAcceptOrRefuse = fc.property(trials, ([text, options]) => {
  try {
    lint(text, options);
    if (options.schema) parseAndLint(text, { ...options, cast: true });
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
  }
});
