import { fix, lint, lintStream, parse } from '../../src';
import { inChunks, places, repeatRows, wording } from '../support/library';

const ITEMS = ['pipe', 'cap', 'nail', 'bolt', 'washer'];
const stock = (count: number, opens: number, closes: number) =>
  `id,item,qty\n${repeatRows(count, (id) => `${id},${id === opens ? '"' : ''}${ITEMS[id % 5]}${id === closes ? '"' : ''},${id % 97}\n`)}`;

const FILMS =
  'id\tkind\ttitle\tyear\nt1\tfilm\tHarbour\t1990\nt2\tshort\t"Night Shift\t1987\nt3\tfilm\tOld Roads\t2001\n' +
  't4\tshort\tThe Last Word"\t2010\nt5\tfilm\tSnow\t1999\n';

test.each([
  ['an inch mark', 'id,item,n\n1,"pipe,4\n2,cap,5\n3,nail 3",6\n4,x,7\n', '2:3'],
  ['tabs', FILMS, '3:10'],
  ['ditto marks', 'day,site,rain\n1,north,4\n2,",5\n3,",6\n4,south,7\n5,east,2\n', '3:3'],
  [
    'the first column and CRLF',
    'title,year\r\nUp,2009\r\n"Heat,1995\r\nJaws,1975\r\nAlien",1979\r\nBig,1988\r\n',
    '3:1',
  ],
  ['the last column and CR', 'id,name\r1,ash\r2,"elm\r3,oak\r4,fir"\r5,yew\r6,box\r', '3:3'],
  ['no header', '1,"pipe,4\n2,cap,5\n3,nail 3",6\n4,bolt,7\n5,tee,8\n', '1:3'],
  ['text outside ASCII', 'nr;name;preis\n1;Öl;3,50\n2;"Käse;4,20\n3;Brot;2,10\n4;Rohr 3";9,00\n5;Tee;1,10\n', '3:3'],
  ['thousands of lines', stock(9000, 10, 8000), '12:4'],
])('records between stray quotes are reported and restored: %s', (_, text, place) => {
  expect(places(text)).toEqual([`swallowed-records ${place}`]);
  expect(lint(text).valid).toBe(true);
  expect(fix(text).output).toBe(text);
  const { output } = fix(text, { unsafe: true });
  expect(parse(output)).toEqual(parse(text, { quote: null }));
  expect(places(output)).toEqual([]);
});

test('the other enclosed fields of the record stay as they are', () => {
  const text =
    'id,city,item,n\n1,"Waco, TX",cap,3\n2,"Reno, NV","pipe,4\n3,Hull,cap,5\n4,York,nail 3",6\n5,Ely,tee,7\n';
  expect(fix(text, { unsafe: true }).output).toBe(text.replace('"pipe', '"""pipe"').replace('nail 3"', '"nail 3"""'));
});

test('they are found far into a file, wherever a block or a chunk ends', async () => {
  for (let opens = 9000; opens < 9016; opens++) {
    const text = stock(10_000, opens, opens + 1 + (opens % 7));
    expect(places(text)).toEqual([`swallowed-records ${opens + 2}:6`]);
    if (opens % 8 === 0) expect(await lintStream(inChunks(Buffer.from(text), [61]))).toEqual(lint(text));
  }
});

test('reading without quotes is the remedy only where nothing shows that fields are enclosed', () => {
  const [{ remedy }] = lint(FILMS).findings;
  expect(remedy).toEqual({ quote: null });
  expect(lint(FILMS, remedy)).toMatchObject({ findings: [], recordCount: 6 });
  expect(wording(FILMS)).toMatch(/column "title" opens a value of 3 lines.*quote: null/);
  const [finding] = lint(`${FILMS}t6\tfilm\t"The ""Big"" One"\t2003\n`).findings;
  expect([finding.rule, finding.remedy]).toEqual(['swallowed-records', undefined]);
});

test('a safe fix of the line endings does not hide them', () => {
  const { output } = fix(stock(20, 5, 8), { rules: { 'line-ending': 'error' } });
  expect(lint(output).findings.map(({ rule }) => rule)).toContain('swallowed-records');
});

test.each([
  ['an address', 'id,address,qty\n1,"Flat 2, Elm House\n9 High St, Leeds",4\n2,"3 Oak Rd\nYork",5\n3,Hull,6\n'],
  ['addresses alone', `name,address\n${repeatRows(500, (n) => `Ann Lee,"${n} High St\nAustin, TX 78701"\n`)}`],
  ['a poem', 'title,text\nRain,"The rain falls\nsoftly, on the roof\nand then, it stops"\nSun,It shines\n'],
  ['a table', 'name,data\nsquares,"values\n1,1\n2,4\n3,9\n4,16\n5,25"\nnone,empty\nblank,missing\n'],
  ['JSON', 'id,payload\n1,"[\n1,2\n3,4]"\n2,[]\n3,{}\n'],
  ['code', 'id;code\n1;"a = 1\nb = 2;c = 3"\n2;x = 4\n3;y = 5\n'],
  [
    'a stack trace',
    `id,level,text\n1,INFO,up\n2,ERROR,"Trace:${'\n  a.py, line 3, in main'.repeat(9)}"\n3,INFO,down\n`,
  ],
  ['a doubled quote', 'id,item,n\n1,"pipe,4\n2,""cap"",5\n3,nail",6\n4,tee,7\n'],
  ["a spreadsheet's line breaks", 'id,name\r\n1,ash\r\n2,"elm\n3,oak"\r\n4,yew\r\n'],
  ['a name in the header', 'id,"name\n1,ash"\n2,elm\n3,oak\n4,yew\n'],
])('a value whose lines only have the width of records is left alone: %s', (_, text) => {
  expect(places(text)).toEqual([]);
});

test('an enclosed value whose only line break is escaped is one value', () => {
  const { findings } = lint('"\\\n",\nash,\n', { header: false, escape: '\\' });
  expect(findings.map(({ rule }) => rule)).not.toContain('swallowed-records');
});
