import { withSeparators } from '../../common/wording';
import type { PlacedFinding } from '../session';
import type { GridBlock, GridRow, GridShape } from '../worker/grid-rows';
import { byId, focusGrid } from './dom';
import { GridColumns } from './grid-columns';
import { CURRENT_CELL_ID, type Frame, rowView } from './grid-row-view';
import { GridScroll } from './grid-scroll';
import { type BlockReader, RowsCache } from './rows-cache';

const ROW_HEIGHT = 28;
const DIGIT_WIDTH = 8;
/** Room for "Column 12" or "missing". */
const HEADING_WIDTH = 88;
const NO_ROWS: GridShape = { rowCount: 0, dataRowCount: 0, columnCount: 0, width: 0, isComplete: false };

/** The current cell, and the rows that are selected with it. Fields count from 0. */
export interface Selection {
  row: number;
  field: number;
  firstRow: number;
  lastRow: number;
  content: GridRow | undefined;
  /** The content is that of the version before, and another row may have this number now. */
  isOutdated: boolean;
  columnName: string | undefined;
  findings: readonly PlacedFinding[];
}

const within = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

/** The table on the screen. Only the rows and columns that are in view exist as elements. */
export class Grid {
  readonly element = byId('grid');
  private readonly view = byId('grid-view');
  private readonly scroll = new GridScroll(this.element, byId('grid-spacer'), () => this.draw());
  private readonly columns = new GridColumns();
  private readonly rows = new RowsCache((block) => this.takeBlock(block));
  private shape = NO_ROWS;
  private findingsByRow = new Map<number, PlacedFinding[]>();
  private current = { row: 1, field: 0 };
  /** The other end of the selected rows. */
  private anchorRow = 1;
  private isSelected = true;
  /** The field in which a run of Tab keys began. Enter goes back to it, as in a spreadsheet. */
  private tabStart: number | undefined;

  constructor(private readonly onDraw: (selection: Selection | undefined) => void) {
    new ResizeObserver(() => this.draw()).observe(this.element);
    this.element.addEventListener('focus', focusGrid);
  }

  /** Forgets the file. */
  clear(): void {
    this.rows.use(undefined);
    this.columns.forget();
    [this.current, this.anchorRow, this.shape] = [{ row: 1, field: 0 }, 1, NO_ROWS];
    [this.isSelected, this.tabStart] = [true, undefined];
    this.element.scrollLeft = 0;
    this.layOut();
  }

  /** Shows another version of the file, at the same place. */
  useRows(read: BlockReader, serial: number): void {
    this.rows.use(read, serial);
    this.mark([]);
  }

  setShape(shape: GridShape): void {
    if (shape.isComplete && this.shape.width > 0 && shape.width !== this.shape.width) this.refit();
    // While a new version is indexed, the grid keeps the size of the old one, and so its place.
    if (shape.isComplete || shape.rowCount > this.shape.rowCount) this.shape = shape;
    this.rows.retry();
    if (shape.isComplete) this.setCurrent(this.current.row, this.current.field, false);
    this.layOut();
  }

  mark(findings: readonly PlacedFinding[]): void {
    this.findingsByRow = new Map();
    for (const finding of findings) {
      if (!this.findingsByRow.has(finding.row)) this.findingsByRow.set(finding.row, []);
      this.findingsByRow.get(finding.row)?.push(finding);
    }
    this.draw();
  }

  get rowCount(): number {
    return this.shape.rowCount;
  }

  get rowsInView(): number {
    return Math.max(1, Math.floor(this.element.clientHeight / ROW_HEIGHT) - 2);
  }

  /** The current cell, or if none is selected, the last one that was. */
  get position(): { row: number; field: number } {
    return this.current;
  }

  serialOf(row: number): number {
    return this.rows.serialOf(row);
  }

  get selection(): Selection | undefined {
    const { row, field } = this.current;
    const { rowCount, headerRow } = this.shape;
    if (rowCount === 0 || !this.isSelected) return undefined;
    return {
      row,
      field,
      firstRow: Math.min(row, this.anchorRow),
      lastRow: Math.max(row, this.anchorRow),
      content: this.rows.get(row),
      isOutdated: !this.rows.has(row),
      columnName: headerRow ? this.rows.get(headerRow)?.cells.at(field) : undefined,
      findings: this.findingsByRow.get(row) ?? [],
    };
  }

  /** Makes a cell the current one, and scrolls as little as it takes to show it. */
  select(row: number, field: number, extendsRows: boolean = false): void {
    if (row !== this.current.row || field !== this.current.field) this.tabStart = undefined;
    this.setCurrent(row, field, extendsRows);
    this.isSelected = true;
    const { element, columns, current, scroll } = this;
    const top = this.topOf(current.row);
    if (current.row !== this.shape.headerRow || top > scroll.top)
      scroll.moveTo(within(scroll.top, top + ROW_HEIGHT - element.clientHeight, top - ROW_HEIGHT));
    const [left, right] = [columns.leftOf(current.field), columns.leftOf(current.field + 1)];
    element.scrollLeft = Math.min(left, Math.max(element.scrollLeft, right + this.numberWidth - element.clientWidth));
    this.draw();
  }

  /** Leaves no cell selected, so that what is typed next cannot go into one that the user did not mean. */
  unselect(): void {
    [this.isSelected, this.anchorRow] = [false, this.current.row];
    this.draw();
  }

  /** Moves to the next row. Below the last row there is no cell. */
  enter(field: number = this.tabStart ?? this.current.field): void {
    const row = this.current.row + 1;
    this.select(row, field);
    if (row > this.rowCount) this.unselect();
  }

