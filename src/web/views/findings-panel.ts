import { countedAs } from '../../rules/report';
import type { PlacedFinding, PlacedResult } from '../session';
import { capitalized, describeColumn, describePlace } from '../wording/places';
import { byId, showText } from './dom';
import {
  type FindingActions,
  type Group,
  type GroupState,
  GroupView,
  PAGE_SIZE,
  shownFixButtons,
} from './finding-group';

/** With no more findings than this, every group starts open. Otherwise only a lone group does. */
const FEW_FINDINGS = 12;

/** A text's words in lower case, with a space on each side of each. A number such as 2,000 is one word. */
function wordsOf(text: string): string {
  const words = text
    .toLowerCase()
    .replace(/(?<=\d),(?=\d{3})/g, '')
    .match(/[\p{L}\p{M}\p{N}_]+|\S/gu);
  return ` ${words?.join(' ') ?? ''} `;
}

/** The findings, grouped by rule, under a filter. */
export class FindingsPanel {
  private readonly list = byId('groups');
  private readonly filter = byId<HTMLInputElement>('filter');
  private readonly column = byId<HTMLSelectElement>('column');
  private readonly severity = byId<HTMLSelectElement>('severity');
  private readonly states = new Map<string, GroupState>();
  private result: PlacedResult | undefined;
  /** The findings that pass the filter, in the order of the file. */
  private shown: PlacedFinding[] = [];

  constructor(private readonly actions: FindingActions) {
    byId('filters').addEventListener('input', () => {
      for (const state of this.states.values()) state.page = 0;
      void this.draw();
    });
  }

  /** Forgets the file. */
  clear(): void {
    this.states.clear();
    this.clearFilter();
    void this.show(undefined);
  }

  /** Shows the findings of a new version. The focus and the scroll position stay where they were. */
  async show(result: PlacedResult | undefined): Promise<void> {
    const focused = this.list.contains(document.activeElement) ? document.activeElement : undefined;
    const rule = focused?.closest('details')?.dataset.rule;
    this.result = result;
    this.listColumns();
    // Without this the list would be shorter until its fixes come, and would lose its scroll position.
    this.list.style.minHeight = `${this.list.offsetHeight}px`;
    const drawn = this.draw();
    // The focus goes to the group's heading and never to a button, which might now accept another fix.
    if (focused)
      (this.list.querySelector<HTMLElement>(`[data-rule="${rule}"] summary`) ?? byId('grid-keys')).focus({
        preventScroll: true,
      });
    await drawn;
    this.list.style.minHeight = '';
  }

  /** The shown finding after a cell, or before it. From the end of the file it goes on at the other end. */
  nextFrom({ row, field }: { row: number; field: number }, step: 1 | -1): PlacedFinding | undefined {
    const inRows = this.shown.filter((finding) => finding.row > 0);
    if (step < 0) inRows.reverse();
    return inRows.find((each) => (each.row - row || (each.field ?? 1) - 1 - field) * step > 0) ?? inRows.at(0);
  }

  /** Opens the list at a finding, and marks it. */
  async reveal(finding: PlacedFinding): Promise<void> {
    if (!this.shown.includes(finding)) this.clearFilter();
    const at = this.passing()
      .filter((each) => countedAs(each) === countedAs(finding))
      .indexOf(finding);
    this.states.set(countedAs(finding), { isOpen: true, page: Math.floor(Math.max(0, at) / PAGE_SIZE) });
    const drawn = this.draw();
    const view = this.list.querySelector(`[data-index="${finding.index}"]`);
    view?.classList.add('revealed');
    await drawn;
    view?.scrollIntoView({ block: 'nearest' });
  }

  private clearFilter(): void {
    this.filter.value = this.column.value = this.severity.value = '';
  }

  /** Offers the columns that have findings. The picked one stays when it has none left. */
  private listColumns(): void {
    const { value, selectedOptions } = this.column;
    const names = new Map(value ? [[Number(value), selectedOptions[0].text]] : []);
    for (const { field, columnName } of this.result?.findings ?? [])
      if (field !== null) names.set(field, capitalized(describeColumn(field, columnName)));
    const options = [...names].sort(([a], [b]) => a - b).map(([field, name]) => new Option(name, String(field)));
    this.column.replaceChildren(new Option('All columns', ''), ...options);
    this.column.value = value;
  }

  private passing(): PlacedFinding[] {
    const [wanted, column, severity] = [wordsOf(this.filter.value), Number(this.column.value), this.severity.value];
    const has = (text: string): boolean => !wanted.trim() || wordsOf(text).includes(wanted);
    const wholeRules = (this.result?.rules ?? [])
      .filter(({ rule, summary }) => has(summary) || wordsOf(rule) === wanted)
      .map(({ rule }) => rule);
    return (this.result?.findings ?? []).filter(
      (each) =>
        each.severity.startsWith(severity) &&
        (!column || each.field === column) &&
        (wholeRules.includes(countedAs(each)) ||
          has(each.message) ||
          has(describePlace(each.row, each.field, each.columnName))),
    );
  }

  private groups({ rules, findings }: PlacedResult): Group[] {
    const groups = rules.map((each): Group => {
      const [listed, shown] = [findings, this.shown].map((some) =>
        some.filter((finding) => countedAs(finding) === each.rule),
      );
      return { ...each, findings: shown, isFiltered: shown.length < listed.length };
    });
    const rank = ({ findings: [first] }: Group): number =>
      first.index + (first.severity === 'error' ? 0 : findings.length);
    return groups.filter((group) => group.findings.length > 0).sort((a, b) => rank(a) - rank(b));
  }

  private async draw(): Promise<void> {
    this.shown = this.passing();
    const groups = this.result ? this.groups(this.result) : [];
    const listedCount = this.result?.findings.length ?? 0;
    const startsOpen = groups.length === 1 || this.shown.length <= FEW_FINDINGS;
    const opening: Promise<void>[] = [];
    const views = groups.map((group) => {
      const state = this.states.get(group.rule) ?? { page: 0 };
      this.states.set(group.rule, state);
      const view = new GroupView(group, state, this.actions);
      if (state.isOpen ?? startsOpen) opening.push(view.open());
      return view.element;
    });
    this.list.replaceChildren(...views);
    byId('shown-fixes').replaceChildren(
      ...(this.shown.length < listedCount ? shownFixButtons(groups, this.actions) : []),
    );
    byId('filters').hidden = listedCount === 0;
    const note = listedCount > 0 ? 'No finding matches the filter.' : 'Nothing is left to mend.';
    showText('no-findings', this.result && groups.length === 0 ? note : undefined);
    await Promise.all(opening);
  }
}
