import { quoted } from '../../../common/visible-text';
import { counted, listed } from '../../../common/wording';
import type { FieldType } from '../../checks/types/field-type';
import type { SqlType } from '../../sql-model';
import { arrayReader } from './arrays';
import { ELAPSED_TIME_READER, INTERVAL_READER } from './intervals';
import { clockReader, DATE_READER } from './moments';
import { addressReader, MAC_READER } from './network';
import { floatReader, integerReader, numericReader } from './numbers';
import { type Reading, readerOf, type TypeReader } from './reading';
import { sqlStandardForm } from './standard-form';
import { bitsReader, BOOLEAN_READER, BYTEA_READER, jsonReader, setReader, textReader, UUID_READER } from './text';

const MOST_LISTED = 8;

/** A column has its length or its labels as a constraint. An item of an array has them as part of its type. */
function itemReader(type: SqlType): Pick<TypeReader, 'expected' | 'read'> {
  if (type.kind === 'enum') {
    const { labels } = type;
    const expected =
      labels.length === 0 || labels.length > MOST_LISTED ? 'a label of its enum' : listed(labels.map(quoted), 'or');
    return readerOf(expected, (text) => (labels.includes(text) ? text : undefined));
  }
  const reader = readerFor(type);
  if (type.kind !== 'text' || type.length === undefined) return reader;
  const { length } = type;
  return readerOf(`a text of at most ${counted(length, 'character')}`, (text) => {
    const value = reader.read(text)?.value;
    return value !== undefined && [...value].length <= length ? value : undefined;
  });
}

function readerFor(type: SqlType): TypeReader {
  switch (type.kind) {
    case 'integer':
      return integerReader(type.least, type.most);
    case 'numeric':
      return numericReader(type.precision, type.scale);
    case 'float':
      return floatReader(type.isSingle);
    case 'text':
      return textReader(type);
    case 'enum':
    case 'unknown':
      return textReader({ kind: 'text' });
    case 'set':
      return setReader(type.labels);
    case 'boolean':
      return BOOLEAN_READER;
    case 'date':
      return DATE_READER;
    case 'time':
    case 'timestamp':
      return clockReader(type);
    case 'interval':
      return INTERVAL_READER;
    case 'elapsed-time':
      return ELAPSED_TIME_READER;
    case 'uuid':
      return UUID_READER;
    case 'json':
    case 'jsonb':
      return jsonReader(type.kind === 'jsonb');
    case 'bytea':
      return BYTEA_READER;
    case 'bits':
      return bitsReader(type.length, type.isVarying);
    case 'inet':
    case 'cidr':
      return addressReader(type.kind === 'cidr');
    case 'macaddr':
      return MAC_READER;
    case 'array':
      return arrayReader(itemReader(type.item));
  }
}

/** The functions that accept a text if PostgreSQL's `COPY` does. */
export function compileSqlType(type: SqlType): FieldType {
  const { read, ...rest } = readerFor(type);
  // A cell is asked for its value and for its conversion in turn, and is read only once.
  let latestText: string | undefined;
  let latest: Reading | undefined;
  const readOnce = (text: string): Reading | undefined =>
    text === latestText ? latest : (latest = (latestText = text).includes('\0') ? undefined : read(text));
  return {
    ...rest,
    cast: (text) => readOnce(text)?.value,
    conversionOf: (text) => readOnce(text)?.conversion,
    standardForm: () => sqlStandardForm(type, readOnce),
  };
}
