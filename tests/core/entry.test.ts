import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleForWeb, gzippedSize, SIZE_LIMITS } from '../support/bundles';
import { ROOT, run } from '../support/command';
import { bytes, repeatRows } from '../support/library';
import { longTest } from '../support/long';

// These tests use the built files, since the stand-ins take their places only in the build.
const core: typeof import('../../src/core') = require('../../dist/core.js');
const full: typeof import('../../src') = require('../../dist/index.js');

const TEXT = 'a,b\n1,2\n';
const withField = (field: object) => ({ schema: { fields: [{ name: 'a', ...field }, { name: 'b' }] } });

test.each(SIZE_LIMITS)('importing %s costs at most %d bytes', (imported, limit) => {
  expect(gzippedSize(ROOT, imported)).toBeLessThanOrEqual(limit);
});

test.each([
  [{ checks: ['a > 0'] }, 'the option checks'],
  [{ for: ['pandas'] }, 'the option for'],
  [{ preset: 'thorough' }, 'the preset thorough'],
  [{ rules: { 'stray-space': 'warn' } }, 'the rule stray-space'],
  [{ schema: 'CREATE TABLE t (a int, b int)' }, 'SQL'],
  [{ schema: { properties: { a: { type: 'integer' } } } }, 'JSON Schema'],
  [{ schema: { url: 't.csv', tableSchema: { columns: [] } } }, 'CSV on the Web'],
  [withField({ type: 'array', constraints: { jsonSchema: { minItems: 1 } } }), 'jsonSchema'],
  [withField({ constraints: { pattern: 'a(?i:b)' } }), '(?i:'],
] as [object, string][])('%j is refused by name', (options, name) => {
  for (const call of [core.lint, core.parse, core.fix, core.parseAndLint] as (typeof core.lint)[])
    for (const text of [TEXT, '']) {
      expect(() => call(text, options)).toThrow(full.OptionError);
      expect(() => call(text, options)).toThrow(
        'for' in options && call.name.startsWith('parseAndLint') ? 'for' : name,
      );
    }
});

test('a rule that it leaves out may be turned off, and a misspelt one is still an error', () => {
  expect(core.lint(TEXT, { rules: { 'stray-space': 'off' }, checks: [], for: [] }).valid).toBe(true);
  expect(() => core.lint(TEXT, { rules: { 'stray-spaec': 'off' } as object })).toThrow('Did you mean "stray-space"');
});

longTest('it gives the same results as the whole library', () => {
  const folder = join(ROOT, 'test-data/samples');
  const samples = readdirSync(folder).filter((name) => name.endsWith('.csv'));
  const long = `a,b\n${repeatRows(900, (index) => (index % 97 ? `A-${index},x\n` : `é${index},"y\n`))}`;
  const plugin = {
    name: 'own/any',
    summary: 'Any.',
    create: ({ reportFile }) => ({ end: () => reportFile({ message: 'Seen.' }) }),
  };
  const variants = [
    {},
    { skipPattern: /^1/i, plugins: [plugin] },
    withField({ constraints: { pattern: '\\p{Lu}-\\d{1,2}', unique: true } }),
  ];
  for (const input of [...samples.map((name) => readFileSync(join(folder, name))), long])
    for (const options of variants) {
      expect(core.lint(input, options)).toEqual(full.lint(input, options));
      expect(core.fix(input, { ...options, unsafe: true })).toEqual(full.fix(input, { ...options, unsafe: true }));
      expect(core.parseAndLint(input, options)).toEqual(full.parseAndLint(input, options));
    }
});

test('the files for bundlers have the same exports, read every DOS code page, and share their errors', () => {
  const pages = [437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869];
  const input = bundleForWeb(
    ROOT,
    `import * as core from 'csv-lint/core';
    import * as full from 'csv-lint';
    const thrown = (call) => { try { call(); } catch (error) { return error instanceof full.OptionError; } };
    console.log(JSON.stringify({
      names: [core, full].map((entry) => Object.keys(entry).sort()),
      letters: [core, full].map(({ parse }) => ${JSON.stringify(pages)}.map((page) => parse(Uint8Array.of(0xa4), { encoding: 'cp' + page }))),
      errors: [() => core.lint('', { checks: ['a'] }), () => core.stringify([], { quote: 'ab' }), () => full.lint('', { a: 1 })].map(thrown),
    }));`,
  );
  const letters = pages.map((page) => full.parse(bytes('\xa4'), { encoding: `cp${page}` }));
  expect(JSON.parse(run(process.execPath, ['--input-type=module'], { cwd: ROOT, input }).stdout)).toEqual({
    names: [core, full].map((entry) => Object.keys(entry).sort()),
    letters: [letters, letters],
    errors: [true, true, true],
  });
});
