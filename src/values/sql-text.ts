// How names and strings are written in SQL.

/** A string in standard SQL, which has no escapes. */
export const sqlString = (text: string): string => `'${text.replaceAll("'", "''")}'`;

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
