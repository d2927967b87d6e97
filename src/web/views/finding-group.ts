import type { Remedy } from '../../common/advice';
import { counted, withSeparators } from '../../common/wording';
import type { Safety } from '../../rules/report';
import type { PlacedFinding } from '../session';
import { describeRemedy } from '../wording/options';
import { describePlace } from '../wording/places';
import type { GroupChoice, RuleCount } from '../worker/checked-version';
import type { FixPreview } from '../worker/fix-preview';
import { button, element } from './dom';
import { fixView } from './fix-view';
import { toneOf } from './grid-row-view';

export const PAGE_SIZE = 10;
const MOST_REMEDIES = 3;

export interface FindingActions {
  show(finding: PlacedFinding): void;
  edit(finding: PlacedFinding): void;
  fix(findings: PlacedFinding[]): void;
  /** Also fixes the findings that are not listed. */
  fixAll(choice: GroupChoice): void;
  chooseReading(finding: PlacedFinding, reading: number): void;
  useRemedy(finding: PlacedFinding): void;
  /** Deletes the lines that the finding's remedy would skip. */
  deleteSkipped(finding: PlacedFinding): void;
  previews(findings: PlacedFinding[]): Promise<(FixPreview | undefined)[]>;
  readings(findings: PlacedFinding[]): Promise<FixPreview[][]>;
}

/** How the user has left a group. It is kept from one version of the file to the next. */
export interface GroupState {
  isOpen?: boolean;
  page: number;
}

export interface Group extends RuleCount {
  /** Those that are listed and pass the filter. */
  findings: PlacedFinding[];
  isFiltered: boolean;
}

function acceptButton(safety: Safety, label: string, accept: () => void): HTMLElement {
  const control = button(`small ${safety === 'safe' ? 'accept' : ''}`, label, accept);
  control.title =
    safety === 'safe'
      ? 'A safe fix never changes what the file means.'
      : 'A guess may be wrong. Compare before and after.';
  return control;
}

/** A button for the safe fixes, and one that adds the guesses. Each count is in words, and empty if it is 0. */
function acceptButtons(safe: string, guesses: string, accept: (withGuesses: boolean) => void): HTMLElement[] {
  return [
    ...(safe ? [acceptButton('safe', `Accept ${safe}`, () => accept(false))] : []),
    ...(guesses ? [acceptButton('unsafe', `Accept ${safe && 'these and '}${guesses}`, () => accept(true))] : []),
  ];
}

const safeFixes = (count: number, suffix: string = ''): string =>
  count > 0 ? counted(count, 'safe fix', 'safe fixes') + suffix : '';
const guesses = (count: number, suffix: string = ''): string =>
  count > 0 ? counted(count, 'guess', 'guesses') + suffix : '';

/** Buttons that fix just the findings which pass the filter. A fix to the whole file would change more than those. */
export function shownFixButtons(groups: Group[], actions: FindingActions): HTMLElement[] {
  const fixable = groups.flatMap(({ findings, fixesWholeFile }) =>
    fixesWholeFile ? [] : findings.filter(({ fix }) => fix),
  );
  const safe = fixable.filter(({ fix }) => fix === 'safe');
  return acceptButtons(
    safeFixes(safe.length, ' shown'),
    guesses(fixable.length - safe.length, ' shown'),
    (withGuesses) => actions.fix(withGuesses ? fixable : safe),
  );
}

function groupFixButtons({ rule, count, fixable, findings }: Group, actions: FindingActions): HTMLElement[] {
  if (count === 1) return [];
  // Whether a finding that is not listed has a guess is not known before the fix is made.
  const unsafe = fixable.unsafe > 0 && count > findings.length ? 'all guesses' : guesses(fixable.unsafe);
  return acceptButtons(safeFixes(fixable.safe), unsafe, (withGuesses) => actions.fixAll({ rule, withGuesses }));
}

function remedyButtons({ findings }: Group, actions: FindingActions): HTMLElement[] {
  const distinct = new Map(findings.flatMap((each) => (each.remedy ? [[JSON.stringify(each.remedy), each]] : [])));
  return [...distinct.values()].slice(0, MOST_REMEDIES).flatMap((finding) => {
    const remedy = finding.remedy as Remedy;
    const use = button('', describeRemedy(remedy), () => actions.useRemedy(finding));
    const lineCount = remedy.skipLines ?? remedy.skipFooter;
    if (!lineCount || finding.fix || remedy.delimiter) return use;
    return [use, button('', lineCount === 1 ? 'Delete it' : 'Delete them', () => actions.deleteSkipped(finding))];
  });
}

