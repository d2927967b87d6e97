import fc from 'fast-check';
import { formatBaseline, readBaseline } from '../../src/baseline/format';
import { lintSource } from '../../src/lint/lint';
import { resolveSettings } from '../../src/lint/settings';
import { matcherFor } from '../../src/node/known-findings';
import { bytes, inChunks, placesIn } from '../support/library';
import { seeded } from '../support/seeded';

const SCHEMA = {
  fields: [
    { name: 'id', type: 'integer', constraints: { unique: true } },
    { name: 'tree', constraints: { required: true } },
    { name: 'qty', type: 'integer', constraints: { maximum: 500 } },
    { name: 'day', type: 'date' },
  ],
};
const TREES = ['ash', 'elm', 'oak', 'fir', 'yew', 'Zo\xc3\xab'];

/** A character from U+0080 to U+00FF stands for that byte. */
const good = (id) => [`${id}`, TREES[id % TREES.length], `${10 + (id % 80)}`, `2025-03-${10 + (id % 18)}`];
const withCell = (field, text) => (id) => good(id).with(field, text);

/** Each gives the fields of a faulty record. `needs` is the option without which it is no fault. */
const FAULTS = {
  'missing fields': { row: (id) => good(id).slice(0, 2) },
  'an added field': { row: (id) => [...good(id), 'x'] },
  'a comma in a value': { row: withCell(1, 'ash, red') },
  'three trailing delimiters': { row: (id) => [...good(id), '', '', ''] },
  'a bare quote': { row: withCell(1, 'a "b" c') },
  'an unescaped quote': { row: withCell(1, '"a "b" c"') },
  'a space before a quote': { row: withCell(1, ' "ash"') },
  'a control character': { row: withCell(1, 'as\x07h') },
  'an invalid byte': { row: withCell(1, 'Jos\xe9'), needs: 'utf8' },
  'a blank line': { row: () => [] },
  'another line ending': { row: good, hasOddEnding: true },
  'a wrong type': { row: withCell(2, 'many'), needs: 'schema' },
  'a value above the maximum': { row: withCell(2, '900'), needs: 'schema' },
  'a missing value': { row: withCell(1, ''), needs: 'schema' },
  'an error of a spreadsheet': { row: withCell(1, '#REF!'), needs: 'thorough' },
};
const NAMES = Object.keys(FAULTS);
const REPEATED_KEY = 'a repeated key';

const sometimes = fc.constantFrom(false, false, true);
const files = fc.record({
  goodCount: fc.constantFrom(60, 90, 260),
  /** Six in a row make one finding of some faults. */
  faults: fc.array(
    fc.record({ name: fc.constantFrom(...NAMES, REPEATED_KEY), at: fc.nat(), count: fc.constantFrom(1, 1, 2, 6) }),
    { maxLength: 4 },
  ),
  above: fc.constantFrom([], [], ['Stock list', '']),
  below: fc.constantFrom([], [], ['', 'Source: stock count'], ['', 'city,people', 'Oslo,700', 'Rome,2800']),
  ending: fc.constantFrom('\n', '\n', '\r\n', '\r\r\n'),
  hasTrailingDelimiters: sometimes,
  isLatin1: sometimes,
  lacksFinalEnding: sometimes,
  schema: fc.boolean(),
  thorough: fc.boolean(),
  chunkSize: fc.constantFrom(700, 1 << 20),
});

function rowOf(file, name, id) {
  const { row, hasOddEnding } = FAULTS[name] ?? { row: good };
  const fields = row(id);
  const text = fields.join(',') + (file.hasTrailingDelimiters && fields.length > 0 ? ',' : '');
  const ending = !hasOddEnding ? file.ending : file.ending === '\n' ? '\r\n' : '\n';
  return (file.isLatin1 ? text.replace('\xc3\xab', '\xeb') : text) + ending;
}

function oldRows(file) {
  const rows = Array.from({ length: file.goodCount }, (_, index) => rowOf(file, 'none', 100 + index));
  file.faults.forEach(({ name, at, count }, index) => {
    const idOf = (copy) => (name === REPEATED_KEY ? 100 + copy : 1000 + 10 * index + copy);
    const row = (copy) =>
      rowOf(file, name, idOf(copy)).replace(name === REPEATED_KEY ? '-03-' : '', (found) => found && '-04-');
    rows.splice(at % rows.length, 0, ...Array.from({ length: count }, (_, copy) => row(copy)));
  });
  return rows;
}

async function check(file, rows, expected) {
  const lines = (texts) => texts.map((text) => text + file.ending);
  const text = [...lines([...file.above, 'id,tree,qty,day']), ...rows, ...lines(file.below)].join('');
  // The last row stays last, since a row that loses its line break is changed.
  const input = bytes(file.lacksFinalEnding ? text.slice(0, -file.ending.length) : text);
  const settings = resolveSettings({
    ...(file.schema && { schema: SCHEMA }),
    ...(file.thorough && { preset: 'thorough' }),
  });
  const known = matcherFor(expected);
  const { report } = await lintSource(inChunks(input, [file.chunkSize]), settings, { known });
  return { places: placesIn(report), entries: known.found };
}

/** Writes a baseline of the file. Returns its rows, and a function that gives the new findings of other rows. */
async function adopt(file) {
  const rows = oldRows(file);
  const { entries } = await check(file, rows, 'all');
  const stored = readBaseline(JSON.parse(formatBaseline(new Map([['a.csv', { version: 2, entries }]]))));
  const expected = stored.get('a.csv') ?? { version: 2, entries: new Map() };
  return { rows, newFindings: async (changed) => (await check(file, changed, expected)).places };
}

const RUNS = seeded(100);

test('a new fault is reported under a baseline of any mix of old ones', () =>
  fc.assert(
    fc.asyncProperty(
      files,
      fc.constantFrom(...NAMES, REPEATED_KEY),
      fc.nat(),
      fc.boolean(),
      async (file, name, at, isNextToOld) => {
        const needs = name === REPEATED_KEY ? 'schema' : FAULTS[name].needs;
        const { rows, newFindings } = await adopt({
          ...file,
          ...(needs && { [needs]: true }),
          isLatin1: file.isLatin1 && needs !== 'utf8',
        });
        const oldFault = rows.findLastIndex((row) => /^1\d{3},/.test(row));
        const place = isNextToOld && oldFault >= 0 ? oldFault : at % rows.length;
        const id = name === REPEATED_KEY ? parseInt(rows[place]) || 100 : 5000;
        const planted = rowOf({ ...file, isLatin1: file.isLatin1 && needs !== 'utf8' }, name, id);
        expect(await newFindings(rows)).toEqual([]);
        expect(await newFindings(rows.toSpliced(place + 1, 0, planted))).not.toEqual([]);
      },
    ),
    RUNS,
  ));

test('sorting the rows and adding good ones brings no old fault back', () =>
  fc.assert(
    fc.asyncProperty(files, fc.nat(), fc.boolean(), async (file, at, followsHabit) => {
      const { rows, newFindings } = await adopt(file);
      const added = rowOf({ ...file, hasTrailingDelimiters: file.hasTrailingDelimiters && followsHabit }, 'none', 5000);
      const [body, last] = [rows.slice(0, -1), rows.slice(-1)];
      const byTree = (a, b) => (a.slice(a.indexOf(',')) < b.slice(b.indexOf(',')) ? -1 : 1);
      for (const changed of [
        body.toSorted(),
        body.toReversed(),
        body.toSorted(byTree),
        body.toSpliced(at % rows.length, 0, added),
      ])
        expect(await newFindings([...changed, ...last])).toEqual([]);
    }),
    RUNS,
  ));
