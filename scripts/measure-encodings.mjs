// Measures how often a guessed encoding converts a small file correctly. Usage: npm run measure:encodings -- [--show]
// The words are the names of countries, languages, currencies and months that this Node has in each language.
import { createRequire } from 'node:module';
import iconv from 'iconv-lite';
import { bundle, manifest } from './bundle.mjs';

const GROUPS = {
  'Western, windows-1252': ['fr de es pt it ca nl sv da nb fi is', 'windows-1252'],
  'Western, DOS and Mac': ['fr de es pt sv da', 'cp850 cp437 macintosh'],
  'Central European': ['pl cs sk hu hr sl ro', 'windows-1250 iso-8859-2 cp852'],
  Turkish: ['tr', 'windows-1254 cp857'],
  Baltic: ['lt lv et', 'windows-1257 cp775 iso-8859-4'],
  Cyrillic: ['ru uk bg sr', 'windows-1251 koi8-r cp866 iso-8859-5 cp855'],
  Greek: ['el', 'windows-1253 iso-8859-7 cp737'],
  Hebrew: ['he', 'windows-1255 cp862'],
  Arabic: ['ar', 'windows-1256 iso-8859-6 cp720'],
  Thai: ['th', 'windows-874'],
  Japanese: ['ja', 'shift_jis euc-jp'],
  Chinese: ['zh zh-Hant', 'gbk big5'],
  Korean: ['ko', 'euc-kr'],
  'Not a candidate': ['cs kk hy ka', 'maccenteuro rk1048 armscii8 georgianps'],
};
const ROW_COUNTS = [1, 2, 3, 5, 10, 30];
const SAMPLES_OF_EACH = 3;

async function loadDecoder() {
  const module = { exports: {} };
  const options = { platform: 'node', format: 'cjs', external: Object.keys(manifest.dependencies) };
  new Function('module', 'require', await bundle('src/input/decoder.ts', options))(
    module,
    createRequire(import.meta.url),
  );
  return module.exports.Decoder;
}

function namesIn(locale) {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const pairs = letters.flatMap((first) => letters.map((second) => first + second));
  const named = (type, codes) => {
    const names = new Intl.DisplayNames(locale, { type, fallback: 'none' });
    return codes.flatMap((code) => names.of(code) ?? []);
  };
  const month = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
  return [
    ...named(
      'region',
      pairs.map((pair) => pair.toUpperCase()),
    ),
    ...named('language', pairs),
    ...named('currency', Intl.supportedValuesOf('currency')),
    ...Array.from({ length: 12 }, (_, index) => month.format(Date.UTC(2020, index))),
    // The old code pages have Romanian's letters only with a cedilla.
  ].map((name) => name.replaceAll('ș', 'ş').replaceAll('ț', 'ţ'));
}

let seed = Number(process.env.SEED ?? 1);
const pick = (items) => items[(seed = (seed * 48_271) % 2_147_483_647) % items.length];

function* samplesOf(locales, encodings) {
  for (const locale of locales.split(' ')) {
    const nonAscii = namesIn(locale).filter((name) => /\P{ASCII}/u.test(name));
    for (const encoding of encodings.split(' ')) {
      const names = nonAscii.filter((name) => iconv.decode(iconv.encode(name, encoding), encoding) === name);
      if (names.length < 0.7 * nonAscii.length) continue;
      for (const rows of ROW_COUNTS.flatMap((count) => Array(SAMPLES_OF_EACH).fill(count))) {
        const text = `id,name\n${Array.from({ length: rows }, (_, row) => `${row},${pick(names)}\n`).join('')}`;
        yield { text, encoding };
      }
    }
  }
}

const Decoder = await loadDecoder();
const counts = { 'All candidates': { right: 0, withheld: 0, wrong: 0, 'read right': 0 } };
for (const [group, [locales, encodings]] of Object.entries(GROUPS)) {
  counts[group] = { right: 0, withheld: 0, wrong: 0, 'read right': 0 };
  for (const { text, encoding } of samplesOf(locales, encodings)) {
    const parts = [];
    const decoder = new Decoder(undefined, false, (part) => parts.push(Buffer.from(part)));
    decoder.write(iconv.encode(text, encoding));
    decoder.end();
    const { name, doubt } = decoder.encoding;
    const isRight = Buffer.concat(parts).toString() === text;
    const verdict = doubt || name === 'utf-8' ? 'withheld' : isRight ? 'right' : 'wrong';
    for (const row of group === 'Not a candidate' ? [counts[group]] : [counts['All candidates'], counts[group]]) {
      row[verdict]++;
      if (isRight) row['read right']++;
    }
    if (verdict !== 'right' && process.argv.includes('--show'))
      console.log(verdict, encoding, 'as', name, JSON.stringify(text.slice(8, 90)), doubt ?? '');
  }
}
console.table(counts);
