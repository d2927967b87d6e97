import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fix, lint } from '../../src';
import { SLIPS, WEIGHTS } from '../../src/parser/guess/weights';
import { ROOT } from '../support/command';
import { longTest } from '../support/long';
import { type Example, EXAMPLES } from './slip-examples';

const HUGE = 100;

function wordingOf({ text, options }: Example): string {
  const [{ message = '', help = '' } = {}] = lint(text, options).findings;
  return `${message} ${help}`;
}

const outputOf = ({ text, options }: Example) => fix(text, { ...options, unsafe: true }).output;

test.each(Object.entries(EXAMPLES))('%s', (_, example) => {
  expect(outputOf(example)).toBe(example.fixed ?? example.text);
  expect(wordingOf(example)).toMatch(example.says ?? '');
});

/** Whether some example comes out wrong if the weight is 0, or if it is huge. */
function isNeeded(weights: Record<string, number>, name: string): boolean {
  return [HUGE, 0].some((value) => {
    jest.replaceProperty(weights, name, value);
    return Object.values(EXAMPLES).some((example) => outputOf(example) !== (example.fixed ?? example.text));
  });
}

afterEach(() => jest.restoreAllMocks());

longTest.each(Object.keys(SLIPS))('a repair depends on the cost of the slip %s', (name) => {
  expect(isNeeded(SLIPS, name)).toBe(true);
});

longTest.each(Object.keys(WEIGHTS))('a repair depends on the weight %s', (name) => {
  expect(isNeeded(WEIGHTS, name)).toBe(true);
});

test('the docs describe every slip', () => {
  const rows = readFileSync(join(ROOT, 'docs/fixing.md'), 'utf8').matchAll(/^\| `(\w+)` \|/gm);
  expect([...rows].map(([, name]) => name)).toEqual(Object.keys(SLIPS));
});
