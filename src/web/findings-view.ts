import { visible } from '../common/visible-text';
import { withSeparators } from '../common/wording';
import type { Finding } from '../lint/report';
import { ruleLabel } from '../reporters/reporter';
import { element } from './dom';
import type { Row, Surroundings } from './messages';

function rowView(
  { line, cells, isHeader, isOutside, isCurrent }: Row,
  markedCell: number | undefined,
  columnCount: number,
): HTMLElement {
  const views = cells.map((text) => element(isHeader && !isCurrent ? 'th' : 'td', '', visible(text)));
  if (isOutside) views[0].colSpan = columnCount;
  if (isCurrent) {
    if (!isOutside && markedCell === views.length) views.push(element('td', 'absent', 'missing'));
    for (const view of isOutside || markedCell === undefined ? views : [views[markedCell]])
      view?.classList.add('marked');
  }
  const number = element('th', '', withSeparators(line));
  number.scope = 'row';
  return element('tr', isCurrent ? 'current' : '', number, ...views);
}

function showTable(detail: HTMLElement, finding: Finding, { rows, firstField }: Surroundings): void {
  if (rows.length === 0) return;
  const markedCell = finding.field === null ? undefined : finding.field - 1 - firstField;
  const columnCount = Math.max(...rows.map(({ cells }) => cells.length));
  const scroller = element(
    'div',
    'rows',
    element('table', '', ...rows.map((row) => rowView(row, markedCell, columnCount))),
  );
  Object.assign(scroller, { tabIndex: 0, role: 'group', ariaLabel: `The rows around line ${finding.line}` });
  detail.append(scroller);
  const marked = scroller.querySelector<HTMLElement>('.marked');
  if (marked)
    scroller.scrollLeft = Math.min(
      marked.offsetLeft,
      marked.offsetLeft + (marked.offsetWidth - scroller.clientWidth) / 2,
    );
}

/** Lists findings. One at a time is open, and shows its cell among its rows. */
export function showFindings(
  list: HTMLElement,
  findings: Finding[],
  findRows: (finding: Finding) => Promise<Surroundings>,
): void {
  let close = (): void => {};
  const items = findings.map((finding) => {
    const button = element(
      'button',
      'finding',
      element('span', 'place', `${finding.line}:${finding.column}`),
      element('span', 'severity', finding.severity),
      element('span', 'message', finding.message),
      element('span', 'rule', ruleLabel(finding)),
    );
    const item = element('li', finding.severity, button);
    button.ariaExpanded = 'false';
    button.addEventListener('click', () => {
      const wasOpen = button.ariaExpanded === 'true';
      close();
      if (wasOpen) return;
      const detail = item.appendChild(element('div', 'detail', element('p', 'help', finding.help)));
      button.ariaExpanded = 'true';
      close = () => {
        button.ariaExpanded = 'false';
        detail.remove();
      };
      findRows(finding).then(
        (surroundings) => showTable(detail, finding, surroundings),
        ({ message }: Error) => detail.append(element('p', '', message)),
      );
    });
    return item;
  });
  list.replaceChildren(...items);
  list.querySelector('button')?.click();
}
