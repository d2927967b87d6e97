import { lint } from '../../src';
import { places } from '../support/library';

const TABLE = 'id,name,qty,note\n1,ash,4,dry\n2,elm,5,wet\n';

function expectRemedied(text: string, rule: string, remedy: object): void {
  expect(lint(text).findings).toMatchObject([{ rule, line: 1, column: 1, remedy }]);
  expect(lint(text, remedy)).toMatchObject({ findings: [], recordCount: 3, fieldCount: 4 });
}

test.each([
  ['a title', 'Stock list\n', { skipLines: 1 }],
  ['a title of two lines in quotes', '"Stock,\nMarch"\n\n', { skipLines: 3 }],
  ['a long title', 'One more line of text\n'.repeat(30), { skipLines: 30 }],
  ['keys and values', 'Account,Saver 12\nBalance,"1,200.50"\nLimit,300\n\nHistory\n', { skipLines: 5 }],
  [
    'keys and many numbers',
    'Device,HPLC\nOperator,Ann\nRun,17\nFlow,1.5\nTemp,40\nRuns,3\nColumn,C18\n\n',
    { skipLines: 8 },
  ],
  ['a name and numbers', 'Name,Ann Lee\nAccount,123456\nBalance,100.50\nLimit,500\n\n', { skipLines: 5 }],
  ['a title over empty records', 'Stock list\n,,,\n', { skipLines: 2 }],
  ['comments', '# made by hand\n# units: m, s, kg, A\n', { comment: '#' }],
  ['comments and a blank line', '# made by hand\n\n', { skipLines: 2 }],
  ['more comments than the sample holds', '// a line of the licence, which is long\n'.repeat(3000), { comment: '//' }],
])('%s above the table is one preamble with a remedy', (_, above, remedy) => {
  expectRemedied(above + TABLE, 'preamble', remedy);
});

test('a header that starts with # is kept below ## comments', () => {
  expectRemedied(`##format=2\n##source=toy\n#${TABLE}`, 'preamble', { comment: '##' });
});

test('a remedy counts the lines that are skipped already, and keeps a given comment prefix', () => {
  expect(lint(`One\nTwo\n${TABLE}`, { skipLines: 1 }).findings[0].remedy).toEqual({ skipLines: 2 });
  expect(lint(`% a\n# b\n${TABLE}`, { comment: '%' }).findings[0].remedy).toEqual({ skipLines: 2 });
});

test.each([
  ['a title', 'Stock list,,,\n', 1],
  ['a title and notes', 'Stock list,,,\n,,,\nSee notes,,,\n,,,\n', 4],
  ['a title in the middle', ',Stock list,,\n', 1],
  ['empty records', ',,,\n,,,\n', 2],
  ['keys and values', 'Account,123,,\nPeriod,March,,\n', 2],
])('%s padded to full width is one warning with a remedy', (_, above, skipLines) => {
  expectRemedied(above + TABLE, 'padded-title', { skipLines });
  expect(lint(above + TABLE).valid).toBe(true);
});

test('the name of the first column, on a line of its own, is not part of a padded title', () => {
  const text = 'Farms by region,,\n,,\nRegion,,\n,2019,2020\nNorth,4,5\n';
  expect(lint(text).findings[0].remedy).toEqual({ skipLines: 2 });
  expect(lint(text, { skipLines: 2 }).findings.map(({ rule }) => rule)).not.toContain('padded-title');
});

test.each(['id,,\n1,2,3\n4,5,6\n', 'name,\nash,hard\nelm,soft\n', ',total\nash,4\nelm,5\n'])(
  '%j has unnamed columns, and no title',
  (text) => {
    expect(places(text)[0]).toMatch(/^empty-header/);
  },
);

test('padded-title has the level of empty-header, unless it is named', () => {
  const text = `Stock list,,,\n${TABLE}`;
  expect(places(text, { rules: { 'empty-header': 'off' } })).toEqual([]);
  expect(lint(text, { rules: { 'empty-header': 'error' } }).valid).toBe(false);
  expect(places(text, { rules: { 'empty-header': 'off', 'padded-title': 'warn' } })).toEqual(['padded-title 1:1']);
});
