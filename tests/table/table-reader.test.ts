import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import type { LintOptions } from '../../src';
import { resolveSettings } from '../../src/lint/settings';
import { boundaryOf } from '../../src/parser/parser';
import type { ViolationKind } from '../../src/parser/violation';
import type { Table } from '../../src/table/table';
import { type Delivery, type ReaderSetup, TableReader } from '../../src/table/table-reader';
import { bytes } from '../support/library';
import { seeded } from '../support/seeded';
import { damagedFile } from '../support/tables';

// The table reader is not public, but threads and editors will rely on what is tested here.

function read(input: Uint8Array, options: LintOptions, delivery: Delivery, setup?: ReaderSetup) {
  let table!: Table;
  const lines: { boundary: ReturnType<typeof boundaryOf>; number: number; values: string[]; kinds: ViolationKind[] }[] =
    [];
  const reader = new TableReader(
    resolveSettings(options),
    {
      start: (found) => ((table = found), delivery),
      record: (record) =>
        void lines.push({
          boundary: boundaryOf(record),
          number: record.number,
          values: record.values(),
          kinds: record.violations.map(({ kind }) => kind),
        }),
    },
    setup,
  );
  reader.write({ bytes: input, isText: false });
  reader.end();
  return { table, lines, skimmedCount: reader.skimmedCount };
}

test('reading on from between two sound records gives what reading the whole file gave', () => {
  fc.assert(
    fc.property(damagedFile, fc.nat(), ({ input, options: { preset, ...given } }, choice) => {
      const options = { ...given, encoding: 'utf-8' };
      const { table, lines } = read(input, options, 'all-records');
      const records = lines.filter(
        ({ number, kinds }, index) => number > 1 && kinds.length + lines[index - 1].kinds.length === 0,
      );
      fc.pre(records.length > 0 && !table.encoding.hasBom);
      const first = records[choice % records.length];
      const { boundary } = first;
      const rest = read(input.subarray(boundary.offset), options, 'all-records', { from: { table, boundary } });
      expect(rest.lines).toEqual(lines.slice(lines.indexOf(first)));
    }),
    seeded(),
  );
});

const CLEAN = '1,ash,4\n'.repeat(300);
const among = (line: string) => `id,name,qty\n${CLEAN}${line}${CLEAN}`;

/** A file with each violation, among records that the skim takes. */
const FILES: Record<ViolationKind, [text: string, options?: LintOptions]> = {
  'bare-quote': [among('2,3" elm,5\n')],
  'unclosed-quote': [among('2,"elm,5\n')],
  'unescaped-quote': [among('2,"e"lm",5\n')],
  'space-around-quotes': [among('2, "elm",5\n')],
  'split-record': [among('2,red\nelm,5\n')],
  'field-count': [among('2,elm\n')],
  'joined-records': [among('1,ash,41,ash,4\n')],
  'swallowed-records': [among('1,"ash,4\n1,ash,4\n1,ash",4\n')],
  'width-change': [among('2,elm,5,7\n'.repeat(5))],
  'truncated-record': [`${among('')}2,el`],
  'extra-table': [among('city,people\nOslo,700\nRome,2800\n')],
  'error-page': [among('<html>\n')],
  footer: [`${among('')}Source: stock count\n`],
  'padded-footer': [
    `${among('').repeat(10).replaceAll('\nid,name,qty', '')}Source: stock count,,\n`,
    { preset: 'thorough' },
  ],
  'trailing-delimiter': [among('2,elm,5,\n')],
  'blank-line': [among('\n')],
  'control-character': [among('2,e\x07lm,5\n')],
  'invalid-encoding': [among('2,e\xfflm,5\n'), { encoding: 'utf-8' }],
  'appended-utf16': [`${among('')}2\0,\0e\0l\0m\0,\x005\0\n\0`],
  'shifted-text': [among('2,\x1b$B$,\x1b(B,5\n')],
  'wrong-encoding': [among('2,caf\xc3\xa9,5\n'), { encoding: 'latin1' }],
  'merge-conflict': [among('<<<<<<< a,b,c\n=======\n>>>>>>> b\n')],
  'record-too-large': [among(`2,${'x'.repeat(99)},5\n`), { maxRecordSize: 99 }],
  bom: [`\xef\xbb\xbf${among('')}`],
  'non-utf8': [among('2,caf\xe9,5\n')],
  'sep-line': [`sep=,\n${among('')}`],
  preamble: [`Stock\n${among('')}`],
  'wrong-delimiter': [among(''), { delimiter: ';' }],
  'single-quotes': [`id,name,qty\n${'1,ash,4\n'.repeat(10)}2,'elm, red',5\n${CLEAN}`],
  'header-field-count': [`id,name\n${CLEAN}`],
  'repeated-header': [among('id,name,qty\n')],
  'empty-record': [among(',,\n')],
  'wrong-ending': [among('2,elm,5\r\n')],
  'doubled-ending': [among('2,elm,5\r\r\n')],
  'missing-ending': [`${among('')}2,elm,5`],
};

test.each(Object.entries(FILES))('the skim does not hide the violation %s', (kind, [text, options = {}]) => {
  const { lines, skimmedCount } = read(bytes(text), options, 'faulty-records');
  expect(lines.flatMap(({ kinds }) => kinds)).toContain(kind);
  expect([lines.length <= 6, skimmedCount > 250]).toEqual([true, true]);
  expect(read(bytes(text), options, 'faulty-records', { withoutSkim: true }).lines).toEqual(lines);
});

test('every kind of violation has a file above', () => {
  const source = readFileSync(require.resolve('../../src/parser/violation.ts'), 'utf8');
  const kinds = source.slice(0, source.indexOf('export type ViolationKind')).match(/(?<=[|=] ')[\w-]+/g);
  expect(Object.keys(FILES).sort()).toEqual(kinds?.sort());
});