function findingView(finding: PlacedFinding, showsHelp: boolean, actions: FindingActions): HTMLElement {
  const { row, line, field, columnName, message, help } = finding;
  const place = describePlace(row, field, columnName);
  const heading = element('div', 'finding-head');
  heading.append(
    row === 0 ? element('span', 'place', place) : button('link place', place, () => actions.show(finding)),
  );
  // Messages count lines, which differ from rows below a value that has several.
  if (row > 0 && line !== row) heading.append(element('span', 'help', `line ${withSeparators(line)}`));
  heading.append(element('span', 'actions', row > 0 ? button('small', 'Edit', () => actions.edit(finding)) : ''));
  const view = element('li', 'finding', heading, element('p', 'message', message));
  if (showsHelp) view.append(element('p', 'help', help));
  view.dataset.index = String(finding.index);
  return view;
}

function addFix(view: HTMLElement, finding: PlacedFinding, fix: FixPreview, actions: FindingActions): void {
  const guess = fix.wholeFileChange === 'convert-to-utf8' ? 'Convert to UTF-8' : 'Accept guess';
  const accept = acceptButton(fix.safety, fix.safety === 'safe' ? 'Accept fix' : guess, () => actions.fix([finding]));
  // This button comes late, so it must not take the place of one that the user is about to click.
  view.querySelector('.actions')?.prepend(accept);
  view.append(...fixView(fix));
}

function addReadings(view: HTMLElement, finding: PlacedFinding, readings: FixPreview[], actions: FindingActions): void {
  if (readings.length > 0)
    view.append(element('p', 'help', 'This row can be read in two ways. Pick the one that was meant.'));
  for (const [index, reading] of readings.entries()) {
    const pick = acceptButton('unsafe', 'Use this reading', () => actions.chooseReading(finding, index));
    view.append(element('div', 'reading', ...fixView(reading), element('div', 'actions', pick)));
  }
}

/** The findings of one rule, a page at a time. */
export class GroupView {
  readonly element: HTMLDetailsElement;
  private readonly list = element('ol', 'findings');
  private readonly pager = element('div', 'pager');

  constructor(
    private readonly group: Group,
    private readonly state: GroupState,
    private readonly actions: FindingActions,
  ) {
    const { rule, summary, count, findings, isFiltered } = group;
    const tone = toneOf(findings);
    const counts = isFiltered ? `${withSeparators(findings.length)} of ${counted(count, tone)}` : counted(count, tone);
    const heading = element('summary', '', element('span', 'count', counts), summary);
    // A fix for the group would also change findings that the filter hides.
    const buttons = [...(isFiltered ? [] : groupFixButtons(group, actions)), ...remedyButtons(group, actions)];
    const body = [...(buttons.length > 0 ? [element('div', 'actions', ...buttons)] : []), this.list, this.pager];
    this.element = element('details', `group ${tone}`, heading, ...body);
    this.element.dataset.rule = rule;
    heading.addEventListener('click', () => {
      state.isOpen = !this.element.open;
      if (state.isOpen) void this.drawPage();
    });
  }

  /** Settles when the fixes are shown too. */
  open(): Promise<void> {
    this.element.open = true;
    return this.drawPage();
  }

  private async drawPage(): Promise<void> {
    const { group, state, actions } = this;
    state.page = Math.min(state.page, Math.ceil(group.findings.length / PAGE_SIZE) - 1);
    const shown = group.findings.slice(state.page * PAGE_SIZE, (state.page + 1) * PAGE_SIZE);
    const views = shown.map((finding, at) => findingView(finding, finding.help !== shown[at - 1]?.help, actions));
    this.list.replaceChildren(...views);
    this.drawPager(shown.length);
    const waiting = views
      .filter((_, at) => shown[at].fix)
      .map((view) => view.appendChild(element('p', 'help waiting', 'Working out the fix…')));
    const fixes = await actions.previews(shown);
    for (const note of waiting) note.remove();
    fixes.forEach((fix, at) => fix && addFix(views[at], shown[at], fix, actions));
    if (!shown.some(({ readings }) => readings)) return;
    (await actions.readings(shown)).forEach((readings, at) => addReadings(views[at], shown[at], readings, actions));
  }

  private drawPager(shownCount: number): void {
    const { findings, count, isFiltered } = this.group;
    const first = this.state.page * PAGE_SIZE;
    const turner = (label: string, step: number, isPossible: boolean): HTMLElement => {
      const turn = button('small repeats', label, () => this.turnPage(step));
      turn.disabled = !isPossible;
      return turn;
    };
    const unlisted =
      isFiltered || count === findings.length ? '' : ` listed, and ${withSeparators(count - findings.length)} more`;
    this.pager.hidden = findings.length <= PAGE_SIZE;
    this.pager.replaceChildren(
      turner('Previous', -1, first > 0),
      `${withSeparators(first + 1)} to ${withSeparators(first + shownCount)} of ${withSeparators(findings.length)}${unlisted}`,
      turner('Next', 1, first + shownCount < findings.length),
    );
  }

  private turnPage(step: number): void {
    this.state.page += step;
    void this.drawPage();
    this.element.scrollIntoView({ block: 'start' });
    this.list.querySelector('button')?.focus({ preventScroll: true });
  }
}
