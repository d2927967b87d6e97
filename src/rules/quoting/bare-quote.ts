import { hasBytesAt } from '../../common/bytes';
import { followsBackslash, orNeverQuotes } from '../helpers/cause-hints';
import { hasCertainFields } from '../helpers/certain-fields';
import { doubleQuotes, enclose, insert, quoteOf, safeIf } from '../helpers/edits';
import { flag } from '../helpers/flags';
import { type Change, defineRule, type Description, type Fault, reportEach } from '../rule';

const surplusOf = ({ record, table }: Fault): number => Math.max(0, record.fieldCount - table.layout.width);

function holdsJson({ record, field }: Fault): boolean {
  return /^\s*[[{]/.test(record.text(record.fieldStart(field), record.fieldStart(field) + 2));
}

/** `peg, short"`: the field's only quote ends it, and the value runs back over a delimiter or a line break. */
function lostOpeningQuote(fault: Fault): boolean {
  const { record, field, start, end } = fault;
  const isCut =
    surplusOf(fault) > 0 ? surplusOf(fault) <= field : /[\r\n]/.test(record.text(record.fieldStart(field), start));
  return record.isGuess && isCut && end === record.fieldEnd(field);
}

/** `="007"`, by which an export keeps Excel from dropping zeros. */
function isExcelText({ record, field, start }: Fault): boolean {
  return start === record.fieldStart(field) + 1 && /^="[^"]*"$/.test(record.value(field));
}

/** Whether the quotes can only be part of the value, as it stands. */
function isPlainlyText(fault: Fault): boolean {
  const { record, table, field } = fault;
  if (!hasCertainFields(record, table) || !table.certainty().quote || table.syntax.quote !== '"' || holdsJson(fault))
    return false;
  const value = record.value(field);
  // The quote may be escaped or doubled already, or may open the field after a mark or an invisible character.
  if (/\\"|""|^[^\p{L}\p{N}]*"|^[a-z]?"/iu.test(value)) return false;
  const isPaired = value.split('"').length % 2 === 1;
  if (isPaired) return true;
  // A lone quote may pair with one in another field, around a delimiter.
  const isInchMark = /\d"/.test(value);
  if (!isInchMark && record.violations.some((other) => other.kind === 'bare-quote' && other.field !== field))
    return false;
  // One at the end may have lost its opening quote, unless it marks inches in a file that encloses nothing.
  return (
    !/"\s*$/.test(value) ||
    (/\d"$/.test(value) && !table.certainty().enclosesFields && !record.text().includes(`${table.syntax.delimiter}"`))
  );
}

function helpFor(fault: Fault): Omit<Description, 'message'> {
  if (followsBackslash(fault)) {
    return {
      help: `CSV has no \\" escape. Enclose the field and double the quote, or read the file with ${flag('--escape', '\\')}.`,
      remedy: { escape: '\\' },
    };
  }
  if (isExcelText(fault))
    return {
      help: 'This is an Excel formula that keeps a value as text. Other programs need the value alone, without = and the quotes.',
    };
  if (holdsJson(fault))
    return { help: 'Is this JSON? Enclose all of it in double quotes, and double each quote inside.' };
  if (lostOpeningQuote(fault))
    return { help: 'Did this value lose its opening quote? Put it back where the value starts.' };
  return orNeverQuotes(fault, 'Enclose the field in double quotes, and double the quote inside.');
}

/** Makes one value of the fields from `first` to `last`. */
function merge(fault: Fault, first: number, last: number, hasClosingQuote: boolean): Change {
  const { record } = fault;
  const [start, end] = [record.fieldStart(first), hasClosingQuote ? fault.start : record.fieldEnd(last)];
  const edits = hasClosingQuote
    ? [insert(record, start, quoteOf(record)), ...doubleQuotes(record, start, end, false)]
    : enclose(record, start, end);
  return { edits, valueChanges: [{ field: first, count: last + 1 - first, values: [record.text(start, end)] }] };
}

function changeFor(fault: Fault): Change {
  const { record, field } = fault;
  const surplus = fault.continues ? 0 : surplusOf(fault);
  if (!fault.continues && lostOpeningQuote(fault)) return merge(fault, field - surplus, field, true);
  const last = field + surplus;
  const closesLater =
    last < record.fieldCount &&
    hasBytesAt(record.bytes, record.fieldEnd(last) - record.scanner.quote.length, record.scanner.quote);
  if (surplus > 0 && last < record.fieldCount && (holdsJson(fault) || closesLater))
    return merge(fault, field, last, false);
  return { edits: enclose(record, record.fieldStart(field), record.fieldEnd(field)) };
}

export const bareQuote = defineRule({
  name: 'bare-quote',
  specRule: 7,
  severity: 'error',
  summary: 'A field that holds a double quote must be enclosed in double quotes.',
  details:
    'Some readers keep the quote, some drop it, and some open a quoted field there. The fix encloses the field. ' +
    'It is safe only where the quote can be nothing but text: not at the end of a value, after a backslash, or in a TSV file that never encloses its fields.',
  examples: { bad: 'id,item\n1,pipe 3" wide\n', good: 'id,item\n1,"pipe 3"" wide"\n' },
  fix: 'safe',
  create: reportEach(
    'bare-quote',
    (fault, column) => ({
      message: `This field${column} holds a quote but is not enclosed in quotes.`,
      ...helpFor(fault),
    }),
    (fault) => safeIf(!fault.record.isUncertain && isPlainlyText(fault), () => changeFor(fault)),
  ),
});
