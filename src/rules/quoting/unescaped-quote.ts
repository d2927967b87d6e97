import { advice } from '../../common/advice';
import { undoubled } from '../../parser/unescape';
import { followsBackslash, orNeverQuotes } from '../helpers/cause-hints';
import { characterName } from '../helpers/character-names';
import { doubleQuotes, enclose, newValue, quoteOf, quotesIn, remove, replace, unsafe } from '../helpers/edits';
import { isClearlyRecovered } from '../helpers/recovered';
import type { Change, Description } from '../report';
import { defineRule, type Fault, reportEach } from '../rule';

/** The white space or padding after what was meant as the closing quote, if nothing else follows it. */
function strayBlanks({ record, field, end }: Fault): string | undefined {
  const rest = record.openingQuote(field) < 0 ? record.text(end, record.fieldEnd(field)) : '';
  return /^[\s\0\x1a]+$/.test(rest) ? rest : undefined;
}

const isEnclosedTwice = ({ record, field, start }: Fault): boolean => start === record.openingQuote(field);

function describe(fault: Fault, column: string): Description {
  if (isEnclosedTwice(fault))
    return { message: `This value${column} is enclosed in quotes twice.`, help: 'Remove one quote at each end.' };
  if (followsBackslash(fault)) {
    return {
      message: `This quote${column} is escaped as \\", but CSV escapes a quote by doubling it.`,
      help: advice`Write "" in place of \\", or read the file with ${{ escape: '\\' }}.`,
      remedy: { escape: '\\' },
    };
  }
  const blanks = strayBlanks(fault);
  if (blanks) {
    return {
      message: `This closing quote${column} is followed by ${characterName(blanks.replaceAll(' ', '')[0])}, not by a delimiter.`,
      help: 'Remove it, or move it inside the quotes.',
    };
  }
  const isEnclosed = fault.record.openingQuote(fault.field) >= 0;
  const usual = isEnclosed
    ? 'Double each quote that is part of the value.'
    : 'Enclose the whole value, and double each quote inside.';
  return {
    message: isEnclosed
      ? `This quote${column} is inside an enclosed field but is not doubled.`
      : `The field${column} goes on after this quote, which should have closed it.`,
    ...orNeverQuotes(fault, usual),
  };
}

function replaceBackslashes({ record, field }: Fault): Change {
  const quote = quoteOf(record);
  const [start, end] = [record.contentStart(field), record.contentEnd(field)];
  const edits = quotesIn(record, start, end, false).map((at) =>
    replace(record.bytes[at - 1] === 0x5c ? at - 1 : at, at, quote),
  );
  return { edits, valueChanges: newValue(field, record.text(start, end).replaceAll(`\\${quote}`, quote)) };
}

function changeFor(fault: Fault): Change {
  const { record, field, start, end } = fault;
  if (isEnclosedTwice(fault)) {
    const afterClose = record.contentEnd(field) + end - start;
    return {
      edits: [remove(record.fieldStart(field), start), remove(afterClose, record.fieldEnd(field))],
    };
  }
  if (strayBlanks(fault)) {
    const quote = quoteOf(record);
    const value = undoubled(record.text(record.fieldStart(field), start).trimStart().slice(quote.length), quote);
    return { edits: [remove(end, record.fieldEnd(field))], valueChanges: newValue(field, value) };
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
  details:
    'A single one ends the field early. The fix doubles the quotes inside, turns \\" into "", and takes the outer quotes from a value that is enclosed twice.',
  examples: { bad: 'id,note\n1,"the "big" one"\n', good: 'id,note\n1,"the ""big"" one"\n' },
  fix: 'unsafe',
  fixesGuess: true,
  create: reportEach('unescaped-quote', describe, (fault) =>
    isClearlyRecovered(fault) ? unsafe(() => changeFor(fault)) : undefined,
  ),
});
