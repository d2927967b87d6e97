import { encodingName, type Wording } from '../../common/wording';
import { defineRule, type Fault, reportEach } from '../rule';

function describe({ record, start, end, table: { encoding } }: Fault, column: string): Wording {
  const hex = [...record.bytes.subarray(start, Math.min(end, start + 4))].map(
    (byte) => `0x${byte.toString(16).toUpperCase()}`,
  );
  const shown = encoding.name === 'utf-8' ? ` (${hex.join(' ')}${end - start > 4 ? ' …' : ''})` : '';
  const isCutOff = end === record.next;
  const usual =
    encoding.name === 'utf-8' && encoding.basis !== 'declared'
      ? 'Was text in another encoding pasted in? Retype this character.'
      : 'Is the file in another encoding? Name that one with --encoding.';
  return {
    message: `The bytes${column || ' here'}${shown} are not valid ${encodingName(encoding.name)}${encoding.basis === 'guess' ? ', the guessed encoding' : ''}.`,
    help: isCutOff ? 'The file ends in the middle of a character. Was it cut off?' : usual,
  };
}

export const invalidEncoding = defineRule({
  name: 'invalid-encoding',
  specRule: null,
  severity: 'error',
  summary: "Every byte must be valid in the file's encoding.",
  details: 'Readers stop at such bytes, or replace them with U+FFFD. A run of them is one finding.',
  examples: {
    bad: 'id,dish\n1,cr\xc3\xaape\n2,p\xe2t\xc3\xa9\n',
    good: 'id,dish\n1,cr\xc3\xaape\n2,p\xc3\xa2t\xc3\xa9\n',
  },
  create: reportEach('invalid-encoding', describe),
});
