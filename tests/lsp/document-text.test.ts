import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { changedRanges } from '../../src/lsp/changed-ranges';
import { DocumentText } from '../../src/lsp/document-text';
import { seeded } from '../support/seeded';

const text = fc
  .array(fc.constantFrom('a', ',', 'é', '東', '📦', '\n', '\r', '\r\n'), { maxLength: 12 })
  .map((parts) => parts.join(''));
const fresh = (content: string) => TextDocument.create('', '', 0, content);

/** The offsets that are not inside a character or a CRLF. */
function placesIn(content: string) {
  let offset = 0;
  return [0, ...(content.match(/\r\n|[^]/gu) ?? []).map(({ length }) => (offset += length))];
}

test("after any changes, the text and its positions are those of the protocol's own model", () => {
  fc.assert(
    fc.property(text, fc.array(fc.tuple(fc.nat(), fc.nat(), text), { maxLength: 6 }), (first, changes) => {
      let expected = first;
      const document = new DocumentText(first, { countsOnlyLf: false, assumesFinalBreak: false });
      for (const [a, b, typed] of changes) {
        const places = placesIn(expected);
        const [start, end] = [places[a % places.length], places[b % places.length]].sort((x, y) => x - y);
        const model = fresh(expected);
        document.change({ range: { start: model.positionAt(start), end: model.positionAt(end) }, text: typed });
        expected = expected.slice(0, start) + typed + expected.slice(end);
      }
      expect(Buffer.from(document.bytes).toString()).toBe(expected);
      const places = placesIn(expected);
      for (const place of [...places, ...places.toReversed()])
        expect(document.positionAt(Buffer.byteLength(expected.slice(0, place)))).toEqual(
          fresh(expected).positionAt(place),
        );
    }),
    seeded(500),
  );
});

test('a large paste keeps the text around it', () => {
  const document = new DocumentText('a\nb\n', { countsOnlyLf: true, assumesFinalBreak: false });
  const at = { line: 1, character: 0 };
  document.change({ range: { start: at, end: at }, text: 'x\n'.repeat(100_000) });
  expect(Buffer.from(document.bytes).toString()).toBe(`a\n${'x\n'.repeat(100_000)}b\n`);
});

test('rounds of edits become ranges of the original that give the same result', () => {
  const round = fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.constantFrom('', 'X', 'YZ')), { maxLength: 5 });
  fc.assert(
    fc.property(fc.array(round, { maxLength: 4 }), (steps) => {
      const original = 'abcdefghijklmnop';
      let result = original;
      const rounds = steps.map((parts) => {
        let at = 0;
        const edits = parts
          .map(([gap, length, text]) => ({ start: (at += gap), end: (at += length), text }))
          .filter(({ end }) => end <= result.length);
        for (const { start, end, text } of edits.toReversed())
          result = result.slice(0, start) + text + result.slice(end);
        return edits;
      });
      let [rebuilt, copied] = ['', 0];
      for (const { start, end, newLength } of changedRanges(rounds)) {
        expect(start).toBeGreaterThanOrEqual(copied);
        rebuilt += original.slice(copied, start);
        rebuilt += result.slice(rebuilt.length, rebuilt.length + newLength);
        copied = end;
      }
      expect(rebuilt + original.slice(copied)).toBe(result);
    }),
    seeded(1000),
  );
});
