import { advice } from '../../common/advice';
import { encodingName, type Wording } from '../../common/wording';
import type { Encoding } from '../../input/encodings';
import type { RawRecord } from '../../parser/record';
import type { Span } from '../../parser/violation';
import { unsafe } from '../helpers/edits';
import { defineRule, offInExport } from '../rule';

function describe(encoding: Encoding): Wording {
  const name = encodingName(encoding.name);
  if (encoding.changeAt < Infinity) {
    const [from, to] = encoding.changeAt === encoding.foundAt ? ['UTF-8', name] : [name, 'UTF-8'];
    return {
      message: `The encoding changes here, from ${from} to ${to}. Each part was read in its own, and ${name} is a guess.`,
      help: 'Were files joined? Convert only the parts that are not UTF-8. Converting the whole file would garble the rest.',
    };
  }
  if (encoding.isDamaged) {
    return {
      message: `This file is not UTF-8, and its characters outside ASCII do not read well in any known encoding. It was read as ${name}.`,
      help: advice`Did an earlier conversion damage them? Export the file again as UTF-8, or retype them. If you know its encoding, name it with ${{ encoding: undefined }}.`,
    };
  }
  const isGuess = encoding.basis === 'guess';
  return {
    message: isGuess
      ? `This file is not UTF-8. It was read as ${name}, which is a guess${encoding.doubt ? `, but ${encoding.doubt}` : ''}.`
      : `This file is ${name}, not UTF-8.`,
    help: advice`Save it as UTF-8, or ${isGuess ? 'confirm the guess' : 'declare its encoding'} with ${{ encoding: encoding.name }}.`,
  };
}

export const nonUtf8 = defineRule({
  name: 'non-utf8',
  severity: 'warn',
  summary: 'A file should be UTF-8, unless its encoding is declared.',
  details:
    'Nothing in a CSV file names its encoding, so every reader has to guess as this one did. ' +
    'The fix converts the file to UTF-8; look at the accented letters afterwards. ' +
    'A file that is partly UTF-8 is reported where the encoding first changes, and is not converted.',
  examples: { bad: 'id,dish\n1,cr\xeape\n', good: 'id,dish\n1,cr\xc3\xaape\n' },
  fix: 'unsafe',
  scope: 'file',
  levelInExport: offInExport,
  create({ table: { encoding }, report, limitFixes }) {
    let found: { record: RawRecord; span: Span } | undefined;

    // A second violation is where the encoding changes, which is the better place.
    function keep(record: RawRecord, { start, end, field }: Span): void {
      found = { record: record.copy(record.bytes.slice(0, record.next)), span: { start, end, field } };
    }

    return {
      violations: { 'non-utf8': keep },
      // Only the whole file shows whether it has one encoding, and whether the guess can be trusted.
      end({ hasInvalidBytes, wasStopped }) {
        if (!found) return;
        // Bytes that could not be decoded have no UTF-8 form.
        const doubt = hasInvalidBytes ? 'some of its bytes cannot be decoded' : encoding.doubt;
        const remedy = doubt || wasStopped ? undefined : { encoding: encoding.name };
        report(found.record, found.span, {
          describe: () => ({ ...describe(encoding), remedy }),
          fix: unsafe('convert-to-utf8'),
          subject: encoding.changeAt < Infinity ? 'mixed' : undefined,
        });
        const hasOneEncoding = encoding.changeAt === Infinity && !encoding.isDamaged;
        const otherWay = hasOneEncoding
          ? ' Convert it with a program that you can tell the encoding, such as iconv.'
          : '';
        if (doubt) limitFixes(null, `The file was not converted, because ${doubt}.${otherWay}`);
      },
    };
  },
});
