// Runs the command for action.yml. The inputs come as environment variables, and no shell ever reads them.
import { createRequire } from 'node:module';

const QUOTED = /'([^']*)'|"((?:\\.|[^"\\])*)"/gs;
const WORD = new RegExp(`(?:${QUOTED.source}|\\S)+`, 'gs');

function fail(message) {
  console.error(`csv-lint: ${message}`);
  process.exit(2);
}

/**
 * Splits at white space outside quotes, and removes the quotes. Nothing is expanded. Unlike in a shell, a backslash
 * outside quotes is kept, and so is a quote with no partner, so that `-d \t` and `--quote '` work.
 */
function splitArguments(text) {
  return (text.match(WORD) ?? []).map((word) => {
    if (/^['"]./.test(word.replace(QUOTED, '_'))) fail('A quote in the input "args" is never closed.');
    return word.replace(QUOTED, (_, single, double) => single ?? double.replace(/\\(["\\])/g, '$1'));
  });
}

const { CSV_LINT_FORMAT, CSV_LINT_ARGS, CSV_LINT_PATHS } = process.env;
const paths = CSV_LINT_PATHS.split(/\r?\n/).filter(Boolean);
const { main } = createRequire(import.meta.url)('../dist/launch.js');
await main(['--format', CSV_LINT_FORMAT, ...splitArguments(CSV_LINT_ARGS), '--', ...paths]);
