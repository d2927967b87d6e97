import { encodingName } from '../../common/wording';
import type { Encoding } from '../../input/decoder';
import type { RawRecord } from '../../parser/record';
import type { Span } from '../../parser/violation';
import { defineRule, type Description, type Fault } from '../rule';

function helpFor({ name, basis, better }: Encoding, isCutOff: boolean, isChange: boolean): string {
  if (better) return `The file reads as ${encodingName(better)}. Name that with --encoding ${better}.`;
  if (isCutOff) return 'The file ends in the middle of a character. Was it cut off?';
  if (name !== 'utf-8' || basis === 'declared')
    return 'Is the file in another encoding? Name that one with --encoding.';
  return isChange
    ? 'Were files joined, or records appended by another program? Convert only that part to UTF-8.'
    : 'Was text in another encoding pasted in? Retype this character.';
}

function describe({ record, start, end, table: { encoding } }: Fault, column: string): Description {
  const { name, basis, better, changeAt, asciiLength } = encoding;
  const hex = [...record.bytes.subarray(start, Math.min(end, start + 4))].map(
    (byte) => `0x${byte.toString(16).toUpperCase()}`,
  );
  const shown = name === 'utf-8' ? ` (${hex.join(' ')}${end - start > 4 ? ' …' : ''})` : '';
  const isChange = name === 'utf-8' && record.origin + start >= changeAt;
  const fact = `The bytes${column || ' here'}${shown} are not valid ${encodingName(name)}`;
  // If the file had only ASCII until here, it may have one encoding after all.
  const change = changeAt > asciiLength && !better ? 'The encoding changes here. ' : '';
  return {
    message: isChange
      ? `${change}${fact}, and later lines have more such bytes.`
      : `${fact}${basis === 'guess' ? ', the guessed encoding' : ''}.`,
    help: helpFor(encoding, end === record.next, isChange),
    remedy: better ? { encoding: better } : undefined,
  };
}

export const invalidEncoding = defineRule({
  name: 'invalid-encoding',
  specRule: null,
  severity: 'error',
  summary: "Every byte must be valid in the file's encoding.",
  details:
    'Readers stop at such bytes, or replace them with U+FFFD. A run of them is one finding. ' +
    'So is a change from UTF-8 to another encoding partway through the file, and later invalid bytes are then not listed.',
  examples: {
    bad: 'id,dish\n1,cr\xc3\xaape\n2,p\xe2t\xc3\xa9\n',
    good: 'id,dish\n1,cr\xc3\xaape\n2,p\xc3\xa2t\xc3\xa9\n',
  },
  create({ table, report }) {
    const { encoding } = table;
    let hasNamedCause = false;

    function listen(record: RawRecord, { start, end, field }: Span): void {
      const fault = { record, table, start, end, field, continues: hasNamedCause };
      hasNamedCause ||= !!encoding.better || (encoding.name === 'utf-8' && record.origin + start >= encoding.changeAt);
      report(record, fault, { describe: (column) => describe(fault, column) });
    }
    return { violations: { 'invalid-encoding': listen } };
  },
});
