import { visible } from '../../common/visible-text';
import type { LintReport } from '../../lint/report';
import type { LintOptions } from '../../options/table';
import { describeCalls } from '../../reporters/closing-lines';
import { READER_TITLES, type ReaderName } from '../../rules/readers/names';
import { byId, showText } from './dom';

const select = (): HTMLSelectElement => byId('program');

/** Fills in the answers to "Which program will read this?". */
export function askForProgram(onAnswer: (options: LintOptions, label: string) => void): void {
  select().append(...Object.entries(READER_TITLES).map(([name, title]) => new Option(title, name)));
  select().addEventListener('change', () => {
    const name = select().value as ReaderName | '';
    if (name) onAnswer({ for: [name] }, `Checking for ${READER_TITLES[name]}.`);
    else onAnswer({ for: undefined }, 'Checking for no program.');
  });
}

/** Without a report, the file is still being checked. */
export function showProgram(options: LintOptions, report?: LintReport): void {
  const [{ title, call } = { title: undefined, call: null }] = report ? describeCalls(report) : [];
  select().value = options.for?.[0] ?? '';
  showText('call-title', title);
  showText('call', call?.split('\n').map(visible).join('\n'));
}
