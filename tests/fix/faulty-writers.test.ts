import { fix, lint, parse } from '../../src';
import { exported } from '../support/exporting';
import { repeatRows } from '../support/library';

const HEADER = 'id,item,price,note\n';
const ITEMS = ['nut', 'peg', 'cap', 'rope'];
/** Enough records for the writer's habits to be tried first. */
const COUNT = 400;
const table = (row: (id: number, item: string) => string) =>
  HEADER + repeatRows(COUNT, (id) => `${row(id, ITEMS[id % ITEMS.length])}\n`);

const omitting = (id: number, item: string) => `${id},${item},${id % 90}.50${id % 3 ? '' : ',paid'}`;

/** For each writer: its records, and the records that it meant. */
test.each<[string, string, string]>([
  [
    'leaves inch marks bare',
    table((id, item) => `${id},${item} 3" wide,2.50,paid`),
    table((id, item) => `${id},"${item} 3"" wide",2.50,paid`),
  ],
  [
    'leaves a quote inside a word bare',
    table((id, item) => `${id},${item},2.50,${id % 3 ? 'paid' : 'pa"id'}`),
    table((id, item) => `${id},${item},2.50,${id % 3 ? 'paid' : '"pa""id"'}`),
  ],
  [
    'leaves thousands commas bare',
    table((id, item) => `${id},${item},${id % 3 ? `${id}.50` : `${1 + (id % 9)},${100 + id}.00`},paid`),
    table((id, item) => `${id},${item},${id % 3 ? `${id}.50` : `"${1 + (id % 9)},${100 + id}.00"`},paid`),
  ],
  [
    'leaves a line break bare in every record',
    table((id, item) => `${id},${item},2.50\nor less,paid`),
    table((id, item) => `${id},${item},"2.50\nor less",paid`),
  ],
  [
    'puts backslashes before quotes',
    table((id, item) => `${id},${item},2.50,"a \\"big\\", red one"`),
    table((id, item) => `${id},${item},2.50,"a ""big"", red one"`),
  ],
  ['omits empty last fields', table(omitting), table((id, item) => omitting(id, item) + (id % 3 ? ',' : ''))],
])('the export restores the table of a writer that %s', async (_, faulty, meant) => {
  expect(await exported(faulty, { unsafe: true, rejects: true })).toMatchObject({ table: meant, rejected: [] });
});

test('a first line that happens to have the right width is not learnt where the sample of records ends', () => {
  const text = (id: number) => `late box of ${ITEMS[id % 4]}, thanks\nsent again today\nplease check the bill`;
  const rows = (write: (text: string) => string) =>
    repeatRows(40, (id) => `${id},lost parcel,${write(text(id))},${id % 9}\n`);
  const sound = repeatRows(399, (id) => `${id},lost parcel,late box of ${ITEMS[id % 4]},${id % 9}\n`);
  const start = `id,subject,text,priority\n${sound}400,lost parcel,late box of nut,4\n`;
  expect(fix(start + rows(String), { unsafe: true }).output).toBe(start + rows((value) => `"${value}"`));
});

test('a rare last value does not keep a wide record that omits its last fields from being padded', () => {
  const cells = (id: number, count: number) =>
    Array.from({ length: count }, (_, at) => 100 + ((id * 37 + at * 91) % 800));
  const header = `${Array.from({ length: 30 }, (_, at) => `c${at}`)}\n`;
  const rows = repeatRows(300, (id) => `${cells(id, id % 2 ? 30 : 27)}\n`);
  const { output } = fix(`${header}${rows}${cells(1, 25)},7\n${cells(2, 30)}\n`, { unsafe: true });
  expect(parse(output).at(-2)?.slice(25)).toEqual(['7', '', '', '', '']);
});

test('a record that is repaired and then rejected has its text of the input in the rejects', async () => {
  const faulty = table((id, item) => `${id},${item} 3" wide,${id === 300 ? 'free' : '2.50'},paid`);
  const schema = { fields: [{ name: 'id' }, { name: 'item' }, { name: 'price', type: 'number' }, { name: 'note' }] };
  const { rejected } = await exported(faulty, { rejects: true, schema });
  expect(rejected).toEqual([
    `${faulty.split('\n').findIndex((line) => line.includes('free')) + 1} schema-type 300,nut 3" wide,free,paid`,
  ]);
});

test('a table of one column whose writer often adds a delimiter gets a finding for each such record', () => {
  const { errorCount } = lint(`name\n${'ash\nelm,\noak,\n'.repeat(150)}`, { delimiter: ',' });
  expect(errorCount).toBe(300);
});

test('a field that is lost in the middle is not taken for the habit of omitting last fields', () => {
  const { output } = fix(`${table(omitting)}900,4.50,paid\n901,nut,1.50,paid\n`, { unsafe: true });
  expect(parse(output).at(-2)).toEqual(['900', '', '4.50', 'paid']);
});

test('a rejected line keeps its number after many repairs that join lines or leave them alone', async () => {
  const faulty = table((id, item) => (id % 4 ? `${id},${item} 3" wide,2.50,paid` : `${id},\n${item},2.50,paid`));
  const line = faulty.split('\n').length;
  const { rejected } = await exported(`${faulty}900,nut,2.50,paid,7731,x9\n901,peg,2.50,paid\n`, {
    unsafe: true,
    rejects: true,
  });
  expect(rejected).toEqual([`${line} field-count 900,nut,2.50,paid,7731,x9`]);
});

test('an export sorts every record if the many fixes that were offered turn out not to be allowed', async () => {
  const faulty = table((id, item) => `${id},${item},2.50,paid${id % 2 ? ',' : ''}`);
  const { exportedCount, rejected } = await exported(faulty, { rejects: true });
  expect([exportedCount, rejected.length]).toEqual([COUNT / 2, COUNT / 2]);
});

test('a finding has both readings if neither leads, and no fix', () => {
  const [finding] = lint('id,item,qty\n1,steel nut,40\n2,cap,5\n3,"peg, short",12\n4,bo"lt,9\n5,rope,31\n').findings;
  expect([finding.fix, finding.readings?.toSorted()]).toEqual([null, ['4,"bo""lt",9', '4,bolt,9']]);
});
