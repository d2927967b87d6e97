// Reads short numbers in clean records straight from the bytes. This saves time, and changes no result.
import { Decimal } from '../expression/decimal';
import type { RawRecord } from '../parser/record';
import type { Field } from '../schema/checks/compile';
import type { TypeModel } from '../schema/model';

/** It gives nothing for a cell that must be read as text. */
export type ReadNumber = (record: RawRecord, index: number) => Decimal | undefined;

export function plainNumberAt(record: RawRecord, index: number, isInteger: boolean = false): Decimal | undefined {
  if (!record.run) return undefined;
  const { bytes } = record;
  const start = record.fieldStart(index);
  const end = record.fieldEnd(index);
  const inset = start < end && bytes[start] === record.scanner.quote[0] ? 1 : 0;
  return Decimal.ofBytes(bytes, start + inset, end - inset, isInteger);
}

/** The reader for a schema's field, if its type takes plain numbers as they are. */
export function plainNumbersOf({ type, missingValues, sql }: Field, model: TypeModel): ReadNumber | undefined {
  const { quickForm, quickRange: { least, most } = { least: -Infinity, most: Infinity } } = type;
  const kind = sql?.type.kind ?? model.name;
  const isInteger = kind === 'integer';
  const isDecimal = (kind === 'number' || kind === 'numeric') && quickForm === 'number' && type.decimalMark === '.';
  if (!(isInteger ? quickForm === 'integer' : isDecimal) || missingValues.some((text) => Decimal.parse(text)))
    return undefined;
  // A database stores such a number with a fixed number of places.
  const places = sql?.type.kind === 'numeric' && sql.type.precision !== undefined ? sql.type.scale : undefined;
  return (record, index) => {
    const number = plainNumberAt(record, index, isInteger);
    if (!number || number.scale > (places ?? Infinity)) return undefined;
    const size = Number(number.units) / 10 ** number.scale;
    if (size <= least || size >= most) return undefined;
    return places === undefined ? number : number.rounded(places);
  };
}
