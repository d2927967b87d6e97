import { advice } from '../../common/advice';
import { quoted } from '../../common/visible-text';
import type { Step } from '../../parser/guess/align';
import { followsBackslash, orNeverQuotes } from '../helpers/cause-hints';
import { hasCertainFields } from '../helpers/certain-fields';
import { enclose, insert, newValue, quoteOf, remove, safeIf, unsafe } from '../helpers/edits';
import { changeForSteps } from '../helpers/width-faults';
import type { Description, Fix } from '../report';
import { defineRule, type Fault, reportEach } from '../rule';

function holdsJson({ record, field }: Fault): boolean {
  return /^\s*[[{]/.test(record.text(record.fieldStart(field), record.fieldStart(field) + 2));
}

const lostOpeningQuote = ({ record, field }: Fault): boolean => record.isEnclosed(field);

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
  if (lostOpeningQuote(fault))
    return { help: `Put the opening quote back before ${quoted(fault.record.value(fault.field))}.` };
  return orNeverQuotes(fault, 'Enclose the field in double quotes, and double the quote inside.');
}

/** The step that makes one value of a piece of JSON that its commas have cut up, if that gives the right width. */
function jsonStep(fault: Fault): Step | undefined {
  const { record, table, field } = fault;
  const last = field + record.fieldCount - table.layout.width;
  const isWhole = holdsJson(fault) && last > field && last < record.fieldCount && /[\]}]\s*$/.test(record.value(last));
  return isWhole ? { fault: 'split', field, fieldCount: last - field + 1, column: field, columnCount: 1 } : undefined;
}

/** Enclosing only a part of a value would hide where that value is, so the whole record must be explained. */
function fixWithWidth(fault: Fault): Fix | undefined {
  if (fault.continues) return undefined;
  const json = jsonStep(fault);
  const alignment = json ? { steps: [json], isClear: true } : fault.record.alignment();
  const change = alignment?.isClear ? changeForSteps(fault.record, alignment.steps) : undefined;
  return change && unsafe(() => change);
}

function fixFor(fault: Fault): Fix | undefined {
  const { record, table, field } = fault;
  const [start, end] = [record.fieldStart(field), record.fieldEnd(field)];
  if (record.hasRivalReading) return undefined;
  if (record.fieldCount !== table.layout.width) return fixWithWidth(fault);
  if (lostOpeningQuote(fault)) return unsafe(() => ({ edits: [insert(start, quoteOf(record))] }));
  if (isExcelText(fault)) {
    const edits = [remove(start, fault.start)];
    return unsafe(() => ({ edits, valueChanges: newValue(field, record.value(field).slice(2, -1)) }));
  }
  // Whether a backslash is text or an escape is for the user to say.
  if (followsBackslash(fault)) return undefined;
  return safeIf(!record.isUncertain && isPlainlyText(fault), () => ({ edits: enclose(record, start, end) }));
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
  fixesGuess: true,
  create: reportEach(
    'bare-quote',
    (fault, column) => ({
      message: lostOpeningQuote(fault)
        ? `This quote closes a value${column} that has no opening quote.`
        : `This field${column} holds a quote but is not enclosed in quotes.`,
      ...helpFor(fault),
    }),
    fixFor,
  ),
});
