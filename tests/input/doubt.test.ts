import { encode } from 'iconv-lite';
import { Decoder } from '../../src/input/decoder';
import type { Encoding } from '../../src/input/encodings';
import { slicesOf } from '../../src/input/source';
import { bytes } from '../support/library';

function encodingOf(input: Uint8Array, chunkSize: number = input.length): Encoding {
  const decoder = new Decoder(undefined, true, () => undefined);
  for (const chunk of slicesOf(input, chunkSize)) decoder.write(chunk);
  decoder.end();
  return decoder.encoding;
}

const table = (names: string, encoding: string): Buffer => encode(`id,name\n1,${names}\n`, encoding);
const IS_MIXED = 'part of it is UTF-8 already';

test.each([
  ...[
    'crêpe',
    'café',
    'Müller,Köln',
    'it’s',
    '£12.50',
    '20°C',
    '½ cup',
    'São Paulo',
    'CAFÉ',
    'José,Søren,François',
  ].map((names) => ['windows-1252', names]),
  // A no-break space and a guillemet after é are valid UTF-8 by chance.
  ['windows-1252', 'crème,pâté,«\u00a0été\u00a0»'],
  ['windows-1250', 'Łódź'],
  ['windows-1254', 'Ayşe,İzmir,Diyarbakır,Yılmaz'],
  ['macintosh', 'García,Martín,Córdoba'],
  ['cp850', 'João,Conceição,Maceió,André'],
  ['cp852', 'Łódź,Gdańsk,Świętochłowice'],
  ['ibm866', 'Москва,Иван Петров'],
  ['windows-874', 'กรุงเทพมหานคร,เชียงใหม่'],
  ['shift_jis', '住所,担当,電話,男性'],
  ['shift_jis', 'ﾔﾏﾀﾞ ﾀﾛｳ,ｽｽﾞｷ ｲﾁﾛｳ'],
  // So are 女, 楼 and 学校.
  ['gbk', '北京,上海市,银行转账,男,女,3楼,学校'],
])('%s is a guess to convert on for %s', (name, names) => {
  const encoding = encodingOf(table(names, name));
  expect([encoding.name, encoding.doubt]).toEqual([name, undefined]);
});

test.each([
  ['windows-1250', 'Győr', 'windows-1250 would fit almost as well'],
  ['windows-1254', 'Erdoğan', 'windows-1254 would fit almost as well'],
  ['windows-1252', 'Garc¬¦a,M¦¬ller,L¤¦pez,Andr¬¤s,Pe¦¤a', 'its text does not read well in any known encoding'],
])('%s is a weak guess for %s', (name, names, doubt) => {
  expect(encodingOf(table(names, name)).doubt).toBe(doubt);
});

describe.each([
  ['windows-1252', 'Müller,Köln,Jäger,Größe'],
  ['windows-1251', 'Москва,Новосибирск,Иван Петров'],
  ['shift_jis', '東京,山田太郎,りんご,コーヒー'],
  ['gbk', '北京,上海市,银行转账,中国人民'],
])('in %s', (name, names) => {
  test.each(['José', 'it’s', '😀', '北京', 'Иван', 'Việt', '€'])('the UTF-8 word %s makes a mix', (word) => {
    expect(encodingOf(Buffer.concat([table(names, name), Buffer.from(`2,${word}`)])).doubt).toMatch(/UTF-8 already/);
  });
});

describe('beyond the bytes that the guess was made from', () => {
  const start = bytes(`id,name\n${'1,M\xfcller\n'.repeat(150_000)}`);

  test.each([
    [undefined, table('Jäger', 'windows-1252')],
    [IS_MIXED, Buffer.from('2,José')],
    ['windows-1250 would fit better', table('Łódź,Świętochłowice', 'windows-1250')],
  ])('the doubt is %s, in any chunks', (doubt, end) => {
    for (const size of [7, 65_536]) expect(encodingOf(Buffer.concat([start, end]), size).doubt).toBe(doubt);
  });
});

test('two legacy encodings are a mix too', () => {
  const german = table('Jäger,Düsseldorf,Größe,München,Nürnberg,Würzburg,Lübeck,Göttingen,Fürth', 'windows-1252');
  expect(encodingOf(Buffer.concat([german, encode('2,Müller,Bäcker,Köln\n', 'cp850')])).doubt).toBe(
    'part of it reads better as CP850',
  );
});
