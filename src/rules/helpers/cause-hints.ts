import { type Advice, advice } from '../../common/advice';
import { counted, delimiterName } from '../../common/wording';
import { findOtherDelimiter } from '../../dialect/other-delimiter';
import type { RawRecord } from '../../parser/record';
import type { Description } from '../report';
import type { Fault, RuleSettings } from '../rule';

// Each function here looks for one usual cause of a fault. It returns help that names the cause, if it finds evidence.

type Hint = Omit<Description, 'message'>;

const LONGEST_EXAMINED = 4096;

export const ERROR_PAGE_HELP =
  'Did the server send an error page in the middle of the export? Records may then be missing, so export it again.';

/** `escaped` names the character that follows the backslash. */
export function escapeHint(escaped: string): Hint {
  return {
    help: advice`A backslash comes before ${escaped}, but escapes nothing in CSV. Read the file with ${{ escape: '\\' }}, or write it with double quotes.`,
    remedy: { escape: '\\' },
  };
}

function opening(record: RawRecord): string {
  return record.text(record.start, Math.min(record.end, record.start + LONGEST_EXAMINED));
}

/** For a line that has the table's width under another delimiter. */
export function otherDelimiter({ record, table }: Fault): Hint | undefined {
  const { delimiter } = table.syntax;
  const { width } = table.layout;
  const other = findOtherDelimiter(record, width);
  if (
    delimiter === '\t' &&
    record.fieldCount < width &&
    (other === ' ' || opening(record).split(/ *\t| {2,}/).length === width)
  )
    return { help: 'Did an editor turn tabs into spaces? Put a tab between each two fields of this line.' };
  // Words in a line that the real delimiter splits are only words.
  if (!other || record.fieldCount > (other === ' ' ? 1 : width / 2)) return undefined;
  return {
    help: `This line uses another delimiter, the ${delimiterName(other)}. Write it with the ${delimiterName(delimiter)}, like the rest of the file.`,
  };
}

function singleQuoted({ record, table }: Fault): Hint | undefined {
  const cells = opening(record).split(table.syntax.delimiter);
  const start = cells.findIndex((cell) => /^'.*[^']$/.test(cell));
  if (table.syntax.quote === "'" || start < 0 || !cells.slice(start + 1).some((cell) => cell.endsWith("'")))
    return undefined;
  return {
    help: advice`Is a value enclosed in single quotes? Use double quotes, or read the file with ${{ quote: "'" }}.`,
    remedy: table.certainty().quote ? undefined : { quote: "'" },
  };
}

export function comment({ record }: Fault, { comments }: RuleSettings): Hint | undefined {
  const [, prefix, after] = /^(#|\/\/)(.?)/.exec(opening(record)) ?? [];
  if (!prefix) return undefined;
  // `#12` may be a value, and skipping such lines would drop records unseen. A remedy would replace given prefixes.
  const hasRemedy = !/\w/.test(after) && comments.length === 0;
  return {
    help: advice`Is this a comment? CSV has none. Remove it, or skip such lines with ${{ comment: prefix }}.`,
    remedy: hasRemedy ? { comment: prefix } : undefined,
  };
}

function escapedDelimiters({ record, table }: Fault): Hint | undefined {
  let count = 0;
  for (let field = 0; field < record.fieldCount - 1; field++)
    count += Number(record.bytes[record.fieldEnd(field) - 1] === 0x5c);
  const explainsSurplus = count > 0 && record.fieldCount - count === table.layout.width;
  const endsInBackslash = record.fieldCount - count < table.layout.width && record.bytes[record.end - 1] === 0x5c;
  if (table.syntax.escape || !(explainsSurplus || endsInBackslash)) return undefined;
  return escapeHint(explainsSurplus ? `a ${delimiterName(table.syntax.delimiter)}` : 'the line break');
}

/** A cause of a wrong width that shows the line not to be a record as the dialect reads it. No fix may then make it one. */
export function otherCauseOfWidth(fault: Fault, settings: RuleSettings): Hint | undefined {
  return (
    comment(fault, settings) ??
    escapedDelimiters(fault) ??
    (fault.record.fieldCount > fault.table.layout.width ? singleQuoted(fault) : undefined)
  );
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
export function orNeverQuotes(fault: Fault, help: Advice): Hint {
  if (!mayNeverQuote(fault)) return { help };
  return {
    help: advice`${help} If this file never encloses its fields, as many TSV files do not, read it with ${{ quote: null }}.`,
    remedy: { quote: null },
  };
}
