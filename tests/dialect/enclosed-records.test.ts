import { fix } from '../../src';
import { places } from '../support/library';

test.each([
  '"name,age"\n"Ada,36"\n"Bo,41"\n',
  '"name;city"\r\n"Ada;Leeds"\r\n"Bo;York"\r\n',
  '"id,""name"""\n"1,""Lee, Ann"""\n',
])('%j has whole records in quotes', (text) => {
  expect(places(text)).toEqual(['enclosed-records 1:1']);
});

test.each([
  'address\n"1 Elm St, Leeds"\n"22 Oak Rd, York"\n',
  '"address"\n"1 Elm St, Leeds"\n"22 Oak Rd, York"\n',
  '"Smith, John"\n"Lee, Ann"\n"Roe, Cy"\n',
  '"1,50"\n"2,25"\n',
  '"a,b"\n',
])('%j is one column of enclosed values', (text) => {
  expect(places(text)).toEqual([]);
});

const fixed = (text: string, unsafe: boolean): string => Buffer.from(fix(text, { unsafe }).output).toString();

test('only the unsafe fix takes the records out of their quotes', () => {
  const text = '"id;""name"""\r\n"1;""Lee; Ann"""\r\n"2;Bo"\r\n';
  expect([fixed(text, false), fixed(text, true)]).toEqual([text, 'id;"name"\r\n1;"Lee; Ann"\r\n2;Bo\r\n']);
});

test('nothing is fixed if a late line holds no sound record', () => {
  const text = `"id,name"\n${'"1,ash"\n'.repeat(300)}"2,""elm"\n`;
  expect(fixed(text, true)).toBe(text);
});
