import { editDistance, isSwapOfNeighbours } from '../../common/nearest';
import { quoted } from '../../common/visible-text';
import { PLAIN_BOOLEAN, PLAIN_NUMBER, type TypeModel } from '../model';
import type { SqlType } from '../sql-model';
import type { WrittenType } from './catalog';
import type { SqlDialect } from './lexer';
import { refuseAt } from './syntax';

interface Context {
  sizes: (number | undefined)[];
  written: WrittenType;
  dialect: SqlDialect;
}

function integer(bits: number, { written, dialect }: Context): SqlType {
  // SQLite has only one size of integer.
  const count = 2n ** BigInt(dialect === 'sqlite' ? 64 : bits);
  const least = written.isUnsigned ? 0n : -count / 2n;
  return { kind: 'integer', least: String(least), most: String(least + count - 1n) };
}

function clock(kind: 'time' | 'timestamp', hasZone: boolean, { sizes: [precision], dialect }: Context): SqlType {
  return { kind, hasZone, precision: Math.min(6, precision ?? (dialect === 'mysql' ? 0 : 6)) };
}

const TYPES: [names: string, type: SqlType | ((context: Context) => SqlType)][] = [
  ['tinyint,int1', (context) => integer(8, context)],
  ['smallint,int2,smallserial,serial2', (context) => integer(16, context)],
  ['mediumint,int3', (context) => integer(24, context)],
  ['integer,int,int4,serial4', (context) => integer(32, context)],
  ['serial', (context) => integer(context.dialect === 'mysql' ? 64 : 32, context)],
  ['bigint,int8,bigserial,serial8,unsigned big int', (context) => integer(64, context)],
  ['year', { kind: 'integer', least: '1901', most: '2155' }],
  [
    'numeric,decimal,dec,fixed,number',
    ({ sizes: [precision, scale = 0], dialect }) => ({
      kind: 'numeric',
      precision: precision ?? (dialect === 'mysql' ? 10 : undefined),
      scale,
    }),
  ],
  ['real,float4', ({ dialect }) => ({ kind: 'float', isSingle: dialect === 'postgres' })],
  ['double precision,double,float8', { kind: 'float', isSingle: false }],
  [
    'float',
    ({ sizes: [bits], dialect }) => ({
      kind: 'float',
      isSingle: dialect !== 'sqlite' && (bits ?? (dialect === 'mysql' ? 24 : 53)) <= 24,
    }),
  ],
  [
    'varchar,character varying,char varying,nvarchar,nchar varying,varchar2,varying character,native character',
    ({ sizes: [length] }) => ({ kind: 'text', length }),
  ],
  ['char,character,nchar', ({ sizes: [length = 1] }) => ({ kind: 'text', length, isPadded: true })],
  ['bpchar', ({ sizes: [length] }) => ({ kind: 'text', length, isPadded: true })],
  ['text,blob', ({ dialect }) => ({ kind: 'text', mostBytes: dialect === 'mysql' ? 2 ** 16 - 1 : undefined })],
  ['tinytext,tinyblob', { kind: 'text', mostBytes: 2 ** 8 - 1 }],
  ['mediumtext,mediumblob,long varchar', { kind: 'text', mostBytes: 2 ** 24 - 1 }],
  ['longtext,longblob,clob,name,any,string,ntext,bytes', { kind: 'text' }],
  ['binary,varbinary', ({ sizes: [mostBytes = 1] }) => ({ kind: 'text', mostBytes })],
  ['citext', { kind: 'text', ignoresCase: true }],
  ['enum', ({ written }) => ({ kind: 'enum', labels: written.args })],
  ['set', ({ written }) => ({ kind: 'set', labels: written.args })],
  ['boolean,bool', { kind: 'boolean' }],
  ['date', { kind: 'date' }],
  ['time', (context) => (context.dialect === 'mysql' ? { kind: 'elapsed-time' } : clock('time', false, context))],
  ['timetz', (context) => clock('time', true, context)],
  ['timestamp,datetime', (context) => clock('timestamp', false, context)],
  ['timestamptz', (context) => clock('timestamp', true, context)],
  ['bit', ({ sizes: [length = 1], dialect }) => ({ kind: 'bits', length, isVarying: dialect === 'mysql' })],
  ['bit varying,varbit', ({ sizes: [length] }) => ({ kind: 'bits', length, isVarying: true })],
  ...(['interval', 'uuid', 'json', 'jsonb', 'bytea', 'inet', 'cidr', 'macaddr'] as const).map(
    (kind): [string, SqlType] => [kind, { kind }],
  ),
];
const TYPES_BY_NAME = new Map(TYPES.flatMap(([names, type]) => names.split(',').map((name) => [name, type])));
const MOST_PRECISION = 1000;

/** A short name, or one with a digit, may well be another type, as `line` and `inet6` are. */
export function misspeltType(name: string): string | undefined {
  if (!/^[a-z]{5,20}$/.test(name)) return undefined;
  return [...TYPES_BY_NAME.keys()].find((each) => editDistance(name, each) === 1 || isSwapOfNeighbours(name, each));
}

export const isSerial = ({ name }: WrittenType): boolean => /^(small|big)?serial[248]?$/.test(name);

/** The type of a value, or of an array's item. It is undefined if we do not know the name. `start` is the place of the column. */
export function builtInType(written: WrittenType, dialect: SqlDialect, start: number): SqlType | undefined {
  const type = TYPES_BY_NAME.get(written.name);
  if (typeof type !== 'function') return type;
  const sizes = written.args.map((each) => (/^max$/i.test(each) ? undefined : Number(each)));
  const result = type({ sizes, written, dialect });
  const most = result.kind === 'numeric' ? MOST_PRECISION : Infinity;
  const isBad = (size: number = 1, at: number): boolean =>
    !Number.isInteger(size) || Math.abs(size) > most || (at === 0 && size < (result.kind === 'numeric' ? 1 : 0));
  if (!('labels' in result) && sizes.some(isBad))
    refuseAt({ start }, `${quoted(`${written.name}(${written.args.join()})`)} has a size that the type cannot have.`);
  return result;
}

/** The nearest type of Table Schema, for the code that does not know the types of SQL. Its canonical texts are the same. */
export function generalType(type: SqlType): TypeModel {
  switch (type.kind) {
    case 'integer':
      return { ...PLAIN_NUMBER, name: 'integer' };
    case 'numeric':
    case 'float':
      return PLAIN_NUMBER;
    case 'boolean':
      return PLAIN_BOOLEAN;
    case 'date':
    case 'time':
      return { name: type.kind, format: 'default' };
    case 'timestamp':
      return { name: 'datetime', format: 'default' };
    default:
      return { name: 'string', format: 'default' };
  }
}
