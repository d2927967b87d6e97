import { type Advice, advice } from '../../common/advice';
import { textQuotesOf, isWordByte } from '../../parser/guess/text-quotes';
import { followsBackslash, orNeverQuotes } from '../helpers/cause-hints';
import { hasCertainFields } from '../helpers/certain-fields';
import { enclose, newValue, remove, safe, unsafe } from '../helpers/edits';
import { reportWithReading } from '../helpers/quote-faults';
import type { Description, Fix } from '../report';
import { defineRule, type Fault } from '../rule';

function holdsJson({ record, field }: Fault): boolean {
  return /^\s*[[{]/.test(record.text(record.fieldStart(field), record.fieldStart(field) + 2));
}

/** `="007"`, by which an export keeps Excel from dropping zeros. */
function isExcelText({ record, field, start }: Fault): boolean {
  return start === record.fieldStart(field) + 1 && /^="[^"]*"$/.test(record.value(field));
}

/** Whether the quotes can only be part of the value, as it stands: they enclose a quotation, or mark inches. */
function isPlainlyText({ record, table, field, start }: Fault): boolean {
  const { bytes, scanner } = record;
  const contentStart = record.fieldStart(field);
  const contentEnd = record.fieldEnd(field);
  const { quote, enclosesFields } = table.certainty();
  if (record.isUncertain || !hasCertainFields(record, table) || !quote || table.syntax.quote !== '"') return false;
  // The quote may open the field after a mark or a letter, or belong to JSON.
  const isNearStart =
    (start - contentStart < 2 || !isWordByte(bytes[contentStart]) || bytes[contentStart] >= 0x80) &&
    /^([^\p{L}\p{N}]*|[a-z]|\s*[[{].*)$/iu.test(record.text(contentStart, start));
  if (isNearStart || bytes[contentStart] === 0x5b || bytes[contentStart] === 0x7b) return false;
  // It may be escaped or doubled already.
  for (let at = start; at >= 0; at = scanner.nextQuote(at + 1, contentEnd))
    if (bytes[at - 1] === 0x5c || scanner.isQuote(at + 1)) return false;
  const { strays, inchMarks } = textQuotesOf(scanner, { contentStart, contentEnd });
  // One at the end may have lost its opening quote, unless the file encloses nothing.
  const mayClose = inchMarks > 0 && scanner.isQuote(contentEnd - 1);
  return strays === 0 && !(mayClose && (enclosesFields || record.text().includes(`${table.syntax.delimiter}"`)));
}

function helpFor(fault: Fault, help: Advice): Omit<Description, 'message'> {
  if (followsBackslash(fault)) {
    return {
      help: advice`CSV has no \\" escape. Enclose the field and double the quote, or read the file with ${{ escape: '\\' }}.`,
      remedy: { escape: '\\' },
    };
  }
  if (isExcelText(fault))
    return {
      help: 'This is an Excel formula that keeps a value as text. Other programs need the value alone, without = and the quotes.',
    };
  if (holdsJson(fault))
    return { help: 'Is this JSON? Enclose all of it in double quotes, and double each quote inside.' };
  return orNeverQuotes(fault, help);
}

function ownFix(fault: Fault): Fix | null | undefined {
  const { record, table, field } = fault;
  const start = record.fieldStart(field);
  const end = record.fieldEnd(field);
  // Whether a backslash is text or an escape is for the user to say.
  if (followsBackslash(fault)) return null;
  if (record.fieldCount !== table.layout.width) return undefined;
  if (isExcelText(fault)) {
    const edits = [remove(start, fault.start)];
    return unsafe(() => ({ edits, valueChanges: newValue(field, record.value(field).slice(2, -1)) }));
  }
  return isPlainlyText(fault) ? safe(() => ({ edits: enclose(record, start, end) })) : undefined;
}

export const bareQuote = defineRule({
  name: 'bare-quote',
  specRule: 7,
  severity: 'error',
  summary: 'A field that holds a double quote must be enclosed in double quotes.',
  details:
    'Some readers keep the quote, some drop it, and some open a quoted field there. The fix encloses the field. ' +
    'It is safe only where the quote can be nothing but text: it must enclose a quotation or mark inches, and not stand after a backslash or in a TSV file that never encloses its fields.',
  examples: { bad: 'id,item\n1,pipe 3" wide\n', good: 'id,item\n1,"pipe 3"" wide"\n' },
  fix: 'safe',
  fixesGuess: true,
  create: reportWithReading('bare-quote', {
    describe: (_, column) => ({
      message: `This field${column} holds a quote but is not enclosed in quotes.`,
      help: 'Enclose the field in double quotes, and double the quote inside.',
    }),
    hint: helpFor,
    ownFix,
  }),
});
