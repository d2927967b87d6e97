import { withSeparators } from '../../common/wording';
import type { PlacedFinding } from '../session';
import { onOneLine } from '../wording/places';
import type { GridRow } from '../worker/grid-rows';
import { element } from './dom';
import type { GridColumns } from './grid-columns';

const NUMBER = /^[-+]?[\d.,]*\d$/;

/** What is the same for every row of one drawing. */
export interface Frame {
  columns: GridColumns;
  /** The fields that are in view. */
  fields: number[];
  scrollLeft: number;
  /** How many fields a record should have. */
  width: number;
}

export interface RowState {
  /** 0 for the headings of a file that has no header. */
  row: number;
  /** Undefined while it is being read. */
  content: GridRow | undefined;
  findings: readonly PlacedFinding[];
  isHeader: boolean;
  /** The field of the current cell, if that is in this row. */
  currentField?: number;
}

export const CURRENT_CELL_ID = 'current-cell';

export function toneOf(findings: readonly PlacedFinding[]): string {
  if (findings.length === 0) return '';
  return findings.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
}

/** Spaces at the ends of a value get a sign, since they cannot be seen. */
function textOf(value: string): (Node | string)[] {
  const text = onOneLine(value);
  const [, before, middle, after] = /^( *)(.*?)( *)$/s.exec(text) ?? [];
  const dots = (spaces: string): Node | string => spaces && element('span', 'spaces', '·'.repeat(spaces.length));
  return [dots(before), middle, dots(after)];
}

function finishCell(cell: HTMLElement, findings: readonly PlacedFinding[], isCurrent: boolean): HTMLElement {
  if (findings.length > 0) {
    cell.classList.add('marked', toneOf(findings));
    cell.ariaInvalid = 'true';
    cell.title = findings.map(({ message }) => message).join('\n');
  }
  if (isCurrent) cell.id = CURRENT_CELL_ID;
  return cell;
}

function cellView({ columns, scrollLeft, width }: Frame, state: RowState, field: number): HTMLElement {
  const { content, isHeader } = state;
  const value = content?.cells.at(field);
  const cell = element('div', 'cell', ...textOf(value ?? ''));
  if (value === undefined && content) cell.classList.add(field < width ? 'missing' : 'unused');
  else if (field >= width) cell.classList.add('surplus');
  if (!isHeader && NUMBER.test(value ?? '')) cell.classList.add('number');
  Object.assign(cell, { role: isHeader ? 'columnheader' : 'gridcell', ariaColIndex: String(field + 2) });
  Object.assign(cell.style, { left: `${columns.leftOf(field) - scrollLeft}px`, width: `${columns.widthOf(field)}px` });
  cell.dataset.field = String(field);
  const own = state.findings.filter((finding) => finding.field === field + 1);
  return finishCell(cell, own, state.currentField === field);
}

function lineView({ content, findings, currentField }: RowState): HTMLElement {
  const [text] = content?.cells ?? [''];
  const cell = element('div', 'cell line', ...textOf(text));
  if (content?.kind === 'skipped') cell.prepend(element('span', 'tag', 'skipped'));
  else if (text === '') cell.append(element('span', 'spaces', 'blank line'));
  cell.role = 'gridcell';
  return finishCell(cell, findings, currentField !== undefined);
}

export function rowView(frame: Frame, state: RowState): HTMLElement {
  const { row, content, findings, isHeader } = state;
  const number = element('div', `row-number ${toneOf(findings)}`, row === 0 ? '' : withSeparators(row));
  number.role = 'rowheader';
  const isLine = content !== undefined && content.kind !== 'record';
  const cells = isLine ? [lineView(state)] : frame.fields.map((field) => cellView(frame, state, field));
  const view = element('div', `row ${isHeader ? 'header' : ''}`, number, element('div', 'cells', ...cells));
  const aboutRow = findings.filter(({ field }) => field === null);
  if (!isLine && aboutRow.length > 0) view.classList.add('marked', toneOf(aboutRow));
  view.role = 'row';
  view.dataset.row = String(row);
  return view;
}
