import { counted, withSeparators } from '../../common/wording';
import type { Remedy } from '../../rules/remedy';
import type { Safety } from '../../rules/rule';
import type { PlacedFinding } from '../session';
import { helpForPage } from '../wording/help';
import { describeRemedy } from '../wording/options';
import { describePlace } from '../wording/places';
import type { FixChoice, RuleCount } from '../worker/checked-version';
import type { FixPreview } from '../worker/fix-preview';
import { button, element } from './dom';
import { fixView } from './fix-view';
import { toneOf } from './grid-row-view';

export const PAGE_SIZE = 10;
const MOST_REMEDIES = 3;

export interface FindingActions {
  show(finding: PlacedFinding): void;
  edit(finding: PlacedFinding): void;
  fix(choice: FixChoice): void;
  useRemedy(remedy: Remedy): void;
  /** Deletes the lines that the finding's remedy would skip. */
  deleteSkipped(finding: PlacedFinding): void;
  previews(findings: PlacedFinding[]): Promise<(FixPreview | undefined)[]>;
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

/** `key` names a control across drawings, so that it can get the focus back. */
function keyed(key: string, control: HTMLElement): HTMLElement {
  control.dataset.key = key;
  return control;
}

function acceptButton(safety: Safety, label: string, accept: () => void): HTMLElement {
  const control = button(`small ${safety === 'safe' ? 'accept' : ''}`, label, accept);
  control.title =
    safety === 'safe'
      ? 'A safe fix never changes what the file means.'
      : 'A guess may be wrong. Compare before and after.';
  return control;
}

function groupFixButtons({ rule, count, fixable, findings }: Group, actions: FindingActions): HTMLElement[] {
  const { safe, unsafe } = fixable;
  // Whether a finding that is not listed has a guess is not known before the fix is made.
  const guesses = count > findings.length ? 'all guesses' : counted(unsafe, 'guess', 'guesses');
  const offer = (safety: Safety, label: string): HTMLElement =>
    keyed(
      safety,
      acceptButton(safety, label, () => actions.fix({ rule, withGuesses: safety === 'unsafe' })),
    );
  if (count === 1) return [];
  return [
    ...(safe > 0 ? [offer('safe', `Accept ${counted(safe, 'safe fix', 'safe fixes')}`)] : []),
    ...(unsafe > 0 ? [offer('unsafe', `Accept ${safe > 0 ? 'these and ' : ''}${guesses}`)] : []),
  ];
}

function remedyButtons({ findings }: Group, actions: FindingActions): HTMLElement[] {
  const distinct = new Map(findings.flatMap((each) => (each.remedy ? [[JSON.stringify(each.remedy), each]] : [])));
  return [...distinct.values()].slice(0, MOST_REMEDIES).flatMap((finding) => {
    const remedy = finding.remedy as Remedy;
    const use = keyed(
      'remedy',
      button('', describeRemedy(remedy), () => actions.useRemedy(remedy)),
    );
    const lineCount = remedy.skipLines ?? remedy.skipFooter;
    if (!lineCount || finding.fix || remedy.delimiter) return use;
    return [
      use,
      keyed(
        'delete',
        button('', lineCount === 1 ? 'Delete it' : 'Delete them', () => actions.deleteSkipped(finding)),
      ),
    ];
  });
}

function findingView(finding: PlacedFinding, showsHelp: boolean, key: string, actions: FindingActions): HTMLElement {
  const { row, line, field, columnName, message, help } = finding;
  const place = describePlace(row, field, columnName);
  const heading = element('div', 'finding-head');
  if (row === 0) heading.append(element('span', 'place', place));
  else
    heading.append(
      keyed(
        `${key}-show`,
        button('link place', place, () => actions.show(finding)),
      ),
    );
  // Messages count lines, which differ from rows below a value that has several.
  if (row > 0 && line !== row) heading.append(element('span', 'help', `line ${withSeparators(line)}`));
  if (row > 0)
    heading.append(
      keyed(
        `${key}-edit`,
        button('small edit', 'Edit', () => actions.edit(finding)),
      ),
    );
  const view = element('li', 'finding', heading, element('p', 'message', message));
  if (showsHelp) view.append(element('p', 'help', helpForPage(help)));
  view.dataset.index = String(finding.index);
  return view;
}

function addFix(
  view: HTMLElement,
  { index }: PlacedFinding,
  fix: FixPreview,
  key: string,
  actions: FindingActions,
): void {
  const guess = fix.wholeFileChange === 'convert-to-utf8' ? 'Convert to UTF-8' : 'Accept guess';
  const accept = acceptButton(fix.safety, fix.safety === 'safe' ? 'Accept fix' : guess, () => actions.fix({ index }));
  view.firstElementChild?.append(keyed(`${key}-accept`, accept));
  view.append(...fixView(fix));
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
    this.element = element('details', `group ${tone}`, keyed('summary', heading), ...body);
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
    const views = shown.map((finding, at) =>
      findingView(finding, finding.help !== shown[at - 1]?.help, `${at}`, actions),
    );
    this.list.replaceChildren(...views);
    this.drawPager(shown.length);
    const waiting = views
      .filter((_, at) => shown[at].fix)
      .map((view) => view.appendChild(element('p', 'help waiting', 'Working out the fix…')));
    const fixes = await actions.previews(shown);
    for (const note of waiting) note.remove();
    fixes.forEach((fix, at) => fix && addFix(views[at], shown[at], fix, `${at}`, actions));
  }

  private drawPager(shownCount: number): void {
    const { findings, count, isFiltered } = this.group;
    const first = this.state.page * PAGE_SIZE;
    const turner = (label: string, step: number, isPossible: boolean): HTMLElement => {
      const turn = button('small', label, () => this.turnPage(step));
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
