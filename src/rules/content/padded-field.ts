import { encodeUtf8 } from '../../common/utf8';
import type { RawRecord } from '../../parser/record';
import type { Span } from '../../parser/violation';
import { characterName } from '../helpers/character-names';
import { newValue, remove, unsafe } from '../helpers/edits';
import { defineRule } from '../rule';

const PADDING = /[ \t\u00a0\u2000-\u200d\u202f\u2060\u3000\ufeff]/;

/** How many characters of padding the text has at its start and at its end. */
function paddingOf(text: string): [number, number] {
  let [start, end] = [0, text.length];
  while (start < end && PADDING.test(text[start])) start++;
  while (end > start && PADDING.test(text[end - 1])) end--;
  return [start, text.length - end];
}

function paddingSpans(record: RawRecord, field: number): Span[] {
  const [start, end] = [record.contentStart(field), record.contentEnd(field)];
  const isPlain = (byte: number): boolean => byte > 0x20 && byte < 0x80;
  if (start === end || (isPlain(record.bytes[start]) && isPlain(record.bytes[end - 1]))) return [];
  const text = record.text(start, end);
  const [leading, trailing] = paddingOf(text);
  const spans = [
    { start, end: start + encodeUtf8(text.slice(0, leading)).length, field },
    { start: end - encodeUtf8(text.slice(text.length - trailing)).length, end, field },
  ];
  return spans.filter((span) => span.end > span.start);
}

function trim(value: string): string {
  const [leading, trailing] = paddingOf(value);
  return value.slice(leading, value.length - trailing);
}

export const paddedField = defineRule({
  name: 'padded-field',
  specRule: 6,
  severity: 'off',
  summary: 'A value should not start or end with spaces or invisible characters.',
  details: 'The spec makes them part of the value, so " ash" does not match "ash". The fix trims them.',
  examples: { bad: 'id,name\n1, ash\n', good: 'id,name\n1,ash\n' },
  fix: 'unsafe',
  create: ({ report }) => ({
    record(record) {
      for (let field = 0; field < record.fieldCount; field++) {
        const spans = paddingSpans(record, field);
        if (spans.length === 0) continue;
        const [{ start, end }] = spans;
        report(record, spans[0], {
          describe: (column) => ({
            message: `This value${column} ${start === record.contentStart(field) ? 'starts' : 'ends'} with ${characterName(record.text(start, end)[0])}.`,
            help: 'Readers keep it as part of the value. Remove it unless it is meant.',
          }),
          fix: unsafe(() => ({
            edits: spans.map((span) => remove(span.start, span.end)),
            valueChanges: newValue(field, trim(record.value(field))),
          })),
        });
      }
    },
  }),
});
