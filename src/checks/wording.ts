import { quoted, visible } from '../common/visible-text';
import type { Wording } from '../common/wording';
import { Decimal } from '../expression/decimal';
import type { UnusableValue } from '../expression/errors';
import { shown, Untyped } from '../expression/values';
import { isMissingWord } from '../values/missing';
import type { Cells } from './cells';
import type { Failure } from './evaluation';
import { shortSource } from './facts';
import { columnsNamed } from './names';
import type { CheckOptions } from './options';

export function subjectOf({ name, check }: CheckOptions): string {
  return `The check ${name === undefined ? shortSource(check) : quoted(name)}`;
}

/** Puts values in the place of `{qty}`. Braces around anything but the name of a column stay as they are. */
function filledIn(message: string, cells: Cells): string {
  return message.replace(/\{([^{}]+)\}/g, (all, name: string) => {
    const [index] = columnsNamed({ name, isQuoted: false }, cells.names);
    if (index === undefined) return all;
    return shown(cells.textAt(index) === '' ? null : new Untyped(cells.textAt(index)));
  });
}

function helpFor({ text = '' }: UnusableValue): string {
  if (isMissingWord(text))
    return `If it stands for a missing value, write nullif(column, '${text}'), or list it in a schema's missingValues.`;
  if (!Decimal.parse(text) && Decimal.parseScientific(text))
    return 'To read a number that has an exponent, put ::numeric after the name of its column.';
  return 'Correct the value, or let the check allow it. To compare a column as text, put ::text after its name.';
}

/** `cells` is absent for a failure of the whole file. */
export function describeFailure(options: CheckOptions, { facts, cause }: Failure, cells?: Cells): Wording {
  const { check, name, message } = options;
  const reminder = `The check is ${shortSource(check)}`;
  // The user's message is about a check that is false, and would mislead about a value that cannot take part.
  if (cause) return { message: `${subjectOf(options)} cannot be worked out: ${facts()}.`, help: helpFor(cause) };
  if (message === undefined)
    return {
      message: `${subjectOf(options)} fails: ${facts()}.`,
      help: name === undefined ? `Correct the ${cells ? 'record' : 'file'}, or the check.` : reminder,
    };
  const filled = cells ? filledIn(message, cells) : message;
  return { message: visible(filled === message ? `${message} (${facts()})` : filled), help: reminder };
}
