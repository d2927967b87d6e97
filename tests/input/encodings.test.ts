import { encode } from 'iconv-lite';
import { detectDialect, fix, lint, lintStream, parse } from '../../src';
import { bytes, inChunks, places, placesIn, wording } from '../support/library';

const NAMES: [string, string[]][] = [
  ['windows-1252', ['José García', 'Müller', 'Søren', 'François', '5 €']],
  ['macintosh', ['Frédéric', 'Cézanne', 'Dürer', 'François']],
  ['windows-1250', ['Łódź', 'Gdańsk', 'Świętochłowice', 'Dąbrowa Górnicza']],
  ['windows-1250', ['Plzeň', 'České Budějovice', 'Přerov', 'Šumperk']],
  ['iso-8859-2', ['Łódź', 'Gdańsk', 'Świętochłowice', 'Dąbrowa Górnicza']],
  ['windows-1251', ['Москва', 'Новосибирск', 'Иван Петров', 'молоко']],
  ['koi8-r', ['Москва', 'Новосибирск', 'Иван Петров', 'молоко']],
  ['iso-8859-5', ['Москва', 'Новосибирск', 'Иван Петров', 'молоко']],
  ['windows-1253', ['Αθήνα', 'Θεσσαλονίκη', 'Γιώργος Παπαδόπουλος', 'γάλα']],
  ['windows-1254', ['İstanbul', 'Eskişehir', 'Çağrı Yılmaz', 'Muğla']],
  ['windows-1255', ['ירושלים', 'תל אביב', 'דוד כהן', 'חלב']],
  ['windows-1256', ['القاهرة', 'الرياض', 'محمد علي', 'حليب']],
  ['windows-1257', ['Rīga', 'Liepāja', 'Jānis Bērziņš', 'Ķekava']],
  ['shift_jis', ['東京', '山田太郎', 'りんご', 'コーヒー']],
  ['euc-jp', ['東京', '山田太郎', 'りんご', 'コーヒー']],
  ['gbk', ['北京', '张伟', '苹果', '银行转账']],
  ['gbk', ['北京']],
  ['euc-kr', ['서울']],
  ['euc-kr', ['서울', '김민수', '사과', '은행 이체']],
  ['big5', ['台北', '陳大文', '蘋果', '銀行轉帳']],
];

describe.each(NAMES)('%s', (encoding, names) => {
  const text = `id,name\n${names.map((name, index) => `${index},${name}\n`).join('')}9,${names[0]}"x\n`;
  const input = encode(text, encoding);

  test('is guessed from a few names, with the same records and positions', async () => {
    const report = await lintStream(inChunks(input, [3]));
    expect(report.dialect.encoding).toBe(encoding);
    expect(placesIn(report).filter((place) => !place.startsWith('non-utf8'))).toEqual(places(text));
    expect(parse(input, { lenient: true })).toEqual(parse(text, { lenient: true }));
  });

  test('is no finding when declared, and is kept by a fix', () => {
    expect(places(input, { encoding })).toEqual(places(text));
    expect(fix(input, { encoding }).output).toEqual(encode(fix(text).output, encoding));
  });
});

describe('the same table saved in other ways', () => {
  const rows = [
    ['id', 'name', 'note'],
    ['1', 'crêpe', '"two\nlines"'],
    ['2', 'pâté', '3" tin'],
    ['3', 'thé'],
    ['4', 'œuf', 'ok'],
  ];
  const save = (delimiter: string, ending: string) => rows.map((row) => row.join(delimiter) + ending).join('');
  const encodings = [
    ['utf-8', false],
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16le', false],
    ['utf-16be', true],
    ['utf-16be', false],
    ['windows-1252', false],
  ] as const;

  test.each(encodings)(
    '%s (mark: %s) gives the same records and findings with any delimiter and ending',
    (encoding, addBOM) => {
      for (const delimiter of [',', ';', '\t', '|']) {
        for (const lineEnding of ['\n', '\r\n', '\r']) {
          const input = encode(save(delimiter, lineEnding), encoding, { addBOM });
          const difference = encoding === 'utf-8' ? [] : [`non-utf8 ${encoding === 'windows-1252' ? '2:5' : '1:1'}`];
          expect(places(input)).toEqual([...difference, 'bare-quote 4:9', 'field-count 5:6']);
          expect(detectDialect(input)).toEqual({
            delimiter,
            quote: '"',
            lineEnding,
            encoding,
            bom: addBOM,
            header: true,
          });
          expect(parse(input, { lenient: true })).toEqual(parse(save(',', '\n'), { lenient: true }));
        }
      }
    },
  );
});

test('the choice falls at the first non-ASCII byte, however late', () => {
  const input = bytes(`id,name\n${'1,plain\n'.repeat(200_000)}2,caf\xe9 \x80\n`);
  expect(places(input)).toEqual(['non-utf8 200002:6']);
  expect(parse(input).at(-1)).toEqual(['2', 'café €']);
  expect(detectDialect(input).encoding).toBe('windows-1252');
});

test('one early bad byte does not outweigh the UTF-8 after it', () => {
  const input = Buffer.concat([
    bytes(`id,n\n1,a\xa0b\n${'2,plain\n'.repeat(20_000)}`),
    Buffer.from('3,Müller\n'.repeat(9)),
  ]);
  expect(places(input)).toEqual(['invalid-encoding 2:4']);
});

test('a few ideographs in UTF-16 with no mark are recognised', () => {
  expect(detectDialect(Buffer.from('名前,一\n一郎,最\n', 'utf16le')).encoding).toBe('utf-16le');
});

test('a guess is called a guess, and a mark is not', () => {
  expect(wording(bytes('a,b\n1,caf\xe9\n'))).toContain('guess');
  expect(wording(encode('a,b\n', 'utf-16le', { addBOM: true }))).not.toContain('guess');
});

test('invalid bytes are found in other encodings too, but a real U+FFFD is not one', () => {
  expect(places(encode('a,b\n\ufffd,x\ud800y\n', 'utf-16le'), { encoding: 'utf-16le' })).toEqual([
    'invalid-encoding 2:4',
  ]);
  expect(places(bytes('a,b\n\x93\x8c,\x93,\n'), { encoding: 'shift_jis', rules: { 5: 'off' } })).toEqual([
    'invalid-encoding 2:3',
  ]);
});

test('text is never decoded twice, even if a surrogate pair is cut between chunks', async () => {
  expect(parse('é,ü\n', { encoding: 'windows-1252' })).toEqual([['é', 'ü']]);
  expect(placesIn(await lintStream(['a,b\n\ud83d', '\udce6,x"\n']))).toEqual(['bare-quote 2:4']);
});

test.each([
  ['%PDF-1.7\n1 0 obj\n', 'PDF'],
  ['<!DOCTYPE html>\n<html>\n', 'HTML'],
  ['<?xml version="1.0"?>\n<a/>\n', 'XML'],
  ['{"id":1}\n{"id":2}\n', 'JSON'],
  ['PK\x03\x04\x14\0data.csv', 'archive'],
  ['\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', 'workbook'],
  ['\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0\xbe\xff', 'binary'],
])('%j is not CSV, and that is the only finding', (content, kind) => {
  expect(places(bytes(content))).toEqual(['not-csv 1:1']);
  expect(wording(bytes(content))).toContain(kind);
});

test.each(['<b>id</b>,name\n1,ash\n', '[id],[name]\n1,ash\n', '{id},name\n1,ash\n', 'PK,name\n1,ash\n'])(
  '%j is CSV',
  (text) => {
    expect(lint(text).findings).toEqual([]);
  },
);
