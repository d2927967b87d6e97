import fc from 'fast-check';
import { lint, lintStream, parse, stringify } from '../../src';
import { decodeWith, transcoderFor } from '../../src/input/transcoder';
import { inChunks } from '../support/library';
import { seeded } from '../support/seeded';
import { anyString, chunkSizes, damagedFile, tableOf } from '../support/tables';

const syntaxSoup = fc
  .string({ unit: fc.constantFrom(...'a1,,;"""\'\\ \t\n\n\r\0é'), maxLength: 60, size: 'max' })
  .map((text) => Buffer.from(text));
const oddDialect = fc.constantFrom(
  {},
  { delimiter: ',,' },
  { escape: '\\' },
  { recordSeparator: ';' },
  { quote: 'é' },
  { delimiter: ' ' },
  { encoding: 'utf-16be' },
  { encoding: 'gbk' },
);
const anyFile = fc.oneof(
  damagedFile,
  fc.record({ input: fc.oneof(syntaxSoup, fc.uint8Array({ maxLength: 200, size: 'max' })), options: oddDialect }),
);

test('any bytes give a report whose counts add up', () => {
  fc.assert(
    fc.property(anyFile, ({ input, options }) => {
      const { valid, errorCount, warningCount, omittedCount, findings } = lint(input, options);
      expect(findings.length + omittedCount).toBe(errorCount + warningCount);
      expect(valid).toBe(errorCount === 0);
    }),
    seeded(1500),
  );
});

test('any chunking gives the same report', async () => {
  await fc.assert(
    fc.asyncProperty(anyFile, chunkSizes, async ({ input, options }, sizes) => {
      expect(await lintStream(inChunks(input, sizes), options)).toEqual(lint(input, options));
    }),
    seeded(),
  );
});

test('every position lies inside the file, and findings are in order', () => {
  fc.assert(
    fc.property(anyFile, ({ input, options }) => {
      const { findings, dialect } = lint(input, options);
      const text = /^utf/.test(dialect.encoding)
        ? new TextDecoder(dialect.encoding).decode(input)
        : decodeWith(transcoderFor(dialect.encoding), input);
      const lines = text.split(/\r\n|\r|\n/).map((line) => [...line].length);
      const order = (line: number, column: number) => line * 1e6 + column;
      findings.forEach(({ line, column, endLine, endColumn }, index) => {
        expect(column).toBeGreaterThanOrEqual(1);
        expect(column).toBeLessThanOrEqual(lines[line - 1] + 1);
        expect(endColumn).toBeLessThanOrEqual(lines[endLine - 1] + 1);
        expect(order(endLine, endColumn)).toBeGreaterThanOrEqual(order(line, column));
        if (index > 0)
          expect(order(line, column)).toBeGreaterThanOrEqual(
            order(findings[index - 1].line, findings[index - 1].column),
          );
      });
    }),
    seeded(1000),
  );
});

const dialect = fc.record(
  {
    delimiter: fc.constantFrom(',', ';', '\t', '|', ' ', '||', '§'),
    quote: fc.constantFrom('"', "'", '´'),
    escape: fc.constant('\\'),
    lineEnding: fc.constantFrom('crlf' as const, 'lf' as const),
    comment: fc.constant('#'),
    recordSeparator: fc.constant('~~'),
  },
  { requiredKeys: ['delimiter', 'quote'] },
);

test('what stringify writes, for any strings, has no error in its dialect and reads back equal', () => {
  fc.assert(
    fc.property(tableOf(anyString, 6), dialect, fc.boolean(), (rows, options, quoteAll) => {
      const text = stringify(rows, { ...options, quoteAll });
      expect(lint(text, options).findings.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(parse(text, options)).toEqual(rows);
    }),
    seeded(1500),
  );
});

test('a correctly written table has no error when its dialect is detected', () => {
  fc.assert(
    fc.property(tableOf(anyString, 8), (rows) => {
      const named = [rows[0].map((_, column) => `name${column}`), ...rows];
      const text = stringify(named);
      expect(lint(text).errorCount).toBe(0);
      expect(parse(text)).toEqual(named);
    }),
    seeded(1000),
  );
});
