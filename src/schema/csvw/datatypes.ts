// The datatypes that CSVW has built in. Most are XML Schema's.

export type MomentKind = 'date' | 'time' | 'dateTime' | 'gYear' | 'gYearMonth' | 'gMonth' | 'gMonthDay' | 'gDay';

/** What happens to the spaces, tabs and line breaks in a cell before it is read. */
export type Whitespace = 'kept' | 'replaced' | 'collapsed';

export interface TextDatatype {
  family: 'text';
  /** Completes "This is not ...". */
  expected: string;
  whitespace: Whitespace;
  accepts?(text: string): boolean;
  /** Set for binary data, whose length is that of the decoded bytes. */
  byteCount?(text: string): number;
}

export interface NumberDatatype {
  family: 'number';
  kind: 'integer' | 'decimal' | 'double';
  least?: string;
  most?: string;
}

export interface MomentDatatype {
  family: 'moment';
  kind: MomentKind;
  needsZone?: boolean;
}

export interface DurationDatatype {
  family: 'duration';
  form: string;
  /** Matches the parts that this kind of duration must not have. */
  forbidden?: RegExp;
}

export type Datatype = TextDatatype | NumberDatatype | MomentDatatype | DurationDatatype | { family: 'boolean' };

const NAME_START = '\\p{L}\\p{Nl}_';
const NAME_PART = `${NAME_START}\\p{M}\\p{N}.\\u00b7\\u203f\\u2040\\-`;
const LOCAL_NAME = `[${NAME_START}][${NAME_PART}]*`;

const ANY_TEXT: TextDatatype = { family: 'text', expected: 'text', whitespace: 'kept' };
const TOKEN: TextDatatype = { ...ANY_TEXT, whitespace: 'collapsed' };

function matching(expected: string, pattern: string): TextDatatype {
  const expression = new RegExp(`^(?:${pattern})$`, 'u');
  return { ...TOKEN, expected, accepts: (text) => expression.test(text) };
}

const withoutSpaces = (text: string): string => text.replaceAll(' ', '');

const BASE64: TextDatatype = {
  ...TOKEN,
  expected: 'base64',
  accepts: (text) => withoutSpaces(text).length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(withoutSpaces(text)),
  byteCount: (text) => Math.floor((text.replace(/[ =]/g, '').length * 3) / 4),
};

const HEX: TextDatatype = {
  ...TOKEN,
  expected: 'pairs of hexadecimal digits',
  accepts: (text) => text.length % 2 === 0 && /^[\da-f]*$/i.test(text),
  byteCount: (text) => text.length / 2,
};

const integer = (least?: string, most?: string): NumberDatatype => ({ family: 'number', kind: 'integer', least, most });
const signed = (bits: bigint): NumberDatatype => integer(`${-(2n ** (bits - 1n))}`, `${2n ** (bits - 1n) - 1n}`);
const unsigned = (bits: bigint): NumberDatatype => integer('0', `${2n ** bits - 1n}`);
const moment = (kind: MomentKind): MomentDatatype => ({ family: 'moment', kind });
const DOUBLE: NumberDatatype = { family: 'number', kind: 'double' };

const DATATYPES: Record<string, Datatype> = {
  string: ANY_TEXT,
  any: ANY_TEXT,
  anyAtomicType: ANY_TEXT,
  json: ANY_TEXT,
  xml: ANY_TEXT,
  html: ANY_TEXT,
  normalizedString: { ...ANY_TEXT, whitespace: 'replaced' },
  token: TOKEN,
  // XML Schema 1.1 takes any text as a URI.
  anyURI: TOKEN,
  language: matching('a language tag', '[a-zA-Z]{1,8}(-[a-zA-Z\\d]{1,8}){0,20}'),
  Name: matching('an XML name', `[:${NAME_START}][:${NAME_PART}]*`),
  NCName: matching('an XML name without a colon', LOCAL_NAME),
  QName: matching('an XML name with at most one colon', `${LOCAL_NAME}(:${LOCAL_NAME})?`),
  NMTOKEN: matching('an XML name token', `[:${NAME_PART}]+`),
  binary: BASE64,
  base64Binary: BASE64,
  hexBinary: HEX,
  boolean: { family: 'boolean' },
  decimal: { family: 'number', kind: 'decimal' },
  number: DOUBLE,
  double: DOUBLE,
  float: DOUBLE,
  integer: integer(),
  long: signed(64n),
  int: signed(32n),
  short: signed(16n),
  byte: signed(8n),
  unsignedLong: unsigned(64n),
  unsignedInt: unsigned(32n),
  unsignedShort: unsigned(16n),
  unsignedByte: unsigned(8n),
  nonNegativeInteger: integer('0'),
  positiveInteger: integer('1'),
  nonPositiveInteger: integer(undefined, '0'),
  negativeInteger: integer(undefined, '-1'),
  date: moment('date'),
  time: moment('time'),
  datetime: moment('dateTime'),
  dateTime: moment('dateTime'),
  dateTimeStamp: { ...moment('dateTime'), needsZone: true },
  gYear: moment('gYear'),
  gYearMonth: moment('gYearMonth'),
  gMonth: moment('gMonth'),
  gMonthDay: moment('gMonthDay'),
  gDay: moment('gDay'),
  duration: { family: 'duration', form: 'PnYnMnDTnHnMnS' },
  dayTimeDuration: { family: 'duration', form: 'PnDTnHnMnS', forbidden: /^[^T]*[YM]/ },
  yearMonthDuration: { family: 'duration', form: 'PnYnM', forbidden: /[DT]/ },
};

export const DATATYPE_NAMES: readonly string[] = Object.keys(DATATYPES);

/** `name` is one of `DATATYPE_NAMES`. */
export const datatypeNamed = (name: string): Datatype => DATATYPES[name];

export function isBuiltInUrl(url: string): boolean {
  const name = /^(?:xsd:|http:\/\/www\.w3\.org\/2001\/XMLSchema#)(\w+)$/.exec(url)?.[1];
  return name === undefined
    ? /^(rdf:|http:\/\/www\.w3\.org\/1999\/02\/22-rdf-syntax-ns#)(XMLLiteral|HTML)$|(^csvw:|\/ns\/csvw#)JSON$/.test(url)
    : DATATYPE_NAMES.includes(name);
}
