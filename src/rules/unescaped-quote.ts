import { characterName } from './character-names';
import { changeValue, doubleQuotes, enclose, quoteOf, remove } from './edits';
import { flag } from './flags';
import { defineRule, type Fault, type Fix } from './rule';
import { followsBackslash, orNeverQuotes } from './stories';

/** The white space or padding after what was meant as the closing quote, if nothing else follows it. */
function strayBlanks({ record, field, end }: Fault): string | undefined {
  const rest = record.openingQuote(field) < 0 ? record.text(end, record.fieldEnd(field)) : '';
  return /^[\s\0\x1a]+$/.test(rest) ? rest : undefined;
}

function describe(fault: Fault): { message: string; help: string } {
  if (followsBackslash(fault)) {
    return {
      message: 'This quote is escaped as \\", but CSV escapes a quote by doubling it.',
      help: `Write "" in place of \\", or read the file with ${flag('--escape', '\\')}.`,
    };
  }
  const blanks = strayBlanks(fault);
  if (blanks) {
    return {
      message: `This closing quote is followed by ${characterName(blanks.replaceAll(' ', '')[0])}, not by a delimiter.`,
      help: 'Remove it, or move it inside the quotes.',
    };
  }
  const isEnclosed = fault.record.openingQuote(fault.field) >= 0;
  const usual = isEnclosed
    ? 'Double each quote that is part of the value.'
    : 'Enclose the whole value, and double each quote inside.';
  return {
    message: isEnclosed
      ? 'This quote is inside an enclosed field but is not doubled.'
      : 'The field goes on after this quote, which should have closed it.',
    help: orNeverQuotes(fault, usual),
  };
}

function replaceBackslashes({ record, field }: Fault): Fix {
  const quote = quoteOf(record);
  const [start, end] = [record.contentStart(field), record.contentEnd(field)];
  const edits = doubleQuotes(record, start, end, false).map((edit) => {
    return record.bytes[edit.start - 1] === 0x5c ? { ...edit, start: edit.start - 1 } : edit;
  });
  return { edits, values: changeValue(field, () => record.text(start, end).replaceAll(`\\${quote}`, quote)) };
}

function makeFix(fault: Fault): Fix {
  const { record, field, start, end } = fault;
  if (strayBlanks(fault)) {
    const quote = quoteOf(record);
    const value = record
      .text(record.fieldStart(field), start)
      .trimStart()
      .slice(quote.length)
      .replaceAll(quote + quote, quote);
    return { edits: [remove(end, record.fieldEnd(field))], values: changeValue(field, () => value) };
  }
  if (record.openingQuote(field) < 0)
    return { edits: enclose(record, record.fieldStart(field), record.fieldEnd(field)) };
  if (followsBackslash(fault)) return replaceBackslashes(fault);
  return { edits: doubleQuotes(record, record.contentStart(field), record.contentEnd(field), true) };
}

export const unescapedQuote = defineRule({
  name: 'unescaped-quote',
  specRule: 8,
  severity: 'error',
  summary: 'A double quote inside an enclosed field must be doubled.',
  details: 'A single one ends the field early. The fix doubles the quotes inside, and turns \\" into "".',
  examples: { bad: 'id,note\n1,"the "big" one"\n', good: 'id,note\n1,"the ""big"" one"\n' },
  describe,
  fixer: { safety: 'unsafe', make: makeFix },
});
