import { lint } from '../../src';
import { WEIGHTS } from '../../src/dialect/weights';

type Name = keyof typeof WEIGHTS;

/** For each weight: a file, its delimiter, width and lines of title, and the delimiter that is given, if any. */
const EXAMPLES: Record<Name, [string, [string, number, number], string?]> = {
  unexpected: ['urn:isbn:123\nurn:isbn:456\nurn:isbn:789\n', [',', 1, 0]],
  notGiven: ['Smith, John\nLee, Ann\nRoe, Cy\n', [';', 1, 0], ';'],
  pipe: ['1,a|b|c\n2,d|e|f\n3,g|h|i\n', [',', 2, 0]],
  long: ['std::map\nstd::set\nstd::list\n', [',', 1, 0]],
  symbol: ['flat#1\nflat#2\n', [',', 1, 0]],
  colon: ['host:80\nweb:443\ndb:5432\n', [',', 1, 0]],
  space: ['120 7946 1000\n120 7946 1001\n120 7946 1112\n', [',', 1, 0]],
  oneColumn: ['id:name\n1:ash\n2:elm\n', [':', 2, 0]],
  narrow: ['Street and number\nMain Street 1\nHigh Street 22\n', [',', 1, 0]],
  misfit: ['root:x:0:/root\nann:x:1000:/home/ann\ncy:x:1001:/home/cy\n', [':', 4, 0]],
  text: ['year month day\n1994 1 1\n1994 1 2\n1994 1 3\n', [' ', 3, 0]],
  tabInValue: ['1\ta,b,c\n2\td,e,f\n3\tg,h,i\n', ['\t', 2, 0]],
  delimiterInValue: ['1~ash~4\n2~elm~5\n', ['~', 3, 0]],
  delimiterInName: ['a;b\n1\n', [';', 2, 0]],
  punctuation: ['1^Lee, Ann^York\n2^Roe, Cy^Bath\n3^Fox, Di^Hull\n', ['^', 3, 0]],
  cutBrackets: ['[1,2,3];[4,5,6]\n[7,8,9];[1,2,3]\n', [';', 2, 0]],
  doubled: ['state||rule of the road\nCA||keep to the right\nGA||keep to the right\n', ['||', 2, 0]],
  separatesNothing: ['&amp;\n&lt;\n&gt;\n', [',', 1, 0]],
  fault: ['0.25,21;18;20;10\n0.75,24;13;32\n0.5,23;11;17;40\n', [',', 2, 0]],
  quoteFaults: ['tree note\nash "very hard"\nelm soft\noak "slow to grow"\n', [' ', 2, 0]],
  unsplit: ['wash; then dry\nfold\niron; then hang\n', [',', 1, 0]],
  otherWidth: ['Report, 2024\nname,city,job\nAnn,Graz,cook\nBob,Lyon,vet\n', [',', 3, 1]],
  endsInDelimiter: ['x = 1;\ny = 2;\nz = 3;\n', [',', 1, 0]],
  noHeader: ['id:name\n1:ash\n2:elm\n', [':', 2, 0]],
  headerWidth: ['Stock list, March\nname,city,job\nAnn,Graz,cook\nBob,Lyon,vet\nCy,Bonn,spy\n', [',', 3, 1]],
  unsplitHeader: ['years\n1990;1984;1999\n2001;1975;1988\n2010;2004;1960\n1999;1991;2002\n', [',', 1, 0]],
  outside: [`${'Ann,Graz\n'.repeat(20)}\nid,qty\n1,2\n3,4\n`, [',', 2, 0]],
  titleNotSetApart: ['tags\na;b\nc;d\ne;f\n', [',', 1, 0]],
  nameAsTitle: ['tags\na;b\nc;d\ne;f\n', [',', 1, 0]],
  pairsAbove: [`${'Ann,Graz\n'.repeat(20)}\nid,qty\n1,2\n3,4\n`, [',', 2, 0]],
  recordsAbove: ['name,city,job\nAnn,Graz,cook\nBob,Lyon,vet\n\nid,qty\n1,2\n3,4\n', [',', 3, 0]],
  wideAbove: ['very old ash1,7\nelm,2,8\noak,3,9\nfir,4,6\n', [',', 3, 0]],
  tableAbove: [`name,qty\nash,1\nelm,2\noak,4\n\ncity,pop,area\n${'Oslo,700,1\n'.repeat(6)}`, [',', 2, 0]],
};

function readingOf(text: string, delimiter?: string): [string, number, number] {
  const { dialect, fieldCount, findings } = lint(text, { delimiter });
  const remedy = findings.find(({ rule }) => rule === 'preamble' || rule === 'wrong-delimiter')?.remedy;
  return [remedy?.delimiter ?? dialect.delimiter, fieldCount, remedy?.skipLines ?? 0];
}

afterEach(() => jest.restoreAllMocks());

test.each(Object.keys(WEIGHTS) as Name[])('a file is read rightly with the weight %s, and not without', (name) => {
  const [text, expected, given] = EXAMPLES[name];
  expect(readingOf(text, given)).toEqual(expected);
  jest.replaceProperty(WEIGHTS, name, 0);
  expect(readingOf(text, given)).not.toEqual(expected);
});
