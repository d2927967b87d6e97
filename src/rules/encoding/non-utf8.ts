import { encodingName, type Wording } from '../../common/wording';
import { unsafe } from '../helpers/edits';
import { defineRule, type Fault, reportEach } from '../rule';

function describe({ table: { encoding } }: Fault): Wording {
  const name = encodingName(encoding.name);
  const isGuess = encoding.basis === 'guess';
  return {
    message: isGuess
      ? `This file is not UTF-8. It was read as ${name}, which is a guess.`
      : `This file is ${name}, not UTF-8.`,
    help: `Save it as UTF-8, or ${isGuess ? 'confirm the guess' : 'declare its encoding'} with --encoding ${encoding.name}.`,
  };
}

export const nonUtf8 = defineRule({
  name: 'non-utf8',
  specRule: null,
  severity: 'warn',
  summary: 'A file should be UTF-8, unless its encoding is declared.',
  details:
    'Nothing in a CSV file names its encoding, so every reader has to guess as this one did. ' +
    'The fix converts the file to UTF-8; look at the accented letters afterwards.',
  examples: { bad: 'id,dish\n1,cr\xeape\n', good: 'id,dish\n1,cr\xc3\xaape\n' },
  fix: 'unsafe',
  create: (context) => ({
    ...reportEach('non-utf8', describe, () => unsafe('convert-to-utf8'))(context),
    end({ hasInvalidBytes }) {
      // Bytes that could not be decoded have no UTF-8 form.
      const doubt = hasInvalidBytes ? 'some of its bytes cannot be decoded' : context.table.encoding.doubt;
      if (doubt)
        context.limitFixes(
          null,
          `The file was not converted, because ${doubt}. Convert it with a program that you can tell the encoding, such as iconv.`,
        );
    },
  }),
});
