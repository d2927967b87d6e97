import fc from 'fast-check';
import { OptionError, parse, parseAndLint } from '../../src';
import { AS_WRITTEN, exported } from '../support/exporting';
import { repeatRows } from '../support/library';

const schema = {
  fields: [
    { name: 'id', type: 'integer' },
    { name: 'item', constraints: { required: true } },
    { name: 'qty', type: 'integer', constraints: { minimum: 1 } },
  ],
  primaryKey: 'id',
};
const read = (text: string, options = {}) => parseAndLint(text, { schema, columns: true, cast: true, ...options });

test('it gives the good rows with their lines, and the faulty ones with their findings', () => {
  const { rows, lines, faultyRows, tableErrors, report } = read('id,item,qty\n1,ash,4\n2,,0\n\n2,"elm\nwood",5\n');
  expect(rows).toEqual([
    { id: 1, item: 'ash', qty: 4 },
    { id: 2, item: 'elm\nwood', qty: 5 },
  ]);
  expect(lines).toEqual([2, 5]);
  expect(faultyRows).toMatchObject([
    { line: 3, text: '2,,0', values: ['2', '', '0'], findings: [{ schemaField: 'item' }, { value: '0' }] },
  ]);
  expect([tableErrors, report.valid]).toEqual([[], false]);
});

test('a row keeps all its findings, however many the file has', () => {
  const { faultyRows } = read(`id,item,qty\n${repeatRows(300, (index) => `${index},ash,0\n`)}`);
  expect(faultyRows[299].findings).toMatchObject([{ line: 301, constraint: { name: 'minimum' } }]);
});

test('a row is faulty even if only the end of the file shows it', () => {
  const foreignKeys = [{ fields: 'qty', reference: { fields: 'id' } }];
  const { rows, faultyRows } = read('id,item,qty\n1,ash,9\n2,elm,2\n', { schema: { ...schema, foreignKeys } });
  expect(rows).toEqual([{ id: 2, item: 'elm', qty: 2 }]);
  expect(faultyRows).toMatchObject([{ line: 2, findings: [{ rule: 'schema-foreign-key' }] }]);
});

test.each([
  ['id,qty\n1,4\n', 'schema-header'],
  ['', 'empty-file'],
  ['PK\x03\x04\x14\0\0\0[Content_Types].xml', 'not-csv'],
])('%j gives no row, but an error of the table', (text, rule) => {
  const { rows, faultyRows, tableErrors } = read(text);
  expect([rows, faultyRows]).toEqual([[], []]);
  expect(tableErrors.map((finding) => finding.rule)).toContain(rule);
});

test('dates take the order that a later one shows', () => {
  const dates = { fields: [{ name: 'day', type: 'date', format: 'any' }, { name: 'n' }] };
  expect(read('day,n\n03/04/2024,1\n04/13/2024,2\n', { schema: dates }).rows[0].day).toEqual(new Date('2024-03-04'));
  expect(read('day,n\n03/04/2024,1\n', { schema: dates }).tableErrors).toMatchObject([{ value: '03/04/2024' }]);
});

test.each(['lenient', 'onFinding', 'for', 'maxFindings'])('it refuses the option %s', (name) => {
  const values = { lenient: true, onFinding() {}, for: ['pandas'], maxFindings: 1 };
  expect(() => read('id\n', { [name]: values[name] })).toThrow(OptionError);
});

test('it divides any file as an export with rejects does, and each faulty row has an error', () => {
  const line = fc.constantFrom(
    '7,ash,4',
    '8,"a,b",5',
    '9,elm',
    '1,2,3,4,5',
    '',
    '3,"open,1',
    '4,3" pipe,2',
    'Total: 9',
  );
  return fc.assert(
    fc.asyncProperty(fc.array(line, { maxLength: 12 }), async (lines) => {
      const text = `id,item,qty\n1,fir,2\n2,oak,3\n${lines.join('\n')}\n`;
      const { rows, faultyRows, tableErrors } = parseAndLint(text, { delimiter: ',' });
      const copy = await exported(text, { delimiter: ',', rejects: true }).catch(() => undefined);
      expect(tableErrors.length > 0).toBe(!copy);
      expect(rows).toEqual(parse(copy?.table ?? '', AS_WRITTEN));
      expect(faultyRows.map((row) => `${row.line}`)).toEqual(copy?.rejects.map((row) => row.line) ?? []);
      for (const { findings } of faultyRows) expect(findings.map(({ severity }) => severity)).toContain('error');
    }),
    { seed: 1, numRuns: 60 },
  );
});
