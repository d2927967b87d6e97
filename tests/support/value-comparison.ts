import assert from 'node:assert';
import fc from 'fast-check';
import type { LintOptions } from '../../src';
import { fixInPasses } from '../../src/fix/passes';
import { Checker } from '../../src/lint/checker';
import { startInferring } from '../../src/lint/infer-schema';
import { resolveSettings } from '../../src/lint/settings';
import { TableReader } from '../../src/table/table-reader';

const from = <Item>(...items: Item[]) => fc.constantFrom(...items);

/** A field of a schema, and values that are valid, nearly valid, or valid only to the full check. */
type ColumnKind = [field: object, values: string[]];

const DATES = ['2024-02-29', '2023-02-28', '2023-12-31', '2000-02-29', '2021-04-30', '1999-01-01', '1900-02-29'];
const EITHER_ORDER = ['01/02/2024', '04/13/2024', '13/04/2024'];
const NUMBERS = ['12.5', '0.25', '4999.99', '5000', '5000.0', '-0.5', '1e3', '0', '1.234', '123456789.123456789'];
export const KINDS: ColumnKind[] = [
  [{ type: 'integer' }, ['1', '20', '-3', '007', '1234567890123456789', '0', '-0']],
  [{ type: 'integer', constraints: { minimum: 1, maximum: 99 } }, ['1', '99', '50', '100', '0', '099', '123456789']],
  [{ type: 'integer', groupChar: '.' }, ['1', '1.000', '12']],
  [{ type: 'number' }, NUMBERS],
  [{ type: 'number', constraints: { minimum: -0.5, exclusiveMaximum: 5000 } }, NUMBERS],
  [{ type: 'number', decimalChar: ',', constraints: { maximum: 12.5 } }, ['12,5', '1,234', '12,51', '3', '12.5']],
  [{ type: 'date' }, DATES],
  [{ type: 'date', constraints: { exclusiveMinimum: '2000-02-29', maximum: '2023-12-31' } }, DATES],
  [{ type: 'date', format: '%d/%m/%Y' }, ['28/02/2023', '31/01/2020', '30/04/2021', '29/02/2024', '1/2/2020']],
  [{ type: 'date', format: '%y%m%d' }, ['230228', '200131', '210430', '240229']],
  [{ type: 'datetime' }, ['2023-02-28T23:59:59Z', '2021-04-30T10:00:00+13:00', '2020-01-31T00:00:00.5']],
  [{ type: 'time', format: '%H:%M' }, ['23:59', '09:30', '9:30']],
  [{ type: 'date', format: 'any', constraints: { enum: EITHER_ORDER } }, EITHER_ORDER],
  [{ type: 'string', constraints: { enum: ['a', '\ud800'] } }, ['a', '\ufffd']],
  [{ type: 'year' }, ['2020', '0999']],
  [{ type: 'yearmonth' }, ['2020-12', '1999-01']],
  [{ type: 'boolean' }, ['true', 'false', 'TRUE', '1']],
  [{ type: 'string', constraints: { enum: ['open', 'sent', 'a,b', 'x""y', "o'k"] } }, ['open', 'sent', 'a,b', 'x"y']],
  [{ type: 'string', constraints: { minLength: 2, maxLength: 5 } }, ['Lyon', 'Malmö', '📦', 'a"bcd', 'a||b', '東京']],
  [{ type: 'string', constraints: { maxLength: 17 } }, ['größe größe größe', 'north spare bolt x', 'East', 'east']],
  [{ type: 'string', constraints: { pattern: '[a-z]+( [a-z]+)*' } }, ['ash', 'blue steel', 'é', ' ash']],
  [{ type: 'string', constraints: { pattern: '^(?:[A-Z]{2,3}-\\d+?|x.{0,2})$' } }, ['AB-1', 'ABC-22', 'x', 'x"', 'xé']],
  [
    { type: 'string', constraints: { pattern: '[^0-9]{2,5}' } },
    ['Malmö', '東京', '📦📦', 'é', '📦', '東京東京東京', 'Malmöö'],
  ],
  [
    { type: 'string', constraints: { pattern: '\\p{Lu}\\w[^é]?' } },
    ['Öl', 'Жук', 'Ab東', 'öl', 'Ö×', 'Ö\xa0', 'Abé', 'A、'],
  ],
  [{ type: 'string', constraints: { pattern: '[a-zä-ö]+\\D' } }, ['äx', 'öö', 'a東', '÷x', 'ãx', 'a٣', 'a３']],
  [{ type: 'string', format: 'email' }, ['a.b@example.org', 'x@a-b.example']],
  [{ type: 'string', format: 'uri' }, ['https://example.org/a?b=1', 'urn:x']],
  [{ type: 'string', format: 'uuid' }, ['123e4567-e89b-12d3-a456-426614174000']],
  [
    { type: 'string' },
    ['Malmö', 'MALMÖ', 'sixteen bytes iÃ©', 'fifteen bytes iÃ©', 'a\xa0b', 'a+AF8-b', 'a@b.org', 'Łódź'],
  ],
  [{ type: 'number', bareNumber: false }, ['$12.50', '-$3', '$1,200.50', '5%', '€4', 'tbc']],
  [{ type: 'number', groupChar: ',' }, ['1.234', '101', '101,102', '1,646.44', '1 200', 'INF']],
  [{ type: 'string' }, ['East', 'West', 'EAST', '#REF!', 'JosÃ©', '2-Sep', '1.31E+18', 'n/a', '12O5', 'Err:502']],
  [
    { type: 'any' },
    ['one two three four five six seven eight 9 ten', 'a long note of just eight  words in all_________', 'nil'],
  ],
];
const MISSING = ['', 'NA', '-', 'n,a'];
export const TYPOS = [...'0139-.,:/eE T"\'x', 'é', '\n', '\\', '|', ''];

