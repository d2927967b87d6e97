import { flagOf, type Option } from '../../options/option';
import { LINT_OPTIONS } from '../../options/table';

/** The label of each flag's control in the settings, if it has one. */
const LABELS = new Map(
  Object.entries<Option<unknown>>(LINT_OPTIONS).map(([name, option]) => [flagOf(name, option), option.control?.label]),
);

const FLAG_WITH_VALUE =
  /(?<= )--(?:no-)?([a-z][a-z-]*)(?: (?:'[^']*'|"'"|\d+|(?:tab|none|[a-z]+[\w-]*[\d_][\w-]*|gbk|euc-\w+|koi8-\w|macintosh|datapackage\.json)\b))?/g;

function sentenceForPage(sentence: string): string {
  // The command's advice for an archive names a program to run.
  if (/^(Extract it with|Decompress it first)/.test(sentence))
    return 'Unpack it, and open the CSV file that is inside.';
  let hasNoControl = false;
  const worded = sentence
    .replace(/\bRun --fix\b/, 'Accept the fix')
    .replace(/\brun --fix\b/, 'accept the fix')
    .replace(/\bwith --fix\b/, 'with the fix')
    .replace(/\bpass (?=--)/, 'use ')
    .replace(FLAG_WITH_VALUE, (written: string, name: string) => {
      if (!LABELS.has(`--${name}`)) return written;
      const label = LABELS.get(`--${name}`);
      hasNoControl ||= !label;
      return `the setting “${label}”`;
    })
    .replaceAll('” the setting “', '” and “');
  return hasNoControl ? '' : worded;
}

/** Help that was worded for the command, with the page's settings and buttons in place of flags. */
export function helpForPage(help: string): string {
  return help
    .split(/(?<=[.?]) (?=[A-Z])/)
    .map(sentenceForPage)
    .filter(Boolean)
    .join(' ');
}
