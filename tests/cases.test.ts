import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fix, lint, type LintOptions, parse, stringify } from '../src';
import { places } from './support/library';

const DATA = join(__dirname, '../test-data');

const OBSERVERS: Record<string, (input: Buffer, options: LintOptions) => unknown> = {
  valid: (input, options) => lint(input, options).valid,
  delimiter: (input, options) => lint(input, options).dialect.delimiter,
  encoding: (input, options) => lint(input, options).dialect.encoding,
  findings: places,
  badLines: (input, options) => [
    ...new Set(lint(input, options).findings.flatMap(({ severity, line }) => (severity === 'error' ? line : []))),
  ],
  records: (input, options) => parse(input, { ...options, lenient: true }),
  fixed: (input, options) => String(fix(input, options).output),
  fixedUnsafe: (input, options) => String(fix(input, { ...options, unsafe: true }).output),
};

describe.each(readdirSync(join(DATA, 'cases')))('%s', (file) => {
  const cases = readFileSync(join(DATA, 'cases', file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

  test.each(cases.map((each) => [each.id, each]))('%s', (_, { text, base64, fileName, options, expect: expected }) => {
    const input = base64 ? Buffer.from(base64, 'base64') : Buffer.from(text);
    const observed = Object.keys(expected).map((key) => [key, OBSERVERS[key](input, { fileName, ...options })]);
    expect(Object.fromEntries(observed)).toEqual(expected);
  });
});

describe("the spec's rules", () => {
  const folders = readdirSync(join(DATA, 'spec'));
  const cases = folders.flatMap((folder) =>
    readdirSync(join(DATA, 'spec', folder)).flatMap((file) =>
      file.endsWith('.json') ? `${folder}/${file.slice(0, -5)}` : [],
    ),
  );
  const read = (name: string) => readFileSync(join(DATA, 'spec', name));

  test('each of the 14 has a folder', () => {
    expect(folders.map(Number)).toEqual(Array.from({ length: 14 }, (_, index) => index + 1));
  });

  test.each(cases.filter((name) => !name.includes('/write-')))('reads %s', (name) => {
    const { options, valid, findings, records } = JSON.parse(String(read(`${name}.json`)));
    expect(lint(read(`${name}.csv`), options)).toMatchObject({ valid, findings });
    expect(parse(read(`${name}.csv`), { ...options, lenient: true })).toEqual(records);
  });

  test.each(cases.filter((name) => name.includes('/write-')))('writes %s', (name) => {
    const { records, refused } = JSON.parse(String(read(`${name}.json`)));
    if (refused) expect(() => stringify(records)).toThrow('no text form');
    else expect(stringify(records)).toBe(String(read(`${name}.csv`)));
  });
});
