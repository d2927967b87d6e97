import { decodeUtf8 } from '../../src/common/utf8';
import { Review } from '../../src/edit/review';
import { fix } from '../../src/fix/fix';
import { pieceOf } from '../../src/input/source';
import { resolveSettings } from '../../src/lint/settings';
import type { LintOptions } from '../../src/options/table';
import { REGISTRY } from '../../src/rules/registry';
import { bytes } from '../support/library';

const reviewOf = (input: string | Uint8Array, options: LintOptions = {}) =>
  new Review(pieceOf(input), resolveSettings(options), { keepsEdits: true });

const allFixes = (review: Review) => review.fixesOf(review.outcome.report.findings, Infinity);

function fixNth(text: string, index: number, options?: LintOptions) {
  const review = reviewOf(text, options);
  const finding = review.outcome.report.findings[index];
  return { ...allFixes(review).get(finding), text: decodeUtf8(review.fixFindings([finding]).bytes) };
}

const PIPES = 'id,item,qty\n1,pipe 3" wide,4\n2,cap,5\n3,pipe 5" wide,6\n4,rope,7\n\n';

test('fixes chosen findings of several rules together, and leaves the others', () => {
  const review = reviewOf('id,item,qty\n1,3" pipe,4\n2,4" pipe,5\n3, "cap",6\n4,5" pipe,7\n5, "nut",8\n');
  const chosen = review.outcome.report.findings.filter(({ line }) => [2, 4, 5].includes(line));
  expect(decodeUtf8(review.fixFindings(chosen).bytes)).toBe(
    'id,item,qty\n1,"3"" pipe",4\n2,4" pipe,5\n3,"cap",6\n4,"5"" pipe",7\n5, "nut",8\n',
  );
});

test('fixes one finding, and leaves the others of its rule', () => {
  expect(fixNth(PIPES, 1)).toMatchObject({
    safety: 'safe',
    changeCount: 1,
    changes: [{ line: 4, offset: 37, before: '3,pipe 5" wide,6\n', after: '3,"pipe 5"" wide",6\n' }],
    text: PIPES.replace('pipe 5" wide', '"pipe 5"" wide"'),
  });
});

test('fixes all findings of one rule, those that are not listed too', () => {
  const review = reviewOf(PIPES, { maxFindings: 1 });
  const { bytes: fixed, fixedCount } = review.fixAll(false, 'bare-quote');
  expect([decodeUtf8(fixed), fixedCount]).toEqual([PIPES.replace(/pipe (\d)" wide/g, '"pipe $1"" wide"'), 2]);
  expect(review.fixableBy('bare-quote')).toEqual({ safe: 2, unsafe: 0 });
});

test('a run of blank lines is one fix, which the rest of the file makes unsafe', () => {
  const text = 'id,name\n1,ash\n\n\n2,elm\n\n3,oak\n';
  expect(fixNth(text, 0)).toMatchObject({ safety: 'unsafe', changeCount: 2, text: 'id,name\n1,ash\n2,elm\n\n3,oak\n' });
  expect(reviewOf(text).fixAll(false, 'blank-line').hasChanged).toBe(false);
});

test('a finding about every record is fixed in every record', () => {
  expect(fixNth('id,n,\n1,2,\n3,4,\n5,6,\n', 0)).toMatchObject({ changeCount: 4, text: 'id,n\n1,2\n3,4\n5,6\n' });
  expect(fixNth('id,n\n1,2\n3,4\n', 0, { lineEnding: 'crlf' }).text).toBe('id,n\r\n1,2\r\n3,4\r\n');
});

test('a fix that is known only at the end of the file is made alone', () => {
  const rows = Array.from({ length: 60 }, (_, id) => `${id},${id === 20 || id === 40 ? 'oak ' : 'oak'}\n`);
  const text = `id,tree\n${rows.join('')}`;
  expect(fixNth(text, 1, { preset: 'thorough' })).toMatchObject({
    safety: 'unsafe',
    changes: [{ before: '40,oak \n', after: '40,oak\n' }],
    text: text.replace('40,oak ', '40,oak'),
  });
});

test('a fix keeps the encoding, and converting is a change of the whole file', () => {
  const review = reviewOf(bytes('id,dish\n1,cr\xeape 3" wide\n2,cr\xe8me br\xfbl\xe9e\n'));
  const byRule = (name: string) => review.outcome.report.findings.filter(({ rule }) => rule === name)[0];
  expect([...review.fixFindings([byRule('bare-quote')]).bytes]).toEqual([
    ...bytes('id,dish\n1,"cr\xeape 3"" wide"\n2,cr\xe8me br\xfbl\xe9e\n'),
  ]);
  expect(allFixes(review).get(byRule('non-utf8'))).toMatchObject({ wholeFileChange: 'convert-to-utf8', changes: [] });
  expect(decodeUtf8(review.fixFindings([byRule('non-utf8')]).bytes)).toContain('1,crêpe 3" wide');
});

test('nothing is fixed in a file with a merge conflict', () => {
  const review = reviewOf(`${PIPES}<<<<<<< ours\n5,a,1\n=======\n5,b,1\n>>>>>>> theirs\n`);
  expect(allFixes(review).size).toBe(0);
  expect(review.fixFindings([review.outcome.report.findings[0]]).hasChanged).toBe(false);
});

test.each(REGISTRY.filter((rule) => rule.fix))('the edits shown for $name are those that are made', (rule) => {
  const options = { ...rule.examples.options, rules: { [rule.name]: 'error' as const } };
  const review = reviewOf(bytes(rule.examples.bad), options);
  for (const [finding, { changes }] of allFixes(review))
    expect(review.fixFindings([finding]).rounds.flat()).toEqual(changes.flatMap(({ edits }) => edits));
  expect([...review.fixAll(true).bytes]).toEqual([
    ...fix(bytes(rule.examples.bad), { ...options, unsafe: true }).output,
  ]);
});

test('finds the cell at an offset, far into a file and at its very end', () => {
  const text = `Report\n\nid,note,n\n${'1,"a\nb",2\n'.repeat(80_000)}2,"x,""y""",9`;
  const review = reviewOf(text, { skipLines: 2 });
  const cellAt = (offset: number) => {
    const cell = review.cellAt(offset);
    return cell && { ...cell, text: text.slice(cell.start, cell.end) };
  };
  expect(cellAt(2)).toBeUndefined();
  expect(cellAt(10)).toMatchObject({ record: 1, field: 1, isHeader: true, text: 'id' });
  expect(cellAt(18 + 700_005)).toMatchObject({ record: 70_002, columnName: 'note', text: '"a\nb"' });
  expect(cellAt(text.length - 4)).toMatchObject({ columnName: 'note', text: '"x,""y"""' });
  expect(cellAt(text.length)).toMatchObject({ record: 80_002, field: 3, start: text.length - 1 });
});
