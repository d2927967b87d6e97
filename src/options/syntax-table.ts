// The rows of the table of options that writing needs too. They are apart, so that `stringify` loads no rule.

import { CHARACTER, DELIMITER, LINE_TEXT, QUOTE, RECORD_SEPARATOR } from './characters';
import type { OptionTable } from './option';
import { oneOf, oneOrMany } from './values';

/** The characters of a dialect. What is left out is detected, or is the spec's. */
export interface SyntaxOptions {
  /** Any string without a line break. */
  delimiter?: string;
  /** One character, or null for a file that never encloses its fields. */
  quote?: string | null;
  /** A character that makes a following quote, delimiter, line break or escape character plain text. */
  escape?: string;
  /** What ends a record, in place of a line break. */
  recordSeparator?: string;
  /** The line break that records end with. For reading, it turns on the rule `line-ending`. */
  lineEnding?: 'crlf' | 'lf';
  /** The prefix of lines that are not records. */
  comment?: string;
}

export const SYNTAX_OPTIONS: OptionTable<Omit<SyntaxOptions, 'comment'> & { comment?: string | readonly string[] }> = {
  delimiter: {
    type: DELIMITER,
    help: 'what separates fields: any text, a name such as tab, or an escape such as \\x1f',
    flag: { group: 'reading', short: '-d', argument: 'text' },
    control: {
      kind: 'select',
      label: 'Delimiter',
      whenEmpty: 'Detect',
      choices: { Comma: ',', Semicolon: ';', Tab: '\t', Pipe: '|', Space: ' ', Colon: ':' },
    },
  },
  quote: {
    type: QUOTE,
    help: 'the enclosing character, or none',
    flag: { group: 'reading', argument: 'character' },
    control: { kind: 'select', label: 'Quote', whenEmpty: 'Detect', choices: { Double: '"', Single: "'", None: null } },
  },
  escape: {
    type: CHARACTER,
    help: 'a character that escapes a quote, such as \\',
    flag: { group: 'reading', argument: 'character' },
    control: { kind: 'text', label: 'Escape', whenEmpty: 'None' },
  },
  recordSeparator: {
    type: RECORD_SEPARATOR,
    help: 'what ends a record, in place of a line break',
    flag: { group: 'reading', argument: 'text' },
  },
  lineEnding: {
    type: oneOf(['crlf', 'lf']),
    help: 'require records to end with crlf or lf',
    flag: { group: 'rules', argument: 'ending' },
  },
  comment: {
    type: oneOrMany(LINE_TEXT),
    help: 'skip lines that start with this',
    flag: { group: 'reading', argument: 'prefix' },
    control: { kind: 'text', label: 'Comment prefix', whenEmpty: 'None' },
  },
};
