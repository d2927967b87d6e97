import { Command, Option as Flag } from 'commander';
import { type FlagGroup, flagOf, type Option } from '../options/option';
import { ALL_OPTIONS } from '../options/command-table';
import type { PluginRule } from '../plugins/contract';
import { type Format, REPORTERS } from '../reporters/formats';
import { SHORT_HELP } from './short-help';

/** The flags that only the command has. Those from the table of options are read with `optionFlags`. */
export interface Flags {
  stdinFilename?: string;
  /** The path that was given for the option `schema`. */
  schema?: string;
  /** The paths that were given for the option `plugins`, and the rules that they hold once they are loaded. */
  plugin?: string[];
  plugins?: PluginRule[];
  /** False for --no-config. */
  config?: string | false;
  ignore?: string[];
  format?: Format;
  json?: boolean;
  output?: string;
  quiet?: boolean;
  color?: boolean;
  fix?: boolean;
  unsafeFixes?: boolean;
  diff?: boolean;
  export?: string;
  rejects?: string;
  maxRejects?: string;
  toDelimiter?: string;
  toBom?: boolean;
  normalize?: boolean;
  /** False for --no-baseline. */
  baseline?: string | false;
  writeBaseline?: string;
  listRules?: boolean;
  explain?: string;
  detect?: boolean;
  inferSchema?: boolean;
  withConstraints?: boolean;
  helpAll?: boolean;
  lsp?: boolean;
  stdio?: boolean;
  clientProcessId?: string;
}

const OPTIONS = new Map(Object.entries<Option<unknown>>(ALL_OPTIONS));

function append(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function addOptionFlags(command: Command, group: FlagGroup): Command {
  for (const [name, option] of OPTIONS) {
    const { flag, help, type } = option;
    if (flag?.group !== group) continue;
    const long = flagOf(name, option);
    const names = flag.short ? `${flag.short}, ${long}` : long;
    if (flag.argument === undefined) command.option(names, help);
    else if (type.isRepeatable) command.option(`${names} <${flag.argument}>`, `${help}; repeatable`, append);
    else command.option(`${names} <${flag.argument}>`, help);
    if (flag.helpWhenOff) command.option(long.replace('--', '--no-'), flag.helpWhenOff);
  }
  return command;
}

export function createCommand(version: string): Command {
  const command = new Command('csv-lint')
    .description('Finds every fault in CSV files, at its line and column, by the rules of csv-spec.org.')
    .usage('[options] [file | folder | glob | -]...')
    .argument('[paths...]');
  addOptionFlags(command.optionsGroup('Reading (detected unless given):'), 'reading').option(
    '--stdin-filename <path>',
    'the name of piped input, for reports and config',
  );
  addOptionFlags(command.optionsGroup('Rules:'), 'rules')
    .option('-c, --config <file>', 'use this config, not the nearest .csvlintrc.json')
    .option('--no-config', 'use no config')
    .option('--ignore <glob>', 'leave out these files; repeatable', append);
  addOptionFlags(command.optionsGroup('Output:'), 'output')
    .addOption(new Flag('-f, --format <name>', 'pretty by default').choices(Object.keys(REPORTERS)))
    .option('--json', 'the same as --format json')
    .option('-o, --output <file>', 'write that format to a file, and pretty to the terminal')
    .option('-q, --quiet', 'show errors only')
    .option('--color', 'always use colour')
    .option('--no-color', 'never use colour');
  addOptionFlags(command.optionsGroup('Failing:'), 'failing');
  command
    .optionsGroup('Fixing:')
    .option('--fix', 'make the safe fixes in place; piped input goes to stdout')
    .option('--unsafe-fixes', 'with --fix, --diff or --export, also make the fixes that are guesses')
    .option('--diff', 'show the fixes as a unified diff, and write nothing');
  addOptionFlags(command.optionsGroup('Exporting:'), 'exporting')
    .optionsGroup('Editors:')
    .option('--lsp', 'serve the Language Server Protocol on stdin and stdout')
    // Editors add these to the command of any language server.
    .addOption(new Flag('--stdio').hideHelp())
    .addOption(new Flag('--clientProcessId <id>').hideHelp())
    .optionsGroup('Information:')
    .option('--list-rules', 'list the rules')
    .option('--explain <rule|number>', "explain a rule, or one of the spec's 14")
    .option('--detect', 'print the dialect; as JSON with --json')
    .option('--infer-schema', 'print a Table Schema under which the file passes; with -o FILE.sql, a CREATE TABLE');
  // `--help` and a run with no input print this.
  command.helpInformation = () => SHORT_HELP;
  return addOptionFlags(command, 'information')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'list the everyday options')
    .option('--help-all', 'list every option')
    .exitOverride();
}

/** What `--help-all` prints. */
export function fullHelp(command: Command, width: number): string {
  const help = command.createHelp();
  help.prepareContext({ helpWidth: Math.min(width, 110) });
  return help.formatHelp(command, help);
}

/** The flag that sets an option. */
export function flagFor(name: string): string {
  return flagOf(name, OPTIONS.get(name));
}

/** What was typed for each option of the table, by the option's name. */
export function optionFlags(flags: Flags): Record<string, unknown> {
  const typed = new Map<string, unknown>(Object.entries(flags));
  if (typed.size === 0) return {};
  return Object.fromEntries(
    [...OPTIONS.keys()].map((name) => [name, typed.get(new Flag(flagFor(name)).attributeName())]),
  );
}
