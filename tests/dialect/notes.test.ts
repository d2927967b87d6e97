import { lint } from '../../src';
import { NOTE } from '../../src/dialect/notes';

const STOCK = 'id,name,qty\n1,ash,4\n2,elm,5\n';
const STAFF = 'name,job,city,n\nAnn,cook,York,4\nFlo,vet,Bath,12\nEd,nurse,Ely,7\n';

const EXAMPLES: Record<keyof typeof NOTE, [text: string, isFooter: boolean]> = {
  label: [`${STAFF}Total,9\n`, true],
  opening: [`${STAFF}\nPrinted today\n`, true],
  punctuation: [`${STAFF}\nContact: the office\n`, true],
  manyWords: [`${STAFF}Ask us for all the rest.\n`, true],
  longText: [`${STAFF}Everybody who worked for the company at any time in the year is listed\n`, true],
  wrongKind: [`${STOCK}\nchecked\n`, true],
  gap: [`${STOCK},,\nchecked,,\n`, true],
  padded: [`${STOCK}unknown,,\n`, false],
  amongText: [`${STAFF}Ask Bob: is the ladder still in the shed or did he take it with him,,,\n`, false],
  bareLabel: ['film,year,stars\nAlien,1979,4\nHeat,1995,5\nLegend,,\n', false],
  severalValues: [`${STOCK}\nfir,7\n`, false],
};

afterEach(() => jest.restoreAllMocks());

test.each(Object.entries(EXAMPLES))('a footer depends on the weight %s', (name, [text, isFooter]) => {
  const hasFooter = () => lint(text, { findTable: true }).skipped?.below !== 0;
  expect(hasFooter()).toBe(isFooter);
  jest.replaceProperty(NOTE as Record<string, number>, name, 0);
  expect(hasFooter()).toBe(!isFooter);
});

test('a sign of a note does not count in a column whose values have it too', () => {
  const table = (first: string) => `text,by,n\n${first},Ann,1\nlate,Bob,2\nNote: wet,,\n`;
  expect(lint(table('torn'), { findTable: true }).skipped?.below).toBe(1);
  expect(lint(table('Note: torn'), { findTable: true }).skipped?.below).toBe(0);
});
