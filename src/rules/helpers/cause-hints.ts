import { counted, delimiterName } from '../../common/wording';
import { isTyped } from '../../dialect/cells';
import type { RawRecord } from '../../parser/record';
import { flag } from './flags';
import type { Description, Fault } from '../rule';

// The usual causes of a fault. Each returns help that names its cause, or nothing if the evidence is not there.

const LONGEST_EXAMINED = 4096;

function opening(record: RawRecord): string {
  return record.text(record.start, Math.min(record.end, record.start + LONGEST_EXAMINED));
}

export function otherDelimiter({ record, table }: Fault): string | undefined {
  if (!record.otherDelimiter) return undefined;
  const [used, wanted] = [record.otherDelimiter, table.syntax.delimiter].map(delimiterName);
  return `This line uses another delimiter, the ${used}. Write it with the ${wanted}, like the rest of the file.`;
}

export function singleQuoted({ record, table }: Fault): string | undefined {
  const cells = opening(record).split(table.syntax.delimiter);
  const start = cells.findIndex((cell) => /^'.*[^']$/.test(cell));
  if (table.syntax.quote === "'" || start < 0 || !cells.slice(start + 1).some((cell) => cell.endsWith("'")))
    return undefined;
  return `Is a value enclosed in single quotes? Use double quotes, or read the file with ${flag('--quote', "'")}.`;
}

export function comment({ record }: Fault): string | undefined {
  const prefix = /^(#|\/\/)/.exec(opening(record))?.[0];
  return prefix && `Is this a comment? CSV has none. Remove it, or skip such lines with ${flag('--comment', prefix)}.`;
}

export function footer({ record, table }: Fault): string | undefined {
  const first = record.value(0).slice(0, 200);
  const isSummary = /^\W*(total|sum|count|end|source|note|generated|\d+ (rows|records))/i.test(first);
  const isProse =
    record.fieldCount <= table.layout.width / 2 &&
    record.ending !== '' &&
    /\S\s+\S|^[-=*_]{3}|\P{ASCII}{4}/u.test(first);
  if (!record.isInFooter || isTyped(first) || !(isSummary || isProse)) return undefined;
  const start = [...opening(record)].slice(0, 16).join('');
  const pattern = start.replace(/\d+|[^\p{L} :_=-]/gu, (text) => (/\d/.test(text) ? '\\d+' : '.'));
  return `Is this a footer? Remove it, or skip it with ${flag('--skip-pattern', `^${pattern}`)}.`;
}

export function secondTable({ record, table }: Fault): string | undefined {
  if (table.secondTableAt < 0 || record.origin + record.start < table.secondTableAt) return undefined;
  const isHeader = record.origin + record.start === table.secondTableAt;
  return `${isHeader ? 'Does a second table start here?' : 'Is this part of a second table?'} Give each table a file of its own.`;
}

export function cutOff({ record }: Fault): string | undefined {
  return record.ending === ''
    ? 'The file ends in the middle of this record. Was it cut off? Export or download it again.'
    : undefined;
}

export function missingFields({ record, table }: Fault): string {
  const missing = counted(table.layout.width - record.fieldCount, 'missing field');
  return `Add the ${missing}; an empty one still needs its ${delimiterName(table.syntax.delimiter)}. Or was a delimiter lost?`;
}

export function followsBackslash({ record, start }: Fault): boolean {
  return record.bytes[start - 1] === 0x5c;
}

/** Whether the quotes of this line may be plain text: nothing shows that the file encloses fields, and the line fits. */
export function mayNeverQuote({ record, table }: Fault): boolean {
  const [line] = opening(record).split(/[\r\n]/, 1);
  return !table.certainty().quote && line.split(table.syntax.delimiter).length === table.layout.width;
}

/** The help for a quote, with the remedy for a file that may not use quotes at all. */
export function orNeverQuotes(fault: Fault, help: string): Omit<Description, 'message'> {
  if (!mayNeverQuote(fault)) return { help };
  return {
    help: `${help} If this file never encloses its fields, as many TSV files do not, read it with --quote none.`,
    remedy: { quote: null },
  };
}
