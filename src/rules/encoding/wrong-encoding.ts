import { encodingName } from '../../common/wording';
import type { Encoding } from '../../input/encodings';
import type { Description, KeptPlace } from '../report';
import { defineRule, errorInExport } from '../rule';

function describe({ name, better }: Encoding, column: string): Description {
  const misread = `was read as ${encodingName(name)}, as declared`;
  if (better) {
    return {
      message: `This file is UTF-8, but ${misread}. That garbles every character outside ASCII.`,
      help: 'Declare the encoding as utf-8, or convert the file.',
      remedy: { encoding: better },
    };
  }
  return {
    message: `The text${column || ' here'} is UTF-8, but ${misread}. That garbles it.`,
    help: 'Were files joined, or records appended by another program? Convert the parts so that all have one encoding.',
  };
}

export const wrongEncoding = defineRule({
  name: 'wrong-encoding',
  severity: 'warn',
  summary: 'A file that is declared to have a legacy encoding should not hold UTF-8.',
  details:
    'Latin-1 and its kin accept every byte, so José is read as JosÃ© with no error. The file is still read as declared. Only the first place is reported.',
  examples: { bad: 'id,name\n1,Jos\xc3\xa9\n', good: 'id,name\n1,Jos\xe9\n', options: { encoding: 'latin1' } },
  scope: 'file',
  // The copy would hold the garbled text as valid UTF-8, where no later check could find it.
  levelInExport: errorInExport,
  create({ table: { encoding }, keep, reportAt, levelOf }) {
    let place: KeptPlace | undefined;
    return {
      violations: { 'wrong-encoding': (record, span) => void (place = keep(record, span)) },
      // Some bytes of UTF-8 characters are control characters in the declared encoding.
      explains: {
        'control-character': (record, { start }) =>
          levelOf('control-character') !== 'error' &&
          record.offsetOf(start) >= (encoding.misreadAt ?? Infinity) &&
          record.bytes[start] === 0xc2,
      },
      end({ hasInvalidBytes }) {
        // The finding on the invalid bytes names the better encoding.
        const isNamedAlready = hasInvalidBytes && encoding.better && levelOf('invalid-encoding') !== 'off';
        if (place && !isNamedAlready) reportAt(place, { describe: (column) => describe(encoding, column) });
      },
    };
  },
});
