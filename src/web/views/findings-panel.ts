import type { PlacedFinding, PlacedResult } from '../session';
import { describePlace } from '../wording/places';
import { byId, showText } from './dom';
import { type FindingActions, type Group, type GroupState, GroupView, PAGE_SIZE } from './finding-group';

/** With no more findings than this, every group starts open. Otherwise only a lone group does. */
const FEW_FINDINGS = 12;

/** The findings, grouped by rule, under a filter. */
export class FindingsPanel {
  private readonly list = byId('groups');
  private readonly filter = byId<HTMLInputElement>('filter');
  private readonly severity = byId<HTMLSelectElement>('severity');
  private readonly states = new Map<string, GroupState>();
  private result: PlacedResult | undefined;

  constructor(private readonly actions: FindingActions) {
    for (const control of [this.filter, this.severity]) control.addEventListener('input', () => void this.draw());
  }

  /** Forgets the file. */
  clear(): void {
    this.states.clear();
    this.filter.value = this.severity.value = '';
    this.result = undefined;
    void this.draw();
  }

  /** Shows the findings of a new version. The focus and the scroll position stay where they were. */
  async show(result: PlacedResult | undefined): Promise<void> {
    const focused = this.list.contains(document.activeElement) ? (document.activeElement as HTMLElement) : undefined;
    const rule = focused?.closest('details')?.dataset.rule;
    this.result = result;
    // Without this the list would be shorter until its fixes come, and would lose its scroll position.
    this.list.style.minHeight = `${this.list.offsetHeight}px`;
    await this.draw();
    this.list.style.minHeight = '';
    if (!focused || document.activeElement !== document.body) return;
    const group = this.list.querySelector(`[data-rule="${rule}"]`) ?? this.list;
    const next =
      group.querySelector<HTMLElement>(`[data-key="${focused.dataset.key}"]`) ?? group.querySelector('summary');
    (next ?? byId('download')).focus({ preventScroll: true });
  }

  /** Opens the list at a finding. */
  async reveal(finding: PlacedFinding): Promise<void> {
    this.filter.value = this.severity.value = '';
    const at = this.result?.findings.filter(({ rule }) => rule === finding.rule).indexOf(finding) ?? 0;
    this.states.set(finding.rule, { isOpen: true, page: Math.floor(at / PAGE_SIZE) });
    await this.draw();
    const view = this.list.querySelector(`[data-index="${finding.index}"]`);
    view?.scrollIntoView({ block: 'nearest' });
    view?.querySelector('button')?.focus({ preventScroll: true });
  }

  private groups({ rules, findings }: PlacedResult): Group[] {
    const wanted = this.filter.value.trim().toLowerCase();
    const has = (text: string): boolean => text.toLowerCase().includes(wanted);
    const groups = rules.map((each): Group => {
      const listed = findings.filter(({ rule }) => rule === each.rule);
      const isWholeGroup = has(each.summary) || has(each.rule);
      const passing = listed.filter(
        ({ severity, message, row, field, columnName }) =>
          severity.startsWith(this.severity.value) &&
          (isWholeGroup || has(message) || has(describePlace(row, field, columnName))),
      );
      return { ...each, findings: passing, isFiltered: passing.length < listed.length };
    });
    const rank = ({ findings: [first] }: Group): number =>
      first.index + (first.severity === 'error' ? 0 : findings.length);
    return groups.filter((group) => group.findings.length > 0).sort((a, b) => rank(a) - rank(b));
  }

  private async draw(): Promise<void> {
    const groups = this.result ? this.groups(this.result) : [];
    const hasFindings = Boolean(this.result?.findings.length);
    const startsOpen = groups.length === 1 || groups.flatMap(({ findings }) => findings).length <= FEW_FINDINGS;
    const opening: Promise<void>[] = [];
    const views = groups.map((group) => {
      const state = this.states.get(group.rule) ?? { page: 0 };
      this.states.set(group.rule, state);
      const view = new GroupView(group, state, this.actions);
      if (state.isOpen ?? startsOpen) opening.push(view.open());
      return view.element;
    });
    this.list.replaceChildren(...views);
    byId('filters').hidden = !hasFindings;
    const note = hasFindings ? 'No finding matches the filter.' : 'Nothing is left to mend.';
    showText('no-findings', this.result && groups.length === 0 ? note : undefined);
    await Promise.all(opening);
  }
}
