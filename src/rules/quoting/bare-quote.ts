import { hasBytesAt } from '../../common/bytes';
import { UTF8_BOM } from '../../common/utf8';
import { followsBackslash, orNeverQuotes } from '../helpers/cause-hints';
import { doubleQuotes, enclose, insert, quoteOf, safeUnlessGuessed } from '../helpers/edits';
import { flag } from '../helpers/flags';
import { type Change, defineRule, type Fault, reportEach } from '../rule';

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

/** The quote may be meant to open the field. */
function followsBom({ record, field }: Fault): boolean {
  return field === 0 && hasBytesAt(record.bytes, record.start, UTF8_BOM);
}

function helpFor(fault: Fault): string {
  if (followsBackslash(fault))
    return `CSV has no \\" escape. Enclose the field and double the quote, or read the file with ${flag('--escape', '\\')}.`;
  if (holdsJson(fault)) return 'Is this JSON? Enclose all of it in double quotes, and double each quote inside.';
  if (lostOpeningQuote(fault)) return 'Did this value lose its opening quote? Put it back where the value starts.';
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
    'It is safe when the record has the right width.',
  examples: { bad: 'id,item\n1,pipe 3" wide\n', good: 'id,item\n1,"pipe 3"" wide"\n' },
  fix: 'safe',
  create: reportEach(
    'bare-quote',
    (fault, column) => ({
      message: `This field${column} holds a quote but is not enclosed in quotes.`,
      help: helpFor(fault),
    }),
    (fault) => ({
      safety: followsBom(fault) ? 'unsafe' : safeUnlessGuessed(fault.record),
      change: () => changeFor(fault),
    }),
  ),
});