const column = fc.record({
  kind: from(...KINDS),
  isRequired: fc.boolean(),
  missingValues: from([''], [''], MISSING, ['0', '1']),
  /** How many of the kind's values are usual in it. */
  usualCount: fc.integer({ min: 1, max: 4 }),
});

/** Long enough for the kernel's tests of cells to be used. The cells come from `seed`, which is quicker to draw. */
export const typedFile = fc
  .record({
    columns: fc.array(column, { minLength: 1, maxLength: 4 }),
    seed: fc.nat(),
    rowCount: from(300, 700, 700, 5000),
    oddEvery: from(3, 40, 400, 4000),
    delimiter: from(',', ',', ';', '||', '→'),
    quote: from('"', '"', "'"),
    ending: from('\n', '\r\n'),
    enclosesAll: from(false, false, true),
    trailing: from(0, 0, 0, 1),
    key: from<string[]>([], ['id'], ['id', 'c0'], ['c0']),
    idOf: from<'ascending' | 'shuffled' | 'repeating'>('ascending', 'shuffled', 'repeating'),
  })
  .map(({ columns, seed, rowCount, oddEvery, delimiter, quote, ending, enclosesAll, trailing, key, idOf }) => {
    let state = seed;
    const random = (below: number) =>
      Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
    const pick = (items: string[]) => items[random(items.length)];
    function cellOf({ kind: [, values], usualCount }: (typeof columns)[number]) {
      if (random(oddEvery) > 0) return pick(values.slice(0, usualCount));
      const value = pick(random(4) > 0 ? values : MISSING);
      const at = random(value.length + 1);
      return random(2) > 0 ? value : (value.slice(0, at) + pick(TYPOS) + value.slice(at + random(2))).toWellFormed();
    }
    const write = (value: string) =>
      enclosesAll || [...delimiter, quote, '\n'].some((token) => value.includes(token))
        ? quote + value.replaceAll(quote, quote + quote) + quote
        : value;
    const lines = [['id', ...columns.map((_, index) => `c${index}`)].join(delimiter)];
    for (let row = 1; row <= rowCount; row++) {
      const id =
        idOf === 'shuffled' ? (row * 7919) % 10_007 : idOf === 'repeating' && random(200) === 0 ? row - 1 : row;
      const cells = [random(oddEvery * 5) > 0 ? String(id) : `0${id}`, ...columns.map(cellOf)];
      const isCopy = idOf === 'repeating' && random(400) === 0;
      lines.push(isCopy ? pick(lines) : cells.map(write).join(delimiter) + delimiter.repeat(trailing));
    }
    const fields = columns.map(({ kind: [field], isRequired, missingValues }, index) => ({
      name: `c${index}`,
      ...field,
      missingValues,
      constraints: { ...(field as { constraints?: object }).constraints, required: isRequired },
    }));
    const schema = { fields: [{ name: 'id', type: 'integer' }, ...fields], uniqueKeys: key.length > 0 ? [key] : [] };
    return { bytes: Buffer.from(lines.join(ending) + ending), schema, dialect: { delimiter, quote } };
  });

