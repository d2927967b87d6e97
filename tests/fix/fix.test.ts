import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { fix, lint, parse } from '../../src';
import { bytes, placesIn } from '../support/library';
import { longTest } from '../support/long';
import { seeded } from '../support/seeded';
import { damagedFile } from '../support/tables';

test('fixing twice equals fixing once, and the report is that of the output', () => {
  fc.assert(
    fc.property(damagedFile, fc.boolean(), ({ input, options }, unsafe) => {
      const { output, report } = fix(input, { ...options, unsafe });
      expect(fix(output, { ...options, unsafe })).toMatchObject({ output, fixedCount: 0 });
      expect(report).toEqual(lint(output, options));
    }),
    seeded(500),
  );
});

test('safe fixes keep every non-empty value and add no error', () => {
  fc.assert(
    fc.property(damagedFile, ({ input, options: { maxRecordSize, ...options } }) => {
      const values = (file: Uint8Array) =>
        parse(file, { ...options, lenient: true })
          .filter((record) => record.length > 1 || /[^ ]/.test(record[0]))
          .flat()
          .filter(Boolean);
      const { output, report } = fix(input, options);
      expect(values(output)).toEqual(values(input));
      expect(report.errorCount).toBeLessThanOrEqual(lint(input, options).errorCount);
    }),
    seeded(500),
  );
});

test.each([
  ['a backslash escape', '1,"rod 9\\" long",2', '1,"rod 9"" long",2'],
  ['a lost opening quote', '1,peg, short",2', '1,"peg, short",2'],
  ['unquoted JSON', '1,{"a":1,"b":2},2', '1,"{""a"":1,""b"":2}",2'],
  ['text after a closing quote', '1,"big" one,2', '1,"""big"" one",2'],
  ['a tab after a closing quote', '1,"big"\t,2', '1,"big",2'],
  ['Ctrl-Z after a closing quote', '1,"big"\x1a,2', '1,"big",2'],
  ['a mark before a quote', '\ufeff"1",x,2', '"1",x,2'],
  ['several faults in one field', '1,\0a 9"b\x07\0,2', '1,"a 9""b",2'],
])('%s is mended only by an unsafe fix', (_, broken, mended) => {
  const file = (row: string) => `id,note,qty\n${row}\n3,ok,4\n`;
  expect(fix(file(broken)).output).not.toBe(file(mended));
  expect(fix(file(broken), { unsafe: true })).toMatchObject({ output: file(mended), report: { findings: [] } });
});

test('invalid bytes, the mark and line breaks in values stay', () => {
  const input = bytes('\xef\xbb\xbfa,b\r\n"x\ny",\xff\r\n1,2\xff9"x\r\n\r\n');
  expect(fix(input).output).toEqual(bytes('\xef\xbb\xbfa,b\r\n"x\ny",\xff\r\n1,"2\xff9""x"\r\n'));
});

longTest.each(['utf-16le', 'utf-16be'])('%s stays so across many chunks', (encoding) => {
  const text = `a;b\n${'📦 größe;3" tin\n1;plain\n'.repeat(30_000)}`;
  const { output } = fix(encode(text, encoding, { addBOM: true }));
  expect(Buffer.compare(output, encode(text.replaceAll('3" tin', '"3"" tin"'), encoding, { addBOM: true }))).toBe(0);
});

test('a stray lead byte before an edit stays where it was', () => {
  expect(fix(bytes('a,b\n\x93\x8c9"\x93,1\n'), { encoding: 'shift_jis' }).output).toEqual(
    bytes('a,b\n"\x93\x8c9""\x93",1\n'),
  );
});

test("a delimiter outside ASCII is written in the file's encoding", () => {
  expect(
    fix(bytes('a\xa7b\xa7c\n1\xa7ash\n2\xa7elm\xa7\n'), { encoding: 'windows-1252', delimiter: '§', unsafe: true })
      .output,
  ).toEqual(bytes('a\xa7b\xa7c\n1\xa7ash\xa7\n2\xa7elm\xa7\n'));
});

test('a lone surrogate in a string survives', () => {
  expect(fix('a,b\n\ud800,2').output).toBe('a,b\n\ud800,2\n');
});

test('the cap on listed findings is no cap on fixes', () => {
  expect(fix(`a,b\n${'1,3" tin\n'.repeat(500)}`, { maxFindings: 1 })).toMatchObject({
    fixedCount: 500,
    report: { valid: true },
  });
});

test('nothing in a record with a guessed reading is safe', () => {
  expect(fix('a,b,c\n1, "x","open').fixedCount).toBe(0);
});

test('a later record that lacks the trailing delimiter of the others makes removing it unsafe', () => {
  const text = `a,b\n${'1,2,\n'.repeat(50_000)}5,\n`;
  expect([lint(text).findings[0].fix, fix(text).fixedCount]).toEqual(['unsafe', 0]);
});

test('a fix whose result would be read differently is withheld, with the reason', () => {
  const text = 'a;\n1,5;\n2,5;\n3,5;\n';
  expect(fix(text, { unsafe: true })).toMatchObject({
    output: text,
    fixedCount: 0,
    withheld: expect.stringContaining('read differently'),
  });
});

test('many faults behind one finding are all fixed, and count as one', () => {
  expect(fix(`a,b\n1,2\n${'\n'.repeat(20)}`)).toMatchObject({ output: 'a,b\n1,2\n', fixedCount: 1 });
});

test('a withheld matter of style does not hold up the other fixes', () => {
  expect(fix('"1;2","3"\n"4;5","6"\n', { preset: 'csv-spec' })).toMatchObject({
    output: '"1;2","3"\r\n"4;5","6"\r\n',
    withheld: expect.any(String),
  });
});

test('a wrong guess from one early byte does not convert the UTF-8 far behind it', () => {
  const input = Buffer.concat([
    bytes(`id,n\n1,a\xa0b\n${'2,plain\n'.repeat(200_000)}`),
    Buffer.from('3,Müller\n'.repeat(9)),
  ]);
  const { fixedCount, withheld } = fix(input, { unsafe: true });
  expect([fixedCount, withheld]).toEqual([0, expect.stringContaining('UTF-8 already')]);
});

test('a file that is not CSV is never fixed', () => {
  expect(fix('{"a": 1}', { unsafe: true })).toMatchObject({ output: '{"a": 1}', fixedCount: 0 });
});

test('schema findings that a fix uncovers are reported', () => {
  const schema = { fields: [{ name: 'a', type: 'integer' }, { name: 'b' }] };
  expect(placesIn(fix('a,b\nx,3" tin\n', { schema }).report)).toEqual(['schema-type 2:1']);
});
