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
    'puts backslashes before quotes',
    table((id, item) => `${id},${item},2.50,"a \\"big\\", red one"`),
    table((id, item) => `${id},${item},2.50,"a ""big"", red one"`),
  ],
  ['omits empty last fields', table(omitting), table((id, item) => omitting(id, item) + (id % 3 ? ',' : ''))],
])('the export restores the table of a writer that %s', async (_, faulty, meant) => {
  expect(await exported(faulty, { unsafe: true, rejects: true })).toMatchObject({ table: meant, rejected: [] });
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
