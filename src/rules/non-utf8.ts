import { encodingName } from '../common/wording';
import { characterAt, defineRule } from './rule';

export const nonUtf8 = defineRule({
  name: 'non-utf8',
  specRule: null,
  severity: 'warn',
  summary: 'A file should be UTF-8, unless its encoding is declared.',
  details:
    'Nothing in a CSV file names its encoding, so every reader has to guess as this one did. ' +
    'The fix converts the file to UTF-8; look at the accented letters afterwards.',
  examples: { bad: 'id,dish\n1,cr\xeape\n', good: 'id,dish\n1,cr\xc3\xaape\n' },
  check: { on: 'doubtful-lines', find: (record, file) => characterAt(record, file.encoding.foundAt) },
  describe({ file: { encoding } }) {
    const name = encodingName(encoding.name);
    const isGuess = encoding.basis === 'guess';
    return {
      message: isGuess
        ? `This file is not UTF-8. It was read as ${name}, which is a guess.`
        : `This file is ${name}, not UTF-8.`,
      help: `Save it as UTF-8, or ${isGuess ? 'confirm the guess' : 'declare its encoding'} with --encoding ${encoding.name}.`,
    };
  },
  // Bytes that could not be decoded have no UTF-8 form.
  fixer: {
    safety: 'unsafe',
    safetyIn: (survey) => (survey.hasInvalidBytes ? null : 'unsafe'),
    make: 'convert-to-utf8',
  },
});
