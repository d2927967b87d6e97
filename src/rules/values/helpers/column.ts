import { quoted } from '../../../common/visible-text';
import { Form, FORM_COUNT, formsOfKind, FRACTION_FORMS, Kind, VALUE_KINDS } from '../../../values/forms';
import type { KeptPlace } from '../../report';
import { LEAST_PROSE_SHARE } from './thresholds';

/** A cell that is kept until the end of the file, when its column can judge it. */
export interface KeptCell {
  place: KeptPlace;
  field: number;
  /** Its value, or if `isCut`, the start of it. */
  text: string;
  isCut: boolean;
  /** It is the first of several fields and the only one with a value, or it is in a row that may belong to the header. */
  isHeading: boolean;
}

/** The cells of one column that have something in common. Only some are kept, so that memory stays flat. */
export class CellGroup {
  readonly kept: KeptCell[] = [];
  /** The value of its first cell. */
  example = '';
  /** How many cells were kept, or were passed over because they had a finding already. */
  offered = 0;
  count = 0;
}

/** How many cells of one column have each form, and some of those cells. */
export class Column {
  readonly groups: (CellGroup | undefined)[] = new Array(FORM_COUNT).fill(undefined);

  constructor(
    readonly field: number,
    public name: string | undefined,
  ) {}

  /** Its name in quotes, or its number. */
  get label(): string {
    return this.name === undefined ? String(this.field + 1) : quoted(this.name);
  }

  /** How many values it has. Empty cells, missing values and error values are not counted. */
  get size(): number {
    return VALUE_KINDS.reduce((sum, kind) => sum + this.countKind(kind), 0);
  }

  /** Whether many of the column's values are sentences. */
  get holdsProse(): boolean {
    return this.count([Form.Prose]) > LEAST_PROSE_SHARE * this.size;
  }

  /** Whether most of the column's values are numbers. */
  get holdsNumbers(): boolean {
    return this.countKind(Kind.Number) > this.size / 2;
  }

  get hasFractions(): boolean {
    return this.count(FRACTION_FORMS) > 0;
  }

  count(forms: readonly Form[]): number {
    return forms.reduce((sum, form) => sum + (this.groups[form]?.count ?? 0), 0);
  }

  countKind(kind: Kind): number {
    return this.count(formsOfKind(kind));
  }

  groupsOf(forms: readonly Form[]): CellGroup[] {
    return forms.flatMap((form) => this.groups[form] ?? []);
  }

  /** A value of the commonest of these forms. */
  example(forms: readonly Form[]): string {
    return this.groupsOf(forms).sort((a, b) => b.count - a.count)[0]?.example ?? '';
  }
}
