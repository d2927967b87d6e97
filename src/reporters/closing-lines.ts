import { visible } from '../common/visible-text';
import { delimiterName, listed } from '../common/wording';
import type { LintReport } from '../lint/report';
import { READER_TITLES, type ReaderName } from '../rules/readers/names';
import type { Asked, FileReport, ReporterContext } from './reporter';
import { wrapText } from './wrap';

/** A sentence for each program of `for`, and the call that it introduces, if there is one. */
export function describeCalls(
  { loadWith = {} }: LintReport,
  file: string = 'this file',
): { title: string; call: string | null }[] {
  return Object.entries(loadWith).map(([name, call]) => {
    const program = READER_TITLES[name as ReaderName];
    return {
      title: call ? `To read the true table in ${program}:` : `${program} cannot read the true table from ${file}.`,
      call,
    };
  });
}

/** A call is never wrapped, so that it can be copied. */
export function* formatCalls(report: FileReport, isOneOfMany: boolean, { paint }: ReporterContext): Generator<string> {
  for (const { title, call } of describeCalls(report, isOneOfMany ? visible(report.path) : undefined))
    yield `\n${title}\n${call?.replace(/^.+$/gm, (line) => `  ${paint('strong', visible(line))}`).concat('\n') ?? ''}`;
}

/** What more the user can do with a file that has passed. None of it is a finding. */
export function* formatHints(
  { path, dialect, fieldCount }: FileReport,
  asked: Asked,
  context: ReporterContext,
): Generator<string> {
  const line = (text: string): string => `${context.paint('faint', wrapText(text, context.wrapWidth))}\n`;
  if (/\.csv$/i.test(path) && dialect.delimiter !== ',' && fieldCount > 1 && !asked.hasDelimiter && !asked.hasProgram)
    yield line(
      `The delimiter is ${visible(delimiterName(dialect.delimiter))}. For a copy with commas, add --export FILE.`,
    );
  const unchecked = [
    ...(asked.hasProgram ? [] : ['what your program will read (--for NAME)']),
    ...(asked.checksValues ? [] : ['damaged values (--preset thorough)']),
  ];
  if (asked.page && unchecked.length > 0)
    yield line(`Not checked: ${listed(unchecked, 'and')}. To see the table, open the page ${visible(asked.page)}`);
}