function writeInPieces(reader: TableReader, bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) reader.write({ bytes: bytes.subarray(at, at + size), isText: false });
}

export function reportOf(bytes: Uint8Array, options: LintOptions, withoutSkim: boolean, size: number) {
  const settings = resolveSettings({ ...options, maxFindings: 2000 });
  const checker = new Checker(settings);
  const reader = new TableReader(settings, checker, { withoutSkim });
  writeInPieces(reader, bytes, size);
  const { report, fixable } = checker.end(reader.end());
  return { report, fixable };
}

function schemaOf(bytes: Uint8Array, options: LintOptions, withoutSkim: boolean, size: number) {
  const [settings, inference] = startInferring(resolveSettings(options));
  const reader = new TableReader(settings, inference, { withoutSkim });
  writeInPieces(reader, bytes, size);
  reader.end();
  return inference.schema;
}

/** A pattern that no line matches keeps the skim off. */
function fixed(bytes: Uint8Array, options: LintOptions, withoutSkim: boolean, size: number) {
  const matchesSkipPattern = withoutSkim ? () => false : undefined;
  const passes = fixInPasses({ ...resolveSettings(options), matchesSkipPattern }, { isUnsafe: false });
  let current = bytes;
  for (let step = passes.next(); ; step = passes.next()) {
    if (step.done) return { text: Buffer.from(current).toString(), fixedCount: step.value.fixedCount };
    const parts: Uint8Array[] = [];
    for (let at = 0; at < current.length; at += size)
      parts.push(Buffer.from(step.value.write({ bytes: current.subarray(at, at + size), isText: false })));
    parts.push(step.value.end());
    if (step.value.isAccepted) current = Buffer.concat(parts);
  }
}

/** What the kernel proves about values never changes a report, an inferred schema or a fix. `npm run fuzz` runs it too. */
export const valuesAgreeWithPlainCode = fc.property(
  typedFile,
  from('schema', 'schema', 'both', 'thorough', 'csv-spec', 'infer', 'infer', 'fix'),
  from(1000, 5000, 1_000_000),
  ({ bytes, schema, dialect }, task, size) => {
    const options: LintOptions = { ...dialect };
    if (task === 'schema' || task === 'both') options.schema = schema;
    if (task === 'both' || task === 'thorough') options.preset = 'thorough';
    if (task === 'csv-spec') options.preset = 'csv-spec';
    if (task === 'fix') options.lineEnding = bytes.includes('\r') ? 'lf' : 'crlf';
    const resultOf = task === 'infer' ? schemaOf : task === 'fix' ? fixed : reportOf;
    assert.deepStrictEqual(resultOf(bytes, options, false, size), resultOf(bytes, options, true, Infinity));
  },
);
