import fc from 'fast-check';
import type { LintOptions } from '../../src';

const from = <Item>(...items: Item[]) => fc.constantFrom(...items);

const word = from(
  'ash',
  'elm',
  '12',
  '3.5',
  'größe',
  '東京',
  '📦',
  '£5',
  ' ',
  'a longer stretch of plain text',
  '2024-02-29',
);
const awkward = from(',', ';', '\t', '|', '"', "'", '\n', '\r\n', '\r', '#', '<', '\\');

export const cell = fc
  .array(fc.oneof({ arbitrary: word, weight: 5 }, awkward), { maxLength: 3 })
  .map((parts) => parts.join(''));

export const anyString = fc.oneof(
  cell,
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.string({ unit: fc.constantFrom(...'\0\x1a\ufeff<[{=sep;" '), maxLength: 9 }),
);

export const tableOf = (value: fc.Arbitrary<string>, maxRows = 30) =>
  fc.integer({ min: 1, max: 6 }).chain((width) =>
    fc.array(fc.array(value, { minLength: width, maxLength: width }), {
      minLength: 1,
      maxLength: maxRows,
      size: 'max',
    }),
  );

const damage = from(
  ...[
    '"',
    '""',
    ',',
    ';',
    '\n',
    '\r',
    '\r\n',
    '\r\r\n',
    '\n\n',
    ' ',
    '\t',
    '\0',
    '\x1a',
    '\x7f',
    '\\"',
    '\\',
    '|',
    ' "x" ',
    '\n,,\n',
    '\n#',
    '',
  ].map((text) => Buffer.from(text)),
  ...['\n<<<<<<< a\n', '\n=======\n>>>>>>> b\n', '\n\ufeff', '\u0085', '\u00a0'].map((text) => Buffer.from(text)),
  Buffer.of(0xff),
  Buffer.of(0xc2),
);

const someOptions = fc.record(
  {
    preset: from('csv-spec' as const),
    header: fc.boolean(),
    comment: from('#', '|'),
    escape: from('\\'),
    skipBlankLines: fc.boolean(),
    skipLines: from(1, 2),
    maxRecordSize: from(70, 200),
    rules: from<LintOptions['rules']>(
      { 'padded-field': 'warn', formula: 'warn' },
      { bom: 'warn' },
      { 'field-count': 'off' },
    ),
  },
  { requiredKeys: [] },
);

/** A table in some dialect with up to four pieces of damage, and options to read it with. */
export const damagedFile = fc
  .record({
    rows: tableOf(cell),
    delimiter: from(',', ',', ';', '\t', '|', ' ', '\x1f', '||', ', ', '~|~', '→'),
    trailing: from(0, 0, 0, 0, 1, 2),
    quote: from('"', '"', '"', "'", null),
    ending: from('\n', '\r\n', '\r'),
    quotesAll: fc.boolean(),
    repeatsHeader: fc.boolean(),
    isDeclared: fc.boolean(),
    edits: fc.array(fc.tuple(fc.nat(), from(0, 0, 1), damage), { maxLength: 4 }),
    options: fc.oneof(fc.constant({}), someOptions),
  })
  .map(({ rows, trailing, delimiter, quote, ending, quotesAll, repeatsHeader, isDeclared, edits, options }) => {
    const write = (value: string) => {
      const isPlain = !quotesAll && ![delimiter, quote, '\r', '\n'].some((token) => token && value.includes(token));
      return quote === null || isPlain ? value : quote + value.replaceAll(quote, quote + quote) + quote;
    };
    let input = Buffer.from(
      [...rows, ...(repeatsHeader ? rows.slice(0, 2) : [])]
        .map((row, index) => row.map(write).join(delimiter) + delimiter.repeat(index > 0 ? trailing : 0) + ending)
        .join(''),
    );
    for (const [place, removed, inserted] of edits) {
      const at = place % (input.length + 1);
      input = Buffer.concat([input.subarray(0, at), inserted, input.subarray(at + removed)]);
    }
    return { input, options: { ...options, ...(isDeclared && { delimiter, quote }) } as LintOptions };
  });

export const chunkSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 300 })), {
  minLength: 1,
  maxLength: 5,
});
