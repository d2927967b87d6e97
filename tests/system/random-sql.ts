import fc from 'fast-check';

/** The columns of each type. */
export const COLUMNS = {
  integer: ['a', 'b'],
  number: ['p', 'q'],
  text: ['s', 't'],
  date: ['d', 'e'],
  moment: ['m'],
  truth: ['f'],
};

/** The values that the cells of each type are drawn from. */
export const CELLS = {
  integer: '0 1 2 3 -1 -7 12 100'.split(' '),
  number: '0 1 0.10 0.30 2.5 -2.5 3.00 -0.005 99999.999 9007199254740993 123456789012345678901.25'.split(' '),
  text: ['ash', 'Ash', 'elm tree', ' a ', 'a;b;;c', '50%', 'a_b', 'Straße', 'é😀x', '\uffe5', 'a\nb', 'a\\b', "it's"],
  date: '2024-02-29 2024-01-31 2023-12-31 2021-01-03 1999-03-01 1969-07-20'.split(' '),
  moment: ['2024-02-29 23:59:59', '2024-01-31 00:00:00', '1969-07-20 20:17:40', '2021-01-03 08:30:00'],
  truth: ['true', 'false'],
};

const CONSTANTS = {
  integer: ['1', '2', '3', '10', '(-2)'],
  number: ['0.1', '2.50', '1e2', '0.0003', '10000.0'],
  text: ["'a'::text", "'ash'::text", "''::text", "' '::text", "';'::text", "E'\\n'::text"],
  date: ["DATE '2024-01-01'", "'2023-03-31'::date"],
  moment: ["TIMESTAMP '2024-02-01 12:00:00.5'"],
  truth: ['true', 'false'],
};

