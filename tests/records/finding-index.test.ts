import { parse, type ParseOptions, parseStream } from '../../src';
import { collect } from '../support/library';

function rowsOfFindings(text: string, options: ParseOptions = {}) {
  const found: [string, number | undefined][] = [];
  const rows = parse(text, { lenient: true, ...options, onFinding: ({ rule }, index) => found.push([rule, index]) });
  return found.map(([rule, index]) => [rule, index === undefined ? undefined : rows[index]]);
}

const TEXT = 'Stock list\nid,item,qty\n1,ash,4\n\n2,3" pipe,5\n3,elm,6\n';

test('the index counts the title and the blank lines that a lenient parse returns', () => {
  expect(rowsOfFindings(TEXT)).toEqual([
    ['preamble', ['Stock list']],
    ['blank-line', ['']],
    ['bare-quote', ['2', '3" pipe', '5']],
  ]);
});

test('with columns, the header and what is no record have no index', () => {
  expect(rowsOfFindings(TEXT.replace('qty', 'item'), { columns: true })).toEqual([
    ['preamble', undefined],
    ['duplicate-header', undefined],
    ['blank-line', undefined],
    ['bare-quote', { id: '2', item: '3" pipe', item_2: '5' }],
  ]);
});

test('a finding that comes at the end of the file has the index of its own row', async () => {
  const schema = {
    fields: [{ name: 'id' }, { name: 'parent' }],
    foreignKeys: [{ fields: ['parent'], reference: { fields: ['id'] } }],
  };
  const indexes: (number | undefined)[] = [];
  const onFinding: ParseOptions['onFinding'] = ({ rule }, index) => rule !== 'blank-line' && indexes.push(index);
  const rows = await collect(parseStream([...'id,parent\n1,8\n\n2,9\n\n3,1\n'], { schema, lenient: true, onFinding }));
  expect(indexes.map((index) => rows[index ?? -1][1])).toEqual(['8', '9']);
});

test('a finding about the whole file has none', () => {
  expect(rowsOfFindings('')).toEqual([['empty-file', undefined]]);
});
