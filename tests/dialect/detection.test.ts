import { detectDialect, lint } from '../../src';
import { places, repeatRows } from '../support/library';
import { longTest } from '../support/long';

test.each([
  ['decimal commas', 'item;price\ntea;1,50\nrye;2,25\n', ';'],
  ['decimal commas and no header', '1,5;2,5\n3,5;4,5\n', ';'],
  ['decimal commas, no header and a lost delimiter', 'tea;1,50\nrye;2,25\noat3,10\nfig;4,00\nyam;5,75\n', ';'],
  ['lists in one column', 'id,tags\n1,a;b;c\n2,d;e;f\n3,g;h;i\n', ','],
  ['lists in a valid file with no header', 'ann,read;write\nbob,read;admin\n', ','],
  ['longer lists in a valid file', '1,a|b|c\n2,d|e|f\n3,g|h|i\n', ','],
  ['commas in the values of a TSV', 'name\tplace\nLee, Ann\tYork, UK\nRoe, Cy\tBath, UK\n', '\t'],
  ['an unclosed quote in the header', '"id;name;qty\n1;ash;4\n2;elm;5\n', ';'],
  ['a title with a comma', 'Stock, March\nid|name|qty\n1|ash|4\n2|elm|5\n3|oak|6\n', '|'],
  ['spaces between measurements', 'x y z\n0.1 2.5 3\n0.2 2.6 4\n', ' '],
  ['a space between two measurements', '400.5 0.12\n401.5 0.15\n402.5 0.11\n', ' '],
  ['a title over text', 'Price list 2024\nname;city\nAnn;Graz\nBob;Lyon\nCy;Bonn;x\n', ';'],
  ['colons', 'root:x:0:/root\nann:x:1000:/home/ann\ncy:x:1001:/home/cy\n', ':'],
  ['carets', 'id^name\n1^ash\n2^elm\n', '^'],
  ['two pipes', 'id||name\n1||ash\n2||elm\n', '||'],
  ['two colons, and lists', '1::Salt (1975)::Drama|War\n2::Orbit: Two::Action|Drama\n3::Hours, The::Drama\n', '::'],
  ['three characters', 'id~|~name\n1~|~ash\n2~|~elm\n', '~|~'],
  ['an empty column without a name', 'id;;name\n1;;ash\n2;;elm\n', ';'],
  ['a tab after each comma', 'id,\tname,\tqty\n1,\tash,\t4\n2,\telm,\t5\n', ','],
  ['a space after each semicolon', 'name; city\nAnn; Graz\nBob; Lyon\n', ';'],
  ['a semicolon after every record', 'name;city;\nAnn;Graz;\nBob;Lyon;\n', ';'],
  ['the unit separator', 'id\x1fname\n1\x1fash\n', '\x1f'],
])('finds the delimiter with %s', (_, text, delimiter) => {
  expect(detectDialect(text).delimiter).toBe(delimiter);
});

test.each([
  'Ann Marie Lee\nBo van Dam\nCy de Roe\n',
  '2024-01-01 10:00:00\n2024-01-02 11:30:00\n2024-01-03 12:45:00\n',
  'https://a.test/x#top\nhttps://b.test/y#end\nhttps://c.test/z#mid\n',
  '#102030\n#f0e0d0\n#aabbcc\n',
  'aa:bb:cc:00:11:22\naa:bb:cc:00:11:23\naa:bb:cc:00:11:24\n',
  'tags\na;b\nc;d\ne;f\n',
  'Street and number\nMain Street 1\nHigh Street 22\n',
  'Name: age\nAnn: 12\nBob: 13\n',
  'tags\na;b;c;d\ne\nf;g;h;i\nj;k\nl;m;n;o\n',
  'label\nTotal; Estimate; All\nTotal; Margin; All\nMedian; Estimate; All\n',
  'https://a.test/x;v=1\nhttps://a.test/y\nhttps://a.test/z;v=2\n',
  'lineage\nBacteria;Firmicutes;Bacilli;\nBacteria;Chlorobi;Chlorobia;\nArchaea;Eury;Halo;\n',
  'note\nwash; then dry\nfold\niron\n',
])('%j stays one column', (text) => {
  expect(lint(text)).toMatchObject({ fieldCount: 1, findings: [] });
});

test('a fault in a TSV does not hand the file to the commas in its values', () => {
  expect(places('1\ta,b,c\n2\td,e,f\tX\n3\tg,h,i\n', { fileName: 'a.tsv' })).toEqual(['field-count 2:8']);
});

