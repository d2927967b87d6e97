import { lint, lintStream } from '../../src';
import { inChunks } from '../support/library';
import { columnOf, fixed, found, isoDay, THOROUGH, times } from './tables';

const NUMBERS = times(20, (index) => String(100 + index));
const schemaOf = (field: object) => ({ fields: [{ name: 'id' }, { name: 'value', ...field }] });

test('the default preset has none of these rules', () => {
  expect(lint(columnOf([...NUMBERS, '1O5', '#REF!', 'JosÃ©'])).findings).toEqual([]);
});

test.each(['1O5', '#REF!', 'JosÃ©', '1.31E+18x '])("a schema's finding for %j stands alone", (value) => {
  expect(found(columnOf([...NUMBERS, value]), { schema: schemaOf({ type: 'integer' }) })).toEqual(['schema-type 22:2']);
});

test('a cell that the schema accepts is still checked, unless it is a missing value', () => {
  const text = columnOf([...NUMBERS, '#NULL!']);
  expect(found(text, { schema: schemaOf({}) })).toEqual(['spreadsheet-error 22:2']);
  expect(found(text, { schema: { ...schemaOf({}), missingValues: ['#NULL!'] } })).toEqual([]);
});

test('a repeated key is not also a duplicate record', () => {
  const schema = { ...schemaOf({}), primaryKey: ['id'] };
  expect(found(`${columnOf(NUMBERS)}1,100\n`, { schema })).toEqual(['schema-unique 22:1']);
});

test('a cell with several faults is one finding', () => {
  expect(found(columnOf([...NUMBERS, ' 1O5 ']))).toEqual(['letter-in-number 22:2']);
  expect(found(columnOf([...NUMBERS, 'JosÃ© \ufffd ']))).toEqual(['twice-encoded-text 22:2']);
  expect(found(columnOf([...NUMBERS, 'a\x07b ']))).toEqual(['control-character 22:2']);
});

test('the copy of a damaged record is one finding', () => {
  expect(found(`${columnOf([...NUMBERS, '1O5'])}21,1O5\n`)).toEqual(['letter-in-number 22:2', 'duplicate-record 23:']);
});

test('a control character in twice-encoded text stays an error where it is one', () => {
  expect(found(columnOf(['Ã\x89va']), { rules: { 'control-character': 'error' } })).toEqual(['control-character 2:2']);
});

test('late fixes and others are made together', () => {
  const regions = times(9, () => 'East');
  expect(fixed(`${columnOf(['east', 'JosÃ©', ...regions, 'East '])}13,3" pipe`)).toBe(
    `${columnOf(['East', 'José', ...regions, 'East'])}13,"3"" pipe"\n`,
  );
});

test('no result depends on chunks', async () => {
  const damaged = ['2024-02-30', '3/4/2024', '"2024-03-01 "', '#REF!', 'JosÃ©'];
  const text = columnOf(times(9_000, (index) => (index % 600 ? isoDay(index) : damaged[(index / 600) % 5])));
  const whole = lint(text, THOROUGH);
  expect(whole.findings).toHaveLength(15);
  expect(await lintStream(inChunks(Buffer.from(text), [1, 7, 4_099]), THOROUGH)).toEqual(whole);
});
