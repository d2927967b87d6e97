// Text from a file, and a file's name, as each language spells it.
import { safeJson, visible } from '../../../common/visible-text';
import type { Encoding } from '../../../input/encodings';
import type { CallParts } from '../reader';

/** A string in Python and in R. */
export const string = (text: string): string => safeJson(text);

/** Whether a terminal shows the text as it is. Without escapes, no other text can be part of a printed call. */
export const isPrintable = (text: string): boolean => visible(text) === text;

/** A string in standard SQL, which has no escapes. */
export const sqlString = (text: string): string => `'${text.replaceAll("'", "''")}'`;

const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Text with a backslash before each backslash and quote, and with the usual escapes for a tab and line breaks. */
export function escaped(text: string, quote: string): string | undefined {
  const inner = text.replace(
    /[\\\t\n\r'"]/g,
    (each) => SHORT_ESCAPES[each] ?? (each === '\\' || each === quote ? `\\${each}` : each),
  );
  return isPrintable(inner) ? quote + inner + quote : undefined;
}

export const isOneByte = (text: string): boolean => /^[\x01-\x7f]$/.test(text);

/** Programs take some names for a command, an option, an address or their own input, unless a folder comes first. */
export function asPath(path: string): string {
  return /^([/\\]|\.\.?[/\\]|[a-z]:[/\\]|[\p{L}\p{N}_][^:]*\.[^:]*$)/iu.test(path) ? path : `./${path}`;
}

export const argumentsOf = (first: string, parts: CallParts): string =>
  [first, ...Object.values(parts)].filter(Boolean).join(', ');

/** The words that PostgreSQL or MySQL does not take as a bare name. */
const RESERVED = new Set(
  `accessible add all alter analyse analyze and any array as asc asensitive asymmetric authorization before
  between bigint binary blob both by call cascade case cast change char character check collate collation column
  concurrently condition constraint continue convert create cross cube current_date current_time
  current_timestamp current_user cursor databases dec decimal declare default deferrable delayed delete desc
  describe deterministic distinct distinctrow div do double drop dual each else elseif empty enclosed end escaped
  except exists exit explain false fetch float for force foreign freeze from full fulltext function generated get
  grant group grouping groups having if ignore ilike in index infile initially inner inout insensitive insert int
  integer intersect interval into is isnull iterate join key keys kill lag lateral lead leading leave left like
  limit linear lines load localtime localtimestamp lock long longblob longtext loop match maxvalue mediumblob
  mediumint mediumtext middleint mod modifies natural not notnull null numeric of offset on only optimize
  optionally or order out outer outfile over overlaps partition placing portion precision primary procedure purge
  range rank read reads real recursive references regexp release rename repeat replace require resignal restrict
  return returning revoke right rlike row rows schemas select sensitive separator set show signal similar
  smallint some spatial specific sql sqlexception sqlstate sqlwarning ssl starting stored symmetric system table
  tablesample terminated then tinyblob tinyint tinytext to trailing trigger true undo union unique unlock
  unsigned update usage use user using values varbinary varchar varcharacter variadic varying verbose virtual
  when where while window with write xor zerofill`.split(/\s+/),
);

/** The file's name, without its folder and its extensions. */
export function tableNameOf(path: string): string {
  return path.replace(/^.*[/\\]/s, '').replace(/(?<=.)(\.[^.]*)?(\.gz)?$/is, '') || 't';
}

export function identifier(name: string, quote: string): string {
  return /^[a-z_][a-z\d_]*$/.test(name) && !RESERVED.has(name)
    ? name
    : quote + name.replaceAll(quote, quote + quote) + quote;
}

/** The WHATWG names stand for Microsoft's larger sets, which Python and iconv know by number. */
const CODE_PAGES: Record<string, string> = {
  shift_jis: 'cp932',
  'euc-kr': 'cp949',
  big5: 'cp950',
  'x-mac-cyrillic': 'mac-cyrillic',
  'iso-8859-8-i': 'iso-8859-8',
};

/** The name of an encoding in Python and in R. */
export function codecName({ name, hasBom }: Encoding): string {
  return hasBom ? name.replace(/[lb]e$/, '') : (CODE_PAGES[name] ?? name.replace('windows-', 'cp'));
}