// In a form, <type> stands for an expression of that type, and [x|y] for one of those texts.
const forEveryType = (type: string) => [
  `[coalesce|nullif|greatest|least](<${type}>, <${type}>)`,
  `CASE WHEN <truth> THEN <${type}> [|ELSE <${type}>] END`,
  `CASE <integer> WHEN 1 THEN <${type}> WHEN <integer> THEN <${type}> END`,
];
const comparisons = (left: string, right = left) => [
  `(<${left}> [=|<>|!=|<|<=|>|>=|IS DISTINCT FROM|IS NOT DISTINCT FROM] <${right}>)`,
  `(<${left}> [|NOT] BETWEEN [|SYMMETRIC] <${right}> AND <${right}>)`,
  `(<${left}> [|NOT] IN (<${right}>, <${right}>[|, NULL]))`,
  `(<${left}> [=|<>|<] [ANY|ALL] (ARRAY⟦<${right}>, <${right}>⟧))`,
  `(<${left}> IS [|NOT] NULL)`,
];
const FORMS = {
  integer: [
    '(<integer> [+|-|*|/|%] <integer> [+|-|*] <integer>)',
    '(- <integer>)',
    'abs(<integer>)',
    '[length|octet_length|ascii](<text>)',
    'position(<text> IN <text>)',
    '(<date> - <date>)',
    '<number>::integer',
    "cardinality(string_to_array(<text>, [';'|' ']))",
    'num_nonnulls(<text>, <date>)',
  ],
  number: [
    '(<number> [+|-|*|/|%] [<number>|<integer>])',
    '(<number> [+|-] <number> [*|/] <number>)',
    '(<integer> / <number>)',
    '([coalesce|least](<number>, 1) / 2)',
    '[abs|sign|round|trunc|floor|ceil](<number>)',
    '[round|trunc](<number>, [0|1|2|5|-1])',
    'div(<number>, <number>)',
    'round(<number> ^ [2|3], 4)',
    'CAST(<number> AS numeric[|(6, 2)|(3)])',
    'extract([year|quarter|month|week|day|dow|isodow|doy|isoyear] FROM <date>)',
    'extract([hour|minute|second|epoch|day] FROM <moment>)',
    'extract([year|month|day|hour] FROM age(<moment>, <moment>))',
    'extract([day|hour|epoch] FROM <moment> - <moment>)',
  ],
  text: [
    '(<text> ¦¦ [<text>|<integer>|<number>|<date>])',
    '[lower|upper|initcap|reverse|trim|ltrim|rtrim](<text>)',
    "trim([LEADING|TRAILING|BOTH] ['a'|'a h'] FROM <text>)",
    '[left|right|substr|repeat](<text>, [0|1|2|-1|-9])',
    'substring(<text> FROM [-1|1|2] FOR [0|2|3])',
    "substring(<text> FROM ['s.'|'(.) '])",
    "[lpad|rpad](<text>, [0|2|7][|, 'xy'])",
    '[replace|translate|concat|concat_ws](<text>, <text>, <text>)',
    "split_part(<text>, [';'|' '], [1|2|-1])",
    "regexp_replace(<text>, ['a'|'\\s+'|'(\\w)(\\w)'|'^.'], ['-'|'\\2\\&'][|, 'g'|, 'gi'])",
    "array_to_string(regexp_split_to_array(<text>, ['\\s*'|';']), '/')",
    '[<integer>|<number>|<date>|<truth>]::text',
    '<text>::varchar(2)::text',
  ],
  date: ['(<date> [+|-] [1|30|366])', '<moment>::date', 'make_date(2023, [1|2|12], 28 + [a|b]::integer % 4)'],
  moment: [
    "([<date>|<moment>] [+|-] INTERVAL ['1 month'|'1 year 2 days'|'90 minutes'|'1.5 days'|'3' DAY])",
    "date_trunc(['year'|'quarter'|'month'|'week'|'day'|'hour'], <moment>)",
  ],
  truth: [
    ...['integer', 'number', 'text', 'date', 'moment'].flatMap((type) => comparisons(type)),
    ...comparisons('number', 'integer'),
    '(<date> [<|=|>] <moment>)',
    "(<date> [<|=|>] '2024-01-31')",
    "(<text> [=|<|>=] ['ash'|'B'|'😀'])",
    "(<text> [|NOT] IN ('ash', 'a_b'))",
    '([|NOT] <truth> [AND|OR] [|NOT] <truth> [AND|OR] <truth>)',
    '(<truth> IS [|NOT] [TRUE|FALSE|UNKNOWN])',
    '((s, a) [<|<=|=|<>] ([s|t], b))',
    "(<text> [|NOT] [LIKE|ILIKE] ['a%'|'%h'|'_s_'|'%\\%'|'%a%b%'|'a!_b' ESCAPE '!'|'__x'|'%'|''|'a_b'|'%\\\\%'])",
    "(<text> [~|~*|!~|!~*] ['^⟦a-z⟧+$'|'a.b'|'^\\w+$'|'\\s'|'⟦⟦:upper:⟧⟧'|'\\d{2}'|'^(ash¦elm)'|'\\ytree'|'a$'|'\\\\'])",
    "(<text> [|NOT] SIMILAR TO ['a%'|'(a¦A)s_'|'⟦a-z⟧+'|'a.b'])",
    "(<moment> - <moment> [<|>=] INTERVAL ['30 days'|'1 year'])",
    "(string_to_array(<text>, ';') [<@|@>|&&] ARRAY⟦'a', 'ash'⟧)",
    'starts_with(<text>, <text>)',
  ],
};

/** Gives a function that picks one of some choices. Its picks are the same in every run. */
export function picker(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 100_003 });
  let at = 0;
  return <Choice>(choices: Choice[]) => choices[numbers[at++ % numbers.length] % choices.length];
}

/** A random expression that PostgreSQL can type. */
export function randomExpression(pick: ReturnType<typeof picker>, type: string, depth: number): string {
  if (depth === 0) return pick([...Array(4).fill(pick(COLUMNS[type])), pick(CONSTANTS[type])]);
  let form: string = pick([...FORMS[type], ...forEveryType(type)]);
  form = form.replace(/\[([^[\]]*)\]/g, (_, choices) => pick(choices.split('|')));
  // These three characters stand for those that a form uses for choices.
  form = form.replaceAll('⟦', '[').replaceAll('⟧', ']').replaceAll('¦', '|');
  return form.replace(/<([a-z]+)>/g, (_, inner) => randomExpression(pick, inner, pick([0, depth - 1])));
}
