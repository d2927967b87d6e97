import { encode } from 'iconv-lite';
import { lint, type LintOptions, parse } from '../../src';
import { bytes } from '../support/library';

const GERMAN = 'id,name\n1,Müller\n2,Jäger\n3,Köln\n';
const JAPANESE = 'id,name\n1,東京\n2,山田太郎\n3,りんご\n';

test.each<[string, string, string, LintOptions, boolean?]>([
  ['non-utf8', GERMAN, 'windows-1252', {}],
  ['non-utf8', JAPANESE, 'shift_jis', {}],
  ['non-utf8', GERMAN, 'utf-16be', {}],
  ['non-utf8', GERMAN, 'utf-16le', {}, true],
  ['invalid-encoding', GERMAN, 'windows-1252', { encoding: 'utf-8' }],
  ['invalid-encoding', JAPANESE, 'shift_jis', { encoding: 'utf-8' }],
  ['invalid-encoding', JAPANESE, 'utf-8', { encoding: 'euc-kr' }],
  ['invalid-encoding', JAPANESE, 'utf-8', { encoding: 'euc-jp' }, true],
])('the remedy of %s gives the table %j from %s, read with %j', (rule, text, encoding, options, addBOM = false) => {
  const input = encode(text, encoding, { addBOM });
  const { findings } = lint(input, options);
  expect(findings).toMatchObject([{ rule, remedy: { encoding } }]);
  const remedied = { ...options, ...findings[0].remedy };
  expect(lint(input, remedied).findings).toEqual([]);
  expect(parse(input, remedied)).toEqual(parse(text));
});

test.each<[string, Uint8Array, LintOptions]>([
  ['a weak guess', encode('id,name\n1,Győr\n', 'windows-1250'), {}],
  ['a weak guess under a declared encoding', encode('id,name\n1,Győr\n', 'windows-1250'), { encoding: 'utf-8' }],
  ['a stray byte', bytes('id,name\n1,Zo\xc3\xab\n2,a\xa0b\n'), {}],
  ['a stray byte in declared UTF-8', bytes('id,name\n1,Zo\xc3\xab\n2,a\xa0b\n'), { encoding: 'utf-8' }],
  ['windows-1252 after a UTF-8 mark', bytes(`\xef\xbb\xbf${GERMAN}`), {}],
  ['UTF-16 with an invalid character', encode('id,name\n1,a\ud800b\n', 'utf-16le', { addBOM: true }), {}],
])('no option resolves %s', (_name, input, options) => {
  const { findings } = lint(input, options);
  expect(findings).not.toEqual([]);
  expect(findings.filter(({ remedy }) => remedy)).toEqual([]);
});
