import fc from 'fast-check';
import { RE2JS } from 're2js';
import { OptionError } from '../../src';
import { RE2JS as StandIn } from '../../src/core/stand-ins/re2js';

const PARTS =
  String.raw`a b A é 😀 - ] } { \- \. \x{e9} \x41 \n [ab] [^a] [a-c\-] [\]a] [^\n\r] [\p{L}\p{Nd}_] \pL \P{Lu} \p{Greek}
  ( ( (?: (?P<n> ) ) | * + ? *? {2} {0,2} {1,} {2,1} ^ $ \A \z \b \B (?= \1`.split(/\s+/);
const pattern = fc
  .tuple(fc.constantFrom('', '', '(?i)', '(?m)'), fc.array(fc.constantFrom(...PARTS), { maxLength: 6 }))
  .map(([flags, parts]) => flags + parts.join(''))
  // RE2 refuses a name that comes twice, and takes a repeat after the flags. The stand-in refuses (?i) with \P.
  .filter((source) => !/<n>.*<n>|^\(\?[im]\)[*+?{]|^\(\?i.*\\P/.test(source));
const text = fc.string({ unit: fc.constantFrom(...'abAéÉ😀-] {\nλ1'), maxLength: 4 });

function resultsOf(engine: typeof RE2JS | typeof StandIn, source: string, texts: string[]) {
  try {
    const expression = engine.compile(source);
    return texts.map((each) => [expression.test(each), expression.testExact(each)]);
  } catch (error) {
    return error instanceof OptionError ? 'left out' : 'unusable';
  }
}

test('the stand-in matches what RE2 matches, and cannot use what RE2 cannot', () => {
  fc.assert(
    fc.property(pattern, fc.array(text, { minLength: 10, maxLength: 10 }), (source, texts) => {
      expect(resultsOf(StandIn, source, texts)).toEqual(resultsOf(RE2JS, source, texts));
    }),
    { seed: 1, numRuns: 600 },
  );
});

test('a pattern that would backtrack without end fails at once', () => {
  expect(StandIn.compile('(a+)+(a*)*b').testExact('a'.repeat(20_000))).toBe(false);
});

test.each(['a(?i)b', '\\Qa\\E', '\\C', '(?i)\\P{Lu}', '\\p{NoSuchScript}'])('%s is refused by name', (source) => {
  expect(() => StandIn.compile(source)).toThrow('leaves out the syntax');
});
