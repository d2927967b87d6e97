import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fix, lint, type LintOptions } from '../../src';
import { WEIGHTS, WIDTH_FAULT, type WidthFault } from '../../src/parser/guess/weights';
import { ROOT } from '../support/command';

interface Example {
  text: string;
  /** What the unsafe fix gives. Without it, the file must stay as it is. */
  fixed?: string;
  /** The value of the weight that gives another result, if that is not 0. */
  other?: number;
  options?: LintOptions;
}

const HUGE = 1000;
const STAFF = 'Ann,cook,York,4\nFlo,vet,Bath,12\nEd,nurse,Ely,7\n'.repeat(2);
const READINGS = '2,20.4,20.1\n3,20.2,20.3\n4,20.1,20.4\n5,20.3,20.2\n'.repeat(5);

const WIDTH_EXAMPLES: Record<WidthFault, Example> = {
  split: { text: 'id,kg\n1,2.25\n2,ok,3\n3,1.5\n' },
  decimal: { text: 'note,id\n,99,1\n,2\n' },
  thousands: {
    text: 'item,id,qty\nnut,,1,250\nred peg,,2,250\nbig bolt,3,7\nold tin box,4,12\n',
    fixed: 'item,id,qty\nnut,1,250\nred peg,2,250\nbig bolt,3,7\nold tin box,4,12\n',
  },
  doubled: { text: 'note,id\n,99,1\n,2\n' },
  trailing: { text: 'qty,note\n7,\n12,x,\n7,\n' },
  extra: { text: 'id,kg\n1,1.5\n2,,3\n', fixed: 'id,kg\n1,1.5\n2,3\n' },
  missing: { text: 'size,qty\n"a, b"\nno 5,7\n', fixed: 'size,qty\n"a, b",\nno 5,7\n' },
  omitted: { text: 'qty,item\n12,big\nbolt\n7,nut\n', fixed: 'qty,item\n12,"big\nbolt"\n7,nut\n' },
  glued: { text: 'kg,name,qty\n2.25,Ann\n3,Bob,7\n', fixed: 'kg,name,qty\n2.25,Ann,\n3,Bob,7\n' },
  joined: { text: 'note,id\n,99,1\n,2\n' },
};

const EXAMPLES: Record<keyof typeof WEIGHTS, Example> = {
  lineBreak: { text: 'id,qty\n1,4\n2\n3,7\n4\n5,7\n', fixed: 'id,qty\n1,4\n2,\n3,7\n4,\n5,7\n' },
  oddLineBreak: {
    text: 'name,day\nEd\r\nLee,2024-05-01\nDi,2024-05-02\nDi,2024-05-03\nBob,2024-05-04\n',
    fixed: 'name,day\n"Ed\r\nLee",2024-05-01\nDi,2024-05-02\nDi,2024-05-03\nBob,2024-05-04\n',
  },
  furtherLineBreak: {
    text: 'kg,item,id\n10.5,red peg,1\n3,old\ntin\nbox,2\n',
    fixed: 'kg,item,id\n10.5,red peg,1\n3,"old\ntin\nbox",2\n',
    other: HUGE,
  },
  secondFaultyRecord: {
    text: `name,job,city,n\n${STAFF}Bob,pilot,New\nYork,9\nDi,vet,Hull,3\n`,
    fixed: `name,job,city,n\n${STAFF}Bob,pilot,"New\nYork",9\nDi,vet,Hull,3\n`,
  },
  sameOmission: { text: `id,name,city\n${'1,Ann,York\n5,Flo,Bath\n'.repeat(20)}2,Bob\n3,Cy\n4,Di,Hull\n` },
  paddingDoubt: {
    text: 'name,job,city\nAnn,cook,York\nFlo,vet,Bath\nEd,nurse,Ely\nBob,head\ncook,Hull\nDi,vet,York\n',
  },
  footer: { text: 'id,note\n1,fine and dry\n2,dry as dust\n3,ok\nall measured twice\n', other: HUGE },
  notRecord: { text: 'id,kg\n1,1.5\n2,,3\n', fixed: 'id,kg\n1,1.5\n2,3\n' },
  quoteFault: { text: 'size,id\n"pipe 3"1\n"big",2\n' },
  strayQuote: { text: 'city,id\n"Bath",1\nYork",2\n', fixed: 'city,id\n"Bath",1\n"York",2\n' },
  inchMark: { text: 'size,kg\nno 5,0.125\n"big",10.5\n"a, b",3\npipe 3",10.5\n' },
  lostOpeningQuote: { text: 'size,note\n"big",\npipe 3",\n' },
  blankLine: {
    text: 'name,note,qty\nAnn,sent,4\nBob,call\n\nBack,5\nCy,paid,7\n',
    fixed: 'name,note,qty\nAnn,sent,4\nBob,"call\n\nBack",5\nCy,paid,7\n',
  },
  lostValue: { text: 'note,kg\nsee below\n,2.25\ncall back,2.25\n' },
  lostLastValues: { text: 'qty,item\n12,big\nbolt\n7,nut\n', fixed: 'qty,item\n12,"big\nbolt"\n7,nut\n' },
  neverEmpty: { text: `t,a,b\n1,20.3\n${READINGS}`, other: HUGE },
  againstSchema: {
    text: 'id,a,b\n1,red,blue\n2,pink\n3,blue,red\n4,red,red\n',
    fixed: 'id,a,b\n1,red,blue\n2,,pink\n3,blue,red\n4,red,red\n',
    options: {
      schema: { fields: [{ name: 'id' }, { name: 'a', constraints: { enum: ['red', 'blue'] } }, { name: 'b' }] },
    },
  },
  enclosedColumn: {
    text: 'id,size\n1,"pipe 3"\n2,"big"\n3,small,red\n',
    fixed: 'id,size\n1,"pipe 3"\n2,"big"\n3,"small,red"\n',
  },
  repetition: { text: 'id,qty\n1,4\n2\n3,7\n4\n5,7\n', fixed: 'id,qty\n1,4\n2,\n3,7\n4,\n5,7\n' },
  misfit: { text: 'id,kg\n1,,3\n2,,10.5\n', fixed: 'id,kg\n1,3\n2,10.5\n' },
  clearLead: { text: 'note,id\n,99,1\n,2\n' },
};

function expectToNeed(weights: Record<string, number>, name: string, example: Example): void {
  const { text, fixed = text, other = 0, options } = example;
  const result = () => fix(text, { ...options, unsafe: true }).output;
  expect(result()).toBe(fixed);
  jest.replaceProperty(weights, name, other);
  expect(result()).not.toBe(fixed);
}

afterEach(() => jest.restoreAllMocks());

test.each(Object.entries(WIDTH_EXAMPLES))('a result depends on the cost of the fault %s', (name, example) => {
  expectToNeed(WIDTH_FAULT, name, example);
});

test.each(Object.entries(EXAMPLES))('a result depends on the weight %s', (name, example) => {
  expectToNeed(WEIGHTS, name, example);
});

test('the docs list the cost of every fault of width as it is', () => {
  const rows = readFileSync(join(ROOT, 'docs/fixing.md'), 'utf8').matchAll(/^\| `(\w+)` \| ([\d.]+) \|/gm);
  expect(Object.fromEntries([...rows].map(([, name, cost]) => [name, Number(cost)]))).toEqual(WIDTH_FAULT);
});
