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
  for (const id of ['edit-cell', 'edit-row', 'delete-rows']) byId(id).ariaDisabled = String(!selection);
  if (!selection) {
    showText('cell-place', 'No cell is selected');
    for (const id of ['cell-value', 'cell-finding']) showText(id, undefined);
    return showText('cell-hint', 'Click a cell, or press an arrow key.');
  }
  const { firstRow, lastRow, content, field } = selection;
  const isRange = firstRow < lastRow;
  const finding = isRange ? undefined : findingAt(selection);
  showText('cell-place', capitalized(isRange ? describeRows(firstRow, lastRow) : placeOf(selection)));
  showText('cell-value', isRange ? '' : onOneLine(content?.cells.at(isLine(selection) ? 0 : field) ?? ''));
  showText('cell-finding', finding?.message);
  byId('cell-finding').className = `link ${toneOf(finding ? [finding] : [])}`;
  showText(
    'cell-hint',
    finding ? undefined : 'Type, press Enter or double-click to edit it. F8 goes to the next finding.',
  );
  showText('delete-rows', isRange ? 'Delete rows' : 'Delete row');
}
