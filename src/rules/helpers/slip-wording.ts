import { quoted } from '../../common/visible-text';
import { counted, delimiterName, type Wording, withSeparators } from '../../common/wording';
import type { Reading, Slip } from '../../parser/guess/reading';
import type { SlipKind } from '../../parser/guess/weights';
import type { RawRecord } from '../../parser/record';
import { valueOfField } from '../../parser/unescape';
import { columnNameOf, type Table } from '../../table/table';
import type { Fault } from '../rule';
import { characterName } from './character-names';

export function columnLabel(table: Table, column: number): string {
  const name = columnNameOf(table, column);
  return `column ${name === undefined ? column + 1 : quoted(name)}`;
}

export function expectedWidth({ header, layout: { width } }: Table): string {
  return `${header?.fieldCount === width ? 'the header has' : 'the others have'} ${withSeparators(width)}`;
}

/** The count of a record of the wrong width, and the first value that stands in the wrong column as it is. */
function evidence(record: RawRecord, table: Table, { fields }: Reading): string {
  const { width } = table.layout;
  if (record.fieldCount === width || record.hasQuoteFault) return '';
  const count = `The record has ${counted(record.fieldCount, 'field')}, not ${withSeparators(width)}`;
  let moved = 0;
  while (moved < Math.min(record.fieldCount, width) && fields[moved]?.start === record.fieldStart(moved)) {
    if (fields[moved].end === fields[moved].start && record.fieldEnd(moved) > record.fieldStart(moved)) break;
    moved++;
  }
  if (moved >= Math.min(record.fieldCount, width)) return `${count}. `;
  return `${count}, and ${quoted(record.value(moved))} would be in ${columnLabel(table, moved)}. `;
}

/** A name for the text that was typed by mistake. */
function nameOf(text: string): string {
  if (/^ +$/.test(text)) return text.length > 1 ? 'run of spaces' : 'space';
  if (/^[\r\n]+$/.test(text)) return 'line break';
  if (/^[,;\t|]$/.test(text)) return delimiterName(text);
  return /^[\s\p{C}]/u.test(text) ? `character, ${characterName(text.replaceAll(' ', '')[0])},` : quoted(text);
}

/** What is wrong and what to do, if this slip of the reading was made. */
export function describeSlip({ record, table }: Fault, reading: Reading, slip: Slip): Wording {
  const { delimiter, quote } = table.syntax;
  const name = delimiterName(delimiter);
  const column = columnLabel(table, slip.field);
  const field = reading.fields.find((each) =>
    slip.kind === 'extra' ? each.column < 0 : each.column === slip.field && each.end >= slip.start,
  );
  const value = field ? quoted(valueOfField(record.scanner, field)) : '';
  const typed = nameOf(record.text(slip.start, slip.end) || ' ');
  const enclosing =
    quote === null ? `Remove the ${name}, or write the file with quotes.` : 'Enclose the value in double quotes.';
  const forDelimiter: [string, string] = [
    `This ${typed} stands for the ${name} after ${column}.`,
    delimiter === '\t' && typed.includes('space')
      ? 'Did an editor turn tabs into spaces? Put the tab back.'
      : `Write a ${name} in its place.`,
  ];
  const added: [string, string] = [
    `This quote in ${column} is one too many.`,
    `Remove it, so that the value is ${value}.`,
  ];
  const lacking = counted(table.layout.width - slip.field, 'missing field');
  const wordings: Record<SlipKind, [message: string, help: string]> = {
    omitted: [`This record ends before ${column}.`, `Add the ${lacking}; an empty one still needs its ${name}.`],
    missing: [`The field of ${column} is missing here.`, `Add it; an empty one still needs its ${name}.`],
    lostDelimiter: [
      `The ${name} is missing between ${value} in ${column} and the value of ${columnLabel(table, slip.field + 1)}.`,
      'Add it.',
    ],
    joined: ['A second record starts here, on the same line.', 'Add the line break.'],
    split: [
      `The ${name} in ${value} splits the value of ${column}.`,
      field && record.text(field.start, field.end).includes(quote ?? '\n')
        ? 'Enclose the value in double quotes, and double each quote inside.'
        : enclosing,
    ],
    decimal: [
      `The decimal comma in ${value} splits the number in ${column}.`,
      'Use a point, or enclose the number in double quotes.',
    ],
    thousands: [
      `The thousands comma in ${value} splits the number in ${column}.`,
      'Remove the comma, or enclose the number in double quotes.',
    ],
    lineBreak: [
      `This line break in ${column} cuts a record in two: joined, the lines have the right width.`,
      'Enclose the value in double quotes, or remove the line break. If a line does not belong to the table, remove that instead.',
    ],
    bareQuote: [
      `This field in ${column} holds a quote but is not enclosed in quotes.`,
      'Enclose the field in double quotes, and double each quote inside.',
    ],
    undoubledQuote: [
      `This quote in ${column} is inside an enclosed field but is not doubled.`,
      'Double each quote that is part of the value.',
    ],
    backslashQuote: [
      `This quote in ${column} is escaped as \\", but CSV escapes a quote by doubling it.`,
      'Write "" in place of \\".',
    ],
    lostOpeningQuote: [
      `This quote closes a value in ${column} that has no opening quote.`,
      `Put the opening quote back before ${value}.`,
    ],
    lostClosingQuote: [
      `This quote opens a field in ${column} that is never closed.`,
      `Add the closing quote after ${value}.`,
    ],
    trailing: [`A ${name} follows the last field.`, 'Remove it.'],
    doubled: [`This ${name} is one too many: it adds an empty field before ${column}.`, 'Remove it.'],
    addedBreak: [`This line break, beside the value of ${column}, cuts a record in two.`, 'Remove it.'],
    addedQuote: added,
    addedInnerQuote: added,
    enclosedTwice: [`This value in ${column} is enclosed in quotes twice.`, 'Remove one quote at each end.'],
    addedMark: [
      `This ${typed} stands outside the quotes of ${value} in ${column}.`,
      'Remove it, or move it inside the quotes.',
    ],
    otherDelimiter: forDelimiter,
    mistypedDelimiter: forDelimiter,
    spaceForDelimiter: forDelimiter,
    mistypedQuote: [
      `This ${typed} stands for a quote around ${value} in ${column}.`,
      'Write a straight double quote at each end of the value.',
    ],
    swapped: [
      `This quote in ${column} has changed places with the character beside it.`,
      `Swap them, so that the value is ${value}.`,
    ],
    extra: [`The value ${value} belongs to no column.`, 'Remove it, or give the table a column for it.'],
    notRecord: ['This line is no record of the table.', 'Remove it.'],
    cutOff: [`The file ends before ${column}.`, 'Was it cut off? Export or download it again.'],
  };
  const [message, help] = wordings[slip.kind];
  const others =
    record.fieldCount === table.layout.width ? 0 : reading.slips.filter((each) => each.field !== slip.field).length;
  const more = others > 0 ? ` The record has ${counted(others, 'more such fault')}.` : '';
  return { message, help: evidence(record, table, reading) + help + more };
}

/** The first slip in the text of a fault's field, or failing that in its record. */
export function slipOf({ record, field }: Fault, { slips }: Reading): Slip {
  if (!record.hasQuoteFault) return slips[0];
  return slips.find(({ start, end }) => start >= record.fieldStart(field) && end <= record.fieldEnd(field)) ?? slips[0];
}
