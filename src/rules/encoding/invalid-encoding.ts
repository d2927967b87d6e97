import { advice, type Advice } from '../../common/advice';
import { encodingName, type Wording } from '../../common/wording';
import type { Encoding } from '../../input/encodings';
import type { RawRecord } from '../../parser/record';
import type { Span } from '../../parser/violation';
import { shiftedEncodingOf } from '../../table/shifted-text';
import type { Description } from '../report';
import { defineRule, type Fault } from '../rule';

const APPENDED_UTF16: Wording = {
  message: 'The encoding changes to UTF-16 on this line. The lines in UTF-16 were not checked.',
  help: "Were records appended by another program, such as Windows PowerShell's >>? Convert only that part.",
};

export function describeShifts(encoding: string): Wording {
  return {
    message: `This text is ${encoding}, which is not supported. Half of a character in it can look like a quote or a delimiter.`,
    help: 'Convert the file to UTF-8 first, with a program such as iconv.',
  };
}

function helpFor({ name, basis, better }: Encoding, isCutOff: boolean, isChange: boolean): Advice {
  if (better) return advice`The file reads as ${encodingName(better)}. Name that with ${{ encoding: better }}.`;
  if (isCutOff) return 'The file ends in the middle of a character. Was it cut off?';
  if (name !== 'utf-8' || basis === 'declared')
    return advice`Is the file in another encoding? Name that one with ${{ encoding: undefined }}.`;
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
  const isChange = name === 'utf-8' && record.offsetOf(start) >= changeAt;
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
  severity: 'error',
  summary: "Every byte must be valid in the file's encoding.",
  details:
    'Readers stop at such bytes, or replace them with U+FFFD. A run of them is one finding. ' +
    'So is a change from UTF-8 to another encoding partway through the file, and later invalid bytes are then not listed. ' +
    'Lines of UTF-16 that were appended are one finding, and so are the records that ISO-2022-JP or its kin make faulty.',
  examples: {
    bad: 'id,dish\n1,cr\xc3\xaape\n2,p\xe2t\xc3\xa9\n',
    good: 'id,dish\n1,cr\xc3\xaape\n2,p\xc3\xa2t\xc3\xa9\n',
  },
  create({ table, report, wantsEveryReport }) {
    const { encoding } = table;
    let hasNamedCause = false;
    let hasNamedShifts = false;

    function listen(record: RawRecord, { start, end, field }: Span): void {
      // A baseline of version 1 knows only where the change starts, and must not hold bytes that come after its end.
      const isAfterChange = record.offsetOf(start) >= encoding.changeEnd && !encoding.better && wantsEveryReport();
      const fault = { record, table, start, end, field, continues: hasNamedCause && !isAfterChange };
      hasNamedCause ||= !!encoding.better || (encoding.name === 'utf-8' && record.offsetOf(start) >= encoding.changeAt);
      const habit = encoding.better ? { name: 'wrong encoding', isUsual: true } : undefined;
      report(record, fault, { describe: (column) => describe(fault, column), habit });
    }
    return {
      violations: {
        'invalid-encoding': listen,
        'appended-utf16': (record, span) => report(record, span, { describe: () => APPENDED_UTF16 }),
        'shifted-text'(record, { start, end, field }) {
          const describe = (): Wording => describeShifts(shiftedEncodingOf(record) ?? '');
          report(record, { start, end, field, continues: hasNamedShifts }, { describe });
          hasNamedShifts = true;
        },
      },
    };
  },
});
