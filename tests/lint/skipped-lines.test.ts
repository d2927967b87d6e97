import fc from 'fast-check';
import { lint, parse, stringify } from '../../src';
import { linearTest } from '../../src/common/linear-regexp';
import { project } from '../support/command';
import { seeded } from '../support/seeded';

const TEXT = 'a,b\n# note\n1,2\n// note\nEnd\n3,4\nTotal\n';

test('the library, a config and repeated flags all take several comments and patterns', () => {
  const options = { comment: ['#', '//'], skipPattern: ['^End', '^Total'] };
  expect(parse(TEXT, { ...options, skipPattern: ['^End', /^total/i] })).toEqual(parse('a,b\n1,2\n3,4\n'));
  const { csvLint } = project({ 'a.csv': TEXT, 'config.json': options });
  const flags = ['--comment', '#', '--comment', '//', '--skip-pattern', '^End', '--skip-pattern', '^Total'];
  const statuses = [flags, ['-c', 'config.json'], flags.slice(2)].map((args) => csvLint([...args, 'a.csv']).status);
  expect(statuses).toEqual([0, 0, 1]);
});

test('each item of a list is checked', () => {
  expect(() => lint(TEXT, { comment: ['#', ''] })).toThrow('comment: must be one or more characters');
  expect(() => lint(TEXT, { skipPattern: ['a', '('] })).toThrow('skipPattern: Invalid regular expression');
});

test('stringify encloses a first field that starts with any of the comment prefixes', () => {
  expect(stringify([['#a'], ['//b'], ['c']], { comment: ['#', '//'] })).toBe('"#a"\r\n"//b"\r\nc\r\n');
});

test.each([/^(\w+\s?)+$/, /^(?<word>[\p{L}]+\s?)+$/iu])('%s, which backtracks on RegExp, runs on RE2', (pattern) => {
  const nativeTest = jest.spyOn(RegExp.prototype, 'test');
  const line = 'This report was made,x';
  const matches = linearTest(pattern)(line);
  const sources = nativeTest.mock.contexts.map((context) => (context as RegExp).source);
  nativeTest.mockRestore();
  expect(matches).toBe(false);
  expect(sources).not.toContain(pattern.source);
});

test('a pattern matches what it matches in JavaScript, with any flags', () => {
  const parts = String.raw`a k S é ß 😀 . \s \S \w \W \d \b \B ^ $ | * + ? {2} {01,} {,2} { ] ( ) (a|é) (?:.) (?<n>k) (?=a) (?<!a) \1
    [^a] [] [^] [a-z] [\s-] [[:alpha:]] [(?<] [😀] [\w--k] [\q{ak}] \p{Lu} \P{L} \u00e9 \u{e9} \ud83d \ud83d\ude00 \x41 \cJ \c \0 \012 \z \A \Q \/`;
  const joined = (items: string[]) => fc.array(fc.constantFrom(...items), { maxLength: 4 }).map((all) => all.join(''));
  const texts = fc.array(joined([...'aAkKsSéÉß😀zQ1 {]\u017f\u212a\u00a0\u2028\ufeff\r\n\v\0']), {
    minLength: 30,
    maxLength: 30,
  });
  const flagSets = fc.constantFrom('', '', 'i', 's', 'm', 'u', 'iu', 'v', 'ims');
  fc.assert(
    fc.property(joined(parts.split(/\s+/)), flagSets, texts, (source, flags, lines) => {
      let pattern: RegExp;
      try {
        pattern = new RegExp(source, flags);
      } catch {
        return fc.pre(false);
      }
      // V8 also tries the middle of a surrogate pair, against the standard, and finds `\B` there.
      fc.pre(!(/[uv]/.test(flags) && source.includes('\\B')));
      expect(lines.filter(linearTest(pattern))).toEqual(lines.filter((line) => pattern.test(line)));
    }),
    seeded(600, 1),
  );
});
