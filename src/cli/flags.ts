import { Command, InvalidArgumentError, Option } from 'commander';
import type { LintOptions } from '../lint/options';
import { type Format, REPORTERS } from '../reporters/formats';
import type { Level } from '../rules/rule';

/** The flags that are library options under the same name. */
type SharedFlags = Omit<LintOptions, 'rules' | 'schema' | 'fileName' | 'skipPattern'> & { skipPattern?: string[] };

export interface Flags extends SharedFlags {
  stdinFilename?: string;
  rule?: Record<string, Level>;
  schema?: string;
  /** False for --no-config. */
  config?: string | false;
  ignore?: string[];
  format?: Format;
  json?: boolean;
  output?: string;
  quiet?: boolean;
  color?: boolean;
  strict?: boolean;
  maxWarnings?: number;
  fix?: boolean;
  unsafeFixes?: boolean;
  diff?: boolean;
  listRules?: boolean;
  explain?: string;
  detect?: boolean;
  inferSchema?: boolean;
}

const ESCAPES: Record<string, string | undefined> = { t: '\t', n: '\n', r: '\r', 0: '\0' };
const NAMES = new Map([
  ['tab', '\t'],
  ['space', ' '],
  ['comma', ','],
  ['semicolon', ';'],
  ['pipe', '|'],
]);
const SIZE_UNITS = ['', 'k', 'm', 'g'];

/** Characters are hard to type into a shell, so they have names and escapes. */
function characters(text: string): string {
  const unescape = (_: string, letter?: string, hex?: string): string =>
    ESCAPES[letter ?? ''] ?? String.fromCharCode(Number(`0x${hex?.slice(1)}`));
  return NAMES.get(text.toLowerCase()) ?? text.replace(/\\(?:([tnr0])|(x[\da-f]{2}|u[\da-f]{4}))/g, unescape);
}

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function size(text: string): number {
  const [, digits, unit] = /^(\d{1,15}) ?([kmg]?)(?:i?b)?$/.exec(text.toLowerCase()) ?? [];
  if (!digits) throw new InvalidArgumentError('It must be a number of bytes, or a size such as 512KiB or 128MiB.');
  return Number(digits) * 1024 ** SIZE_UNITS.indexOf(unit);
}

function append(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function addRule(text: string, earlier: Record<string, Level> = {}): Record<string, Level> {
  const [, name, level] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('It must be NAME=off, NAME=warn or NAME=error.');
  return { ...earlier, [name]: (level === 'warning' ? 'warn' : level) as Level };
}

const EXAMPLES = `
Examples:
  csv-lint orders.csv                       check one file
  csv-lint data 'exports/**/*.txt'          check a folder (.csv and .tsv) and a glob
  cat orders.csv | csv-lint --json          check piped input, and report as JSON
  csv-lint --diff orders.csv                show what --fix would change
  csv-lint --schema schema.json orders.csv  check the values too
  csv-lint --explain bare-quote             say what a rule asks for

Exit codes: 0 no errors, 1 findings, 2 could not run.`;

export function createCommand(version: string): Command {
  return (
    new Command('csv-lint')
      .description('Finds every fault in CSV files, at its line and column, by the rules of csv-spec.org.')
      .usage('[options] [file | folder | glob | -]...')
      .argument('[paths...]')
      .optionsGroup('Reading (detected unless given):')
      .option('-d, --delimiter <text>', 'any string; also tab, \\t or \\x1f', characters)
      // Commander turns a null from a parser into an empty string, so `none` is dealt with later.
      .option('--quote <character>', 'the enclosing character, or none')
      .option('--escape <character>', 'a character that escapes a quote, such as \\')
      .option('--record-separator <text>', 'what ends a record, in place of a line break', characters)
      .option('-e, --encoding <name>', 'such as utf-8, utf-16le, windows-1252 or shift_jis')
      .option('--header', 'the first record names the columns')
      .option('--no-header', 'the first record is data')
      .option('--skip-lines <count>', 'skip this many lines at the top', wholeNumber)
      .option('--skip-blank-lines', 'allow blank lines')
      .option('--comment <prefix>', 'skip lines that start with this; repeatable', append)
      .option('--skip-pattern <regex>', 'skip lines that match this; repeatable', append)
      .option('--max-record-size <size>', 'the longest record (default: 64MiB)', size)
      .option('--stdin-filename <path>', 'the name of piped input, for reports and config')
      .optionsGroup('Rules:')
      .option('--preset <name>', 'recommended (default), csv-spec or rfc4180')
      .option('--rule <name=level>', 'off, warn or error, for a rule or a spec number; repeatable', addRule)
      .option('--line-ending <ending>', 'require crlf or lf', (text) => text.toLowerCase())
      .option('-s, --schema <file>', 'a Table Schema, or a datapackage.json')
      .option('-c, --config <file>', 'use this config, not the nearest .csvlintrc.json')
      .option('--no-config', 'use no config')
      .option('--ignore <glob>', 'leave out these files; repeatable', append)
      .optionsGroup('Output:')
      .addOption(new Option('-f, --format <name>', 'pretty by default').choices(Object.keys(REPORTERS)))
      .option('--json', 'the same as --format json')
      .option('-o, --output <file>', 'write that format to a file, and pretty to the terminal')
      .option('-q, --quiet', 'show errors only')
      .option('--max-findings <count>', 'findings listed for each rule and file; 0 for all (default: 100)', wholeNumber)
      .option('--color', 'always use colour')
      .option('--no-color', 'never use colour')
      .optionsGroup('Failing:')
      .option('--strict', 'warnings fail too')
      .option('--max-warnings <count>', 'fail with more warnings than this', wholeNumber)
      .optionsGroup('Fixing:')
      .option('--fix', 'make the safe fixes in place; piped input goes to stdout')
      .option('--unsafe-fixes', 'with --fix or --diff, also make the fixes that are guesses')
      .option('--diff', 'show the fixes as a unified diff, and write nothing')
      .optionsGroup('Asking:')
      .option('--list-rules', 'list the rules')
      .option('--explain <rule|number>', "explain a rule, or one of the spec's 14")
      .option('--detect', 'print the dialect; as JSON with --json')
      .option('--infer-schema', 'print a Table Schema under which the file passes')
      .version(version, '-V, --version', 'print the version')
      .helpOption('-h, --help', 'print this help')
      .addHelpText('after', EXAMPLES)
      .exitOverride()
  );
}

const SHARED: (keyof SharedFlags)[] = [
  'delimiter',
  'quote',
  'escape',
  'recordSeparator',
  'encoding',
  'header',
  'skipLines',
  'skipBlankLines',
  'comment',
  'skipPattern',
  'maxRecordSize',
  'preset',
  'lineEnding',
  'maxFindings',
];

/** The library options that were given as flags, and no others, so that they can be laid over a config's. */
export function optionsFromFlags(flags: Flags): LintOptions {
  const given: LintOptions = Object.fromEntries(
    SHARED.filter((name) => flags[name] !== undefined).map((name) => [name, flags[name]]),
  );
  return { ...given, ...(flags.quote === 'none' && { quote: null }), ...(flags.rule && { rules: flags.rule }) };
}

/** The flag that sets a library option. */
export function flagFor(option: string): string {
  return option === 'rules' ? '--rule' : `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
