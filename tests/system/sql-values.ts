import type { picker } from './random-sql';

const list = (text: string) => text.split('|');

const NUMBERS = list(
  '0|1|-1|+5|007| 7 |12|99|100|127|32767|32768|-32768|-32769|2147483647|2147483648|9223372036854775807|9223372036854775808|' +
    '1.0|1.5|1.50|1.505|.5|5.|-0|-0.004|0.1|0.01|9999.99|9999.994|9999.995|10000|1e2|1E+3|1e-5|1e38|1e39|1e-46|1e308|1e309|' +
    '1e-400|16777216|16777217|0.30000000000000004|NaN|nan|Infinity|-inf|1,000|1 000|1_000|0x1F|$4|5%|(3)|1.2.3|- 3|٣|NULL|NA|five',
);
const DATES = list(
  '2024-02-29|2023-02-29|2024-01-02|2024-2-9|0001-01-01|0000-01-01|9999-12-31|20240229|240229|2024/02/29|2024.02.29|' +
    '02/29/2024|29/02/2024|01/02/2024|1/2/24|01-02-03|29.02.2024|1.2.2024|Feb 29 2024|February 29, 2024|29 Feb 2024|29-Feb-24|' +
    '2024-Feb-29|Thu, 29 Feb 2024|2024-060|2024.366|2024-02|2024|45352|0000-00-00|2024-13-01|0044-03-15 BC|J2460370|2024-W09-4',
);
const TIMES = list(
  '10:00|10:00:00|9:05|09:05:07.25|09:05:07.256|23:59:59.9999999|23:59:60|24:00:00|24:00:01|25:00|10:61|3:04 PM|12:00 am|' +
    '13:00 PM|100000|1000|10.30|10:30.5|00:00:00',
);
const ZONES = list('||||Z| UTC|+01|+01:00|-0530| +05:30|+16| CET| PST| Europe/Vienna| Europe/Nowhere| GMT+2| XYZ');
const WORDS = list('infinity|-infinity|epoch|allballs|noon|soon| ');
const MOMENTS = [
  ...DATES,
  ...WORDS,
  ...DATES.flatMap((date, at) =>
    TIMES.map((time, index) => date + ' T '[(at + index) % 3] + time + ZONES[(3 * at + index) % ZONES.length]),
  ).filter((_, at) => at < 4 * TIMES.length || at % 7 === 0),
];
const CLOCKS = [...WORDS, '2024-02-29 10:00', ...TIMES.flatMap((time, at) => [time, time + ZONES[at % ZONES.length]])];
const TEXTS = list(
  'a|ab|AB|abc|abc |abc  x|abcd| abc|äöü|🌳🌳🌳|🌳🌳🌳🌳|a,b|a"b|a\nb|a\r\nb|\\.|\\N|NULL| |open|sent|Open',
);
const JSON_TEXTS = list(
  '{"a": 1}|[1, 2]|3|null|true|"word"|word|{\'a\': 1}|{"a": 1,}|[01]| {} |"\\u0000"|"\\ud83c\\udf33"|"\\ud83c"|"\\\\u0000"|1e5|NaN',
);
const ARRAYS = list(
  '{}|{1,2}|{ 1 , 2 }|{NULL}|{"NULL"}|{1,x}|[1,2]|1|{1,}|{,}|{{1,2},{3,4}}|{{1},{2,3}}|{"1","2"}|{"a b",c\\,d}|{abcd}|{open}|' +
    '[0:1]={7,8}|[1:3]={1,2}|{1} |{1}}|{""}|{a"b"}',
);
const ADDRESSES = list(
  '192.0.2.1|192.0.2.0/24|192.0.2.1/24|192.0.2.1/33|192.0.2|10/8|192.0.2.256|192.000.002.001| 192.0.2.1|::1|2001:db8::/32|' +
    '2001:db8::1/64|2001:DB8:0:0:0:0:0:1|::ffff:192.0.2.1|1::2::3|12345::|host',
);

/** Cells to try with each type. The enum `state` and the domain `amount` are declared in `DECLARATIONS`. */
export const SAMPLES: Record<string, string[]> = {
  smallint: NUMBERS,
  integer: NUMBERS,
  bigint: NUMBERS,
  numeric: NUMBERS,
  'numeric(6,2)': NUMBERS,
  'numeric(3)': NUMBERS,
  real: NUMBERS,
  'double precision': NUMBERS,
  amount: NUMBERS,
  boolean: list('t|f|TRUE|False|tr|yes|no|y|N|on|off|o|of|1|0|2|-1|00| true |ja|truee'),
  date: MOMENTS,
  timestamp: MOMENTS,
  'timestamp(0)': MOMENTS,
  timestamptz: MOMENTS,
  time: CLOCKS,
  'time(2)': CLOCKS,
  interval: list(
    '1 day|24:00:00|24 hours|1 year 2 mons|1-2|3 days 04:30:00|3 4:30|90|1.5 hours|2 weeks ago|@ 1 min|-1:30|1:61|1 day 2 days|' +
      'P1Y2M3DT4H5M6S|PT90M|P1W|P|P0001-02-03T04:05:06|1 fortnight|soon|1h30m|3000000000 days',
  ),
  text: TEXTS,
  'varchar(3)': TEXTS,
  'char(3)': TEXTS,
  state: TEXTS,
  uuid: list(
    'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11|A0EEBC999C0B4EF8BB6D6BB9BD380A11|{a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a12}|' +
      'a0ee-bc99-9c0b-4ef8-bb6d-6bb9-bd38-0a13|a0eebc99-9c0b-4ef8-bb6d|g0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
  ),
  json: JSON_TEXTS,
  jsonb: JSON_TEXTS,
  bytea: list('\\x0a1B|\\x0a 1b|\\x0|\\xzz|abc|\\x616263|a\\\\b|a\\b|\\001|\\400'),
  'bit(4)': list('0101|101|B0101|xA|0102|01010'),
  'varbit(4)': list('0101|101|xA|0102|01010'),
  inet: ADDRESSES,
  cidr: ADDRESSES,
  macaddr: list('08:00:2b:01:02:03|08-00-2B-01-02-03|0800.2b01.0204|08002b010205|08002b:010206|08:00:2b:01:02|zz'),
  'integer[]': ARRAYS,
  'varchar(3)[]': ARRAYS,
  'state[]': ARRAYS,
};

/** PostgreSQL also takes some plainly damaged values of these types, such as the zone `Europe/Vie0na`, and we do not. */
export const STRICTER = /^(date|time|interval|inet|cidr|macaddr)/;

export const DECLARATIONS = `
  CREATE TYPE state AS ENUM ('open', 'sent', 'a,b');
  CREATE DOMAIN amount AS numeric(8,2) CHECK (VALUE >= 0 AND VALUE <> 12);`;

/** A sample with one character left out, doubled or changed, as a slip of the hand would make it. */
export function slipOf(pick: ReturnType<typeof picker>, sample: string) {
  const characters = [...sample];
  const at = pick([...characters.keys()]);
  characters[at] = pick([
    '',
    '',
    characters[at].repeat(2),
    ' ',
    pick([...'0139']),
    pick([...'0139']),
    pick([...'.,-/:x']),
  ]);
  return characters.join('');
}
