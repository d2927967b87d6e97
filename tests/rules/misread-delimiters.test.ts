import { fix, lint } from '../../src';
import { places } from '../support/library';

describe('missing-tabs', () => {
  const fileName = 'a.tsv';

  test.each([
    'sample path\nbone1 data/1.gz\nbone2 data/2.gz\n',
    'id qty\n1 4\n2 5\n3 6\n',
    'id    name\n1    ash tree\n',
    'name      home town\nAda King  London\nAlan      Maida Vale\n',
  ])('warns of %j', (text) => {
    expect(lint(text, { fileName }).findings.map(({ rule }) => rule)).toContain('missing-tabs');
  });

  test.each([
    ['name\nAda King\nAlan Turing\n', { fileName }],
    ['full name\tage\nAda King\t36\nAlan Turing\t41\n', { fileName }],
    ['full name\nAda King\nAlan Turing\n', { fileName, schema: { fields: [{ name: 'full name' }] } }],
    ['id qty\n1 4\n2 5\n', { fileName, delimiter: ' ' }],
    ['id qty\n1 4\n2 5\n', { fileName: 'a.csv' }],
  ])('is quiet about %j with %j', (text, options) => {
    expect(places(text, options)).toEqual([]);
  });
});

describe('a comma that was given for a file with semicolons and decimal commas', () => {
  test.each([
    'name;price\nshirt;19,90\ncap;7,50\nsock;3,20\n',
    'name;net;gross\nshirt;19,90;21\ncap;7,50;8,10\nsock;3,20\n',
    '1;shirt;19,90\n2;cap;7\n3;sock;3,20\n4;hat;5\n',
  ])('is the one finding in %j', (text) => {
    expect(lint(text, { delimiter: ',' }).findings).toMatchObject([
      { rule: 'wrong-delimiter', remedy: { delimiter: ';' } },
    ]);
  });

  test('is not seen in a table under a title with a semicolon', () => {
    expect(places('Stock; March\nid,name\n1,ash\n2,elm\n', { delimiter: ',' })).toEqual(['preamble 1:1']);
  });
});

describe('the space before a quote', () => {
  test.each([
    'id, city, qty\n1, Oslo, 4\n2, ", 5\n3, ", 6\n4, Rome, 7\n',
    'id, city\n1, Oslo\n2, "\n3, "\n4, Rome\n',
    'id, item, qty\n1, cap, 4\n2, "pipe, 5\n3, nail 3", 6\n4, bolt, 7\n',
  ])('is not removed in %j, where the quotes may be text', (text) => {
    expect(fix(text, { unsafe: true }).fixedCount).toBe(0);
  });

  test('is removed safely before a value of two lines', () => {
    expect(fix('id,note,qty\n1,ash,4\n2, "red\nelm",5\n').fixedCount).toBe(1);
  });
});
