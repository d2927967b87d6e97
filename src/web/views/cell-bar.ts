import type { PlacedFinding } from '../session';
import { capitalized, describePlace, describeRows, onOneLine } from '../wording/places';
import { byId, showText } from './dom';
import type { Selection } from './grid';
import { toneOf } from './grid-row-view';

/** The finding to tell of at the current cell: its own, or else one of its row. */
export function findingAt({ findings, field }: Selection): PlacedFinding | undefined {
  return findings.find((finding) => finding.field === field + 1) ?? findings.at(0);
}

export function isLine({ content }: Selection): boolean {
  return content !== undefined && content.kind !== 'record';
}

export function placeOf(selection: Selection): string {
  const { row, field, columnName } = selection;
  return describePlace(row, isLine(selection) ? undefined : field + 1, columnName);
}

/** The bar below the grid, which tells of the current cell. */
export function showCellBar(selection: Selection | undefined): void {
  byId('cell-bar').hidden = !selection;
  if (!selection) return;
  const { firstRow, lastRow, content, field } = selection;
  const isRange = firstRow < lastRow;
  const finding = isRange ? undefined : findingAt(selection);
  showText('cell-place', capitalized(isRange ? describeRows(firstRow, lastRow) : placeOf(selection)));
  byId('cell-value').textContent = isRange ? '' : onOneLine(content?.cells.at(isLine(selection) ? 0 : field) ?? '');
  showText('cell-finding', finding?.message);
  byId('cell-finding').className = `link ${toneOf(finding ? [finding] : [])}`;
  byId('cell-hint').hidden = finding !== undefined;
  byId<HTMLButtonElement>('edit-cell').disabled = isLine(selection);
  showText('delete-rows', isRange ? 'Delete rows' : 'Delete row');
}