test('a schema of one field keeps a column of lists one column', () => {
  expect(places('tags\na;b;c\nd;e;f\ng;h;i\n', { schema: { fields: [{ name: 'tags' }] } })).toEqual([]);
});

test.each(['Report, 2024\nname,city,job\nAnn,Graz,cook\nBob,Lyon,vet\n', 'Title\n\nname,city\nAnn,Graz\n'])(
  '%j has a title above text',
  (text) => {
    expect(places(text)).toEqual(['preamble 1:1']);
  },
);

test('blank lines have no vote on the line ending', () => {
  expect(places('id,n\r\n1,a\r\n\n\n\n\n')).toEqual(['blank-line 3:1']);
});

test('the extension breaks a tie', () => {
  expect(
    ['a.csv', 'a.tsv', 'a.tsv.gz'].map((fileName) => detectDialect('name\nash\n', { fileName }).delimiter),
  ).toEqual([',', '\t', '\t']);
});

test('single quotes that plainly enclose fields are detected, and apostrophes are not', () => {
  expect(detectDialect("'id','name'\n'1','ash'\n").quote).toBe("'");
  expect(detectDialect("id,name\n1,'s-Hertogenbosch\n2,''\n3,O'Neil\n").quote).toBe('"');
  expect(detectDialect("1,VALUES('a','b','c')\n2,VALUES('d','e','f')\n").quote).toBe('"');
  expect(places("'id','name'\n'1','ash'\n")).toEqual([]);
});

test.each([
  ['id,name\n1,ash\n', true],
  ['tree,kind\nash,hard\n', true],
  ['country,2019,2020\nPeru,4,5\n', true],
  ['1,ash,2024-01-01\n2,elm,2024-01-02\n', false],
])('%j has a header: %s', (text, header) => {
  expect(detectDialect(text).header).toBe(header);
});

test('header rules are silent on data, unless a header is declared', () => {
  expect([places('1,1\n2,3\n'), places('1,1\n2,3\n', { header: true })]).toEqual([[], ['duplicate-header 1:3']]);
});

test('leading blank lines are no preamble, and those inside one are no finding', () => {
  expect(places('\n\nid,name\n1,ash\n')).toEqual(['blank-line 1:1']);
  expect(places('Stock\n\nid,name\n1,ash\n2,elm\n')).toEqual(['preamble 1:1']);
});

test('titles are found above a table that has notes below it, or a header of the wrong count', () => {
  const rows = repeatRows(4, (index) => `${index};ash;4;x\n`);
  expect(places(`Stock\nRegion:;North\nid;name;qty;note\n${rows}Notes\nNone\n`)[0]).toBe('preamble 1:1');
  expect(places(`Stock\nid;name;qty\n${rows}`)).toEqual(['preamble 1:1', 'header-field-count 2:1']);
});

test('a header that lost a delimiter is told from records that gained one by its quotes', () => {
  expect(places(`idname,"note",more\n${repeatRows(5, (index) => `${index},ash,"x",\n`)}`)).toEqual([
    'header-field-count 1:1',
  ]);
});

test('a header written with another delimiter is one finding', () => {
  expect(places('id;name;qty\n1,ash,4\n2,elm,5\n3,oak,6\n')).toEqual(['header-field-count 1:1']);
});

test('a header and records with different delimiters do not pass as one column', () => {
  expect(places('id|name|qty\n1;ash;4\n2;elm;5\n3;oak;6\n')).toEqual(['header-field-count 1:1']);
});

longTest.each([250, 20_000])('%i short records do not outvote the header and the rest of the file', (count) => {
  const report = lint(`id,name,qty\n${'1,ash\n'.repeat(count)}${'2,elm,5\n'.repeat(count)}`);
  expect([report.fieldCount, report.findings[0].line]).toEqual([3, 2]);
});

test('the first of two tables sets the width, however long the second is', () => {
  expect(lint(`id,name,qty\n1,ash,4\n2,elm,5\n\ncity,pop\n${'Oslo,700\n'.repeat(90)}`).fieldCount).toBe(3);
});

test('a first record, or skipped lines, longer than the sample do not mislead it', () => {
  expect(lint(`id;"${'a,b\n'.repeat(400_000)}"\n1;2\n`)).toMatchObject({ findings: [], recordCount: 2, fieldCount: 2 });
  expect(places(`${'junk\n'.repeat(300_000)}a;b\n1;2;3\n4;5\n`, { skipLines: 300_000 })).toEqual([
    'field-count 300002:4',
  ]);
});
