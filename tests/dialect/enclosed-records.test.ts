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
