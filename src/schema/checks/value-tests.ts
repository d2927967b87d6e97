import type { ValueTest } from '../../parser/guess/columns';
import type { Field, Schema } from './compile';
import { matchHeader, matchPositions } from './header-match';

export function testFor({ missingValues, isRequired, type, constraints }: Field): ValueTest {
  return (written) => {
    const text = type.prepare?.(written) ?? written;
    if (missingValues.includes(text)) return !isRequired;
    const value = type.cast(text);
    return value !== undefined && constraints.every(({ isMet }) => isMet(value));
  };
}

/** By column, whether the schema accepts a value. `names` is the header, if there is one. */
export function valueTests(schema: Schema, names: string[] | undefined, width: number): (ValueTest | undefined)[] {
  const tests: (ValueTest | undefined)[] = [];
  if (names && names.length !== width) return tests;
  const { columns } = names ? matchHeader(schema, names) : matchPositions(schema, width);
  for (const [field, column] of columns) {
    const test = testFor(field);
    tests[column] = schema.reading?.trims ? (text) => test(text.trim()) : test;
  }
  return tests;
}
