import type { LintOptions } from '../lint/options';

function parseSchema(text: string): object {
  try {
    return JSON.parse(text) as object;
  } catch (error) {
    throw new Error(`The schema is not valid JSON: ${(error as Error).message}`, { cause: error });
  }
}

const READERS: Record<string, ((text: string) => unknown) | undefined> = {
  quote: (text) => (text === 'none' ? null : text),
  header: (text) => text === 'yes',
  skipBlankLines: (text) => text === 'yes',
  skipLines: Number,
  schema: parseSchema,
};

/** The form's controls are named after the options. An empty one leaves its option to be detected. */
export function readOptions(form: HTMLFormElement): LintOptions {
  const filled = [...new FormData(form)].filter(([, text]) => text !== '');
  return Object.fromEntries(filled.map(([name, text]) => [name, (READERS[name] ?? String)(text as string)]));
}
