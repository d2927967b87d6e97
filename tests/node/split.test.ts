import fc from 'fast-check';
import { lint } from '../../src';
import { repeatRows } from '../support/library';
import { seeded } from '../support/seeded';
import { lintSplit, splitAgreesWithOneThread } from '../support/split-comparison';

const rows = (count: number, note = 'plain') => repeatRows(count, (index) => `${index},${note},x\n`);
const SCHEMA = { fields: [{ name: 'id', type: 'integer' }, { name: 'note' }, { name: 'mark' }] };

test('helper threads change no report', () => fc.assert(splitAgreesWithOneThread, seeded(6)));

test.each([
  ['ASCII', '', 'plain', {}],
  ['other UTF-8', '', 'größe', {}],
  ['a byte-order mark', '\ufeff', 'größe', {}],
  ['values of several lines', '', '"a ""b""\nc\nd"', {}],
  ['a schema', '', 'plain', { schema: SCHEMA }],
])(
  'most of a file with %s is left to the helper, and its faults keep their places',
  async (_, start, note, options) => {
    const bytes = Buffer.from(`${start}id,note,mark\n${rows(30_000, note)}one,a"b,x\n${rows(9000, note)}two,c,x\n`);
    const { report, jumped } = await lintSplit(bytes, options);
    expect(report).toEqual(lint(bytes, options));
    expect(report.findings.map(({ record }) => record)).toContain(30_002);
    expect(jumped).toBeGreaterThan(0.7 * bytes.length);
  },
);

test('records inside one enclosed value are not counted, wherever the blocks begin', async () => {
  const bytes = Buffer.from(`id,note,mark\n${rows(9000)}1,"a ""table"":\n${rows(9000)}",x\n${rows(9000)}`);
  const { report, jumped } = await lintSplit(bytes, {});
  expect(report).toMatchObject({ findings: [], recordCount: 18_002 });
  expect(jumped).toBeGreaterThan(0);
});

test('a key needs every record, so nothing is left to the helper', async () => {
  const bytes = Buffer.from(`id,note,mark\n${rows(30_000)}20000,again,x\n${repeatRows(900, (i) => `-${i + 1},a,x\n`)}`);
  const { report, jumped } = await lintSplit(bytes, { schema: { ...SCHEMA, primaryKey: 'id' } });
  expect(report.findings).toMatchObject([{ rule: 'schema-unique', line: 30_002 }]);
  expect(jumped).toBe(0);
});
