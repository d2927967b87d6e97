import { lint } from '../../src';
import { places } from '../support/library';

test.each([
  ['a ragged table', 'a,b\n1,2\n3,4\n5,6,7\n'],
  ['a table of two records', 'a,b\n1,2,3\n'],
  ['a table in which no two records agree', 'a,b,c\n1,2\n3,4,5,6\n'],
  ['a titled table', 'Stock list\nid,name,qty\n1,ash,4\n2,elm,5\n'],
  ['a table with spaces after its commas', 'id, name\n1, ash\n2, elm, old\n'],
])('a delimiter that never occurs does not let %s pass', (_, text) => {
  for (const delimiter of [';', 'semicolin', '\x1f']) {
    expect(lint(text, { delimiter }).findings).toMatchObject([{ rule: 'wrong-delimiter', remedy: { delimiter: ',' } }]);
  }
});

test.each([
  'name\nSmith, John\nLee, Ann\n',
  'Smith, John\nLee, Ann\nRoe, Cy\n',
  'Full name\nSmith, John\nLee, Ann\nRoe, Cy\n',
  'price\n1,50\n2,25\n10,00\n',
  'note\nwash, then dry\nfold\n',
])('%j is one valid column under a given delimiter', (text) => {
  expect(places(text, { delimiter: ';' })).toEqual([]);
});