  /** Moves to the next cell or the one before, and from the end of a row to the next row. */
  tab(step: 1 | -1): void {
    const { row, field } = this.current;
    const { tabStart = field, shape } = this;
    if (!this.isSelected) return;
    if (step > 0 && field + 1 >= shape.width) return this.enter(0);
    if (step < 0 && field === 0 && row > 1) return this.select(row - 1, shape.width - 1);
    this.select(row, field + step);
    this.tabStart = tabStart;
  }

  /** As `select`, but a cell that is out of view comes to the middle. */
  jumpTo(row: number, field: number): void {
    const { element, columns, scroll } = this;
    const [top, left, room] = [this.topOf(row), columns.leftOf(field), element.clientWidth - this.numberWidth];
    if (top < scroll.top + ROW_HEIGHT || top + ROW_HEIGHT > scroll.top + element.clientHeight)
      scroll.moveTo(top - ROW_HEIGHT * Math.floor(this.rowsInView / 2));
    if (left < element.scrollLeft || columns.leftOf(field + 1) > element.scrollLeft + room)
      element.scrollLeft = left - (room - columns.widthOf(field)) / 2;
    this.select(row, field);
  }

  private setCurrent(row: number, field: number, extendsRows: boolean): void {
    const { rowCount, columnCount } = this.shape;
    this.current = { row: within(row, 1, rowCount), field: within(field, 0, columnCount - 1) };
    if (!extendsRows) this.anchorRow = this.current.row;
  }

  private get numberWidth(): number {
    return 24 + DIGIT_WIDTH * Math.max(2, withSeparators(this.shape.rowCount).length);
  }

  /** The row that stays at the top. In a file with no header it is row 0, which numbers the columns. */
  private get fixedRow(): number {
    return this.shape.headerRow ?? 0;
  }

  private topOf(row: number): number {
    return (row - Math.min(1, this.fixedRow)) * ROW_HEIGHT;
  }

  /** The rows are split into other columns now, so the old widths mean nothing. */
  private refit(): void {
    this.columns.forget();
    this.rows.reload();
  }

  private takeBlock(block: GridBlock | undefined): void {
    const { fontSize, fontFamily } = getComputedStyle(this.element);
    const { columns, current } = this;
    const left = columns.leftOf(current.field);
    const isPastStart = this.element.scrollLeft > 0;
    columns.fit(block?.rows ?? [], `${fontSize} ${fontFamily}`);
    this.layOut();
    // The current cell keeps its place on the screen when columns before it grow.
    if (isPastStart) this.element.scrollLeft += columns.leftOf(current.field) - left;
  }

  private layOut(): void {
    const { rowCount, columnCount, width } = this.shape;
    this.columns.layOut(columnCount, (field) => (this.fixedRow === 0 || field >= width ? HEADING_WIDTH : 0));
    byId('grid-spacer').style.width = `${this.numberWidth + this.columns.totalWidth}px`;
    this.element.style.setProperty('--number-width', `${this.numberWidth}px`);
    this.element.ariaRowCount = String(this.topOf(rowCount + 1) / ROW_HEIGHT);
    this.element.ariaColCount = String(columnCount + 1);
    this.scroll.setHeight(this.topOf(rowCount + 1));
    this.draw();
  }

  private draw(): void {
    const { clientWidth, clientHeight, scrollLeft } = this.element;
    const { columns, fixedRow, shape } = this;
    const { top } = this.scroll;
    const fields = columns.between(scrollLeft, scrollLeft + clientWidth - this.numberWidth);
    const frame: Frame = { columns, fields, scrollLeft, width: shape.width };
    const first = Math.floor(top / ROW_HEIGHT) + Math.min(1, fixedRow);
    const last = Math.min(shape.rowCount, first + Math.ceil(clientHeight / ROW_HEIGHT));
    const rows = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    if (fixedRow < first) rows.unshift(fixedRow);
    Object.assign(this.view.style, { width: `${clientWidth}px`, height: `${clientHeight}px` });
    this.view.replaceChildren(...(shape.rowCount === 0 ? [] : rows.map((row) => this.drawRow(frame, row))));
    // A screen reader announces the cell only when the attribute is set anew.
    byId('grid-keys').removeAttribute('aria-activedescendant');
    if (byId(CURRENT_CELL_ID)) byId('grid-keys').setAttribute('aria-activedescendant', CURRENT_CELL_ID);
    this.onDraw(this.selection);
  }

  private drawRow(frame: Frame, row: number): HTMLElement {
    const { current, anchorRow } = this;
    const isHeader = row === this.fixedRow;
    const view = rowView(frame, {
      row,
      content: row > 0 ? this.rows.get(row) : this.numberedHeadings(),
      findings: (row > 0 && this.findingsByRow.get(row)) || [],
      isHeader,
      currentField: this.isSelected && row === current.row ? current.field : undefined,
    });
    const top = this.topOf(row) - this.scroll.top;
    Object.assign(view.style, { top: `${isHeader ? Math.max(0, top) : top}px`, height: `${ROW_HEIGHT}px` });
    view.classList.toggle('outdated', row > 0 && !this.rows.has(row));
    view.ariaRowIndex = String(this.topOf(row) / ROW_HEIGHT + 1);
    view.ariaSelected = String(anchorRow !== current.row && (row - anchorRow) * (row - current.row) <= 0);
    return view;
  }

  private numberedHeadings(): GridRow {
    return { kind: 'record', cells: Array.from({ length: this.shape.width }, (_, field) => `Column ${field + 1}`) };
  }
}
