/** Library options under which a finding goes away and the table is read rightly. */
export interface Remedy {
  delimiter?: string;
  quote?: string | null;
  escape?: string;
  encoding?: string;
  comment?: string;
  header?: boolean;
  skipLines?: number;
  skipFooter?: number;
  skipBlankLines?: boolean;
}

/** Options by their names in the library. One that is set to `undefined` is named without a value. */
export interface AdvisedOptions extends Remedy {
  findTable?: boolean;
  looseHeader?: boolean;
  recordSeparator?: string;
  maxRecordSize?: number;
  toDelimiter?: string;
  toBom?: boolean;
  for?: readonly string[];
  schema?: undefined;
}

/** Something for the user to run. It is worded as a command, such as "run --fix" or "accept the fix". */
type Step =
  | { step: 'fix' }
  | { step: 'export'; options: AdvisedOptions }
  | { step: 'shell'; inCommand: string; elsewhere: string };

/** What to do about a finding. Strings are shown as they are. Each front end words the options and steps its own way. */
export type Advice = string | readonly (string | AdvisedOptions | Step)[];

/** Makes advice from a template: advice`Skip it with ${{ skipLines: 2 }}, or ${RUN_FIX}.` */
export function advice(texts: TemplateStringsArray, ...parts: (Advice | AdvisedOptions)[]): Advice {
  return texts.flatMap((text, index) => [text, parts[index] ?? []].flat());
}

export const RUN_FIX: Advice = [{ step: 'fix' }];

export function runExport(options: AdvisedOptions = {}): Advice {
  return [{ step: 'export', options }];
}

/** Advice that only a user of the command can follow, such as a program to run, and what all others are told. */
export function inShell(inCommand: string, elsewhere: string): Advice {
  return [{ step: 'shell', inCommand, elsewhere }];
}

export type OptionEntry = [name: keyof AdvisedOptions, value: unknown];

/** The words of one front end: the library, the command, the editor or the page. */
export interface Terms {
  options(entries: OptionEntry[]): string;
  fix: string;
  export(entries: OptionEntry[]): string;
  hasShell?: boolean;
}

export function wordAdvice(help: Advice, terms: Terms): string {
  if (typeof help === 'string') return help;
  const entriesOf = (options: AdvisedOptions): OptionEntry[] => Object.entries(options) as OptionEntry[];
  let text = '';
  for (const part of help) {
    if (typeof part === 'string') text += part;
    else if (!('step' in part)) text += terms.options(entriesOf(part));
    else if (part.step === 'shell') text += terms.hasShell ? part.inCommand : part.elsewhere;
    else {
      const words = part.step === 'fix' ? terms.fix : terms.export(entriesOf(part.options));
      text += /^$|[.?] $/.test(text) ? words[0].toUpperCase() + words.slice(1) : words;
    }
  }
  return text;
}
