import { encode } from 'iconv-lite';
import { Decoder } from '../../src/input/decoder';
import { WEIGHTS } from '../../src/input/guess-weights';

/** From worst to best. A file that is left alone has a doubt, which prevents a conversion. */
const OUTCOMES = ['converted wrongly', 'misread, left alone', 'read, left alone', 'converted'] as const;
type Outcome = (typeof OUTCOMES)[number];

/** Each row is a file that has a worse outcome when the weight is 0. Some also have a record in UTF-8. */
const CASES: [weight: string, outcome: Outcome, encoding: string, words: string, utf8Words?: string][] = [
  ['accentedLetter', 'misread, left alone', 'shift_jis', '鈴木'],
  ['nonLatinLetter', 'read, left alone', 'gbk', '提'],
  ['accentedRank', 'read, left alone', 'shift_jis', '男性'],
  ['nonLatinRank', 'read, left alone', 'gbk', '提'],
  ['foreignLetter', 'read, left alone', 'gbk', '提'],
  ['misplacedLetter', 'read, left alone', 'gbk', '提'],
  ['scriptChange', 'converted', 'macintosh', 'OMÁN'],
  ['loneLetter', 'misread, left alone', 'shift_jis', '鈴木'],
  ['wrongCase', 'converted', 'gbk', '北京'],
  ['kana', 'converted', 'macintosh', 'GRÉCIA'],
  ['halfWidthKana', 'misread, left alone', 'gbk', '烫'],
  ['frequentCharacter', 'misread, left alone', 'gbk', '烫'],
  ['everydayCharacter', 'read, left alone', 'gbk', '提'],
  ['rareCharacter', 'misread, left alone', 'shift_jis', '表'],
  ['characterBesideLatin', 'converted', 'cp850', 'letão'],
  ['asciiTrailByte', 'misread, left alone', 'shift_jis', '表'],
  ['apostrophe', 'read, left alone', 'macintosh', 'García'],
  ['commonSymbol', 'misread, left alone', 'shift_jis', '表'],
  ['rareSymbol', 'converted', 'windows-1252', '±3'],
  ['symbolAfterSymbol', 'converted', 'gbk', '北京'],
  ['symbolInsideWord', 'converted', 'gbk', '太阳'],
  ['symbolBesideLetter', 'read, left alone', 'gbk', '张伟'],
  ['notText', 'converted', 'windows-1252', 'é'],
  ['foreignWord', 'misread, left alone', 'cp852', 'jidiš'],
  ['unknownEncoding', 'read, left alone', 'gbk', '提'],
  ['unknownByte.latin', 'converted', 'shift_jis', '東京'],
  ['unknownByte.other-alphabet', 'converted', 'windows-1251', 'Ливан'],
  ['unknownByte.east-asian', 'converted', 'shift_jis', '東京'],
  ['garbledCharacter', 'read, left alone', 'gbk', '提'],
  ['leadToConvert', 'misread, left alone', 'shift_jis', '表'],
  ['utf8AmongLatin', 'misread, left alone', 'windows-1252', 'Müller,Köln', 'ÿ'],
  ['utf8AmongOtherScripts', 'read, left alone', 'gbk', '北京,上海市,银行转账,鲁'],
  ['firstUtf8Word', 'read, left alone', 'gbk', '北京,上海市,银行转账,鲁'],
  ['wordInCapitals', 'read, left alone', 'windows-1250', 'PÄŤ,ŠESŤ,ĽUBOŠ,ŽILINA,KOŠICE'],
  ['afterUtf8Word', 'read, left alone', 'gbk', '北京,上海市,银行转账,中国人民', 'Київ і Львів'],
  ['lettersAmongEastAsian.latin', 'converted', 'gbk', '北京,上海市,银行转账,谩'],
  ['lettersAmongEastAsian.other-alphabet', 'converted', 'gbk', '北京,上海市,银行转账,谢谢'],
  ['mixedEncodings', 'converted', 'shift_jis', '東京,山田太郎,りんご,コーヒー,住所,渡邊'],
  ['encodingChange', 'converted', 'shift_jis', '東京,山田太郎,りんご,コーヒー,住所,渡邊'],
];

function outcomeOf(encoding: string, words: string, utf8Words: string = ''): Outcome {
  const [start, end] = [`id,name\n1,${words}\n`, `2,${utf8Words}\n`];
  const parts: Buffer[] = [];
  const decoder = new Decoder(undefined, false, (part) => parts.push(Buffer.from(part)));
  decoder.write(Buffer.concat([encode(start, encoding), Buffer.from(end)]));
  decoder.end();
  const isRight = String(Buffer.concat(parts)) === start + end;
  if (decoder.encoding.doubt) return isRight ? 'read, left alone' : 'misread, left alone';
  return isRight ? 'converted' : 'converted wrongly';
}

/** Every weight that is not 0, with the table that holds it. */
const PLACES = new Map(
  Object.entries(WEIGHTS).flatMap(([name, value]): [string, [object, string]][] =>
    typeof value === 'number'
      ? [[name, [WEIGHTS, name]]]
      : Object.entries(value).flatMap(([key, each]) => (each === 0 ? [] : [[`${name}.${key}`, [value, key]]])),
  ),
);

afterEach(() => jest.restoreAllMocks());

test('every weight has a case', () => {
  expect(CASES.map(([weight]) => weight).sort()).toEqual([...PLACES.keys()].sort());
});

test.each(CASES.map((each) => ({ weight: each[0], each })))('$weight is needed', ({ each }) => {
  const [weight, outcome, ...file] = each;
  expect(outcomeOf(...file)).toBe(outcome);
  const [table, key] = PLACES.get(weight) as [Record<string, number>, string];
  jest.replaceProperty(table, key, 0);
  expect(OUTCOMES.indexOf(outcomeOf(...file))).toBeLessThan(OUTCOMES.indexOf(outcome));
});
