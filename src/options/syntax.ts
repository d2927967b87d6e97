import { OptionError } from '../common/option-error';
import type { Syntax } from '../parser/syntax';

export const LINE_ENDINGS = { crlf: '\r\n', lf: '\n' } as const;

/** No token may hold another, or the same bytes would have two meanings. */
function checkTokensDiffer({ delimiter, quote = '"', escape, recordSeparator }: Partial<Syntax>): void {
  const tokens = Object.entries({ quote, delimiter, recordSeparator, escape });
  for (const [index, [name, token]] of tokens.entries()) {
    const clash =
      token && tokens.slice(0, index).find(([, other]) => other && (token.includes(other) || other.includes(token)));
    if (clash)
      throw new OptionError(
        name,
        `must not overlap the ${clash[0] === 'recordSeparator' ? 'record separator' : clash[0]}.`,
      );
  }
}

/** For reading and writing alike: drops the tokens that change nothing, and refuses those that overlap. */
export function normalizeSyntax<Given extends Partial<Syntax>>(
  given: Given,
): Pick<Given, 'delimiter' | 'quote'> & Partial<Syntax> {
  const { quote = '"', escape, recordSeparator } = given;
  const syntax = {
    delimiter: given.delimiter,
    quote: given.quote,
    // A quote that escapes itself is the spec's own doubling.
    escape: escape === quote ? undefined : escape,
    // Readers must take all three line breaks alike (spec rule 13), so naming one changes nothing.
    recordSeparator: /^(\r\n|\n|\r)$/.test(recordSeparator ?? '') ? undefined : recordSeparator,
  };
  checkTokensDiffer(syntax);
  return syntax;
}
