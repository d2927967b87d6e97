/** Runs of digits that are longer count as this long. */
export const MOST_DIGITS = 20;

/** How the value of a cell is written. Each cell has one form, and `SpaceBefore` or `SpaceAfter` may be added. */
export enum Form {
  Empty,
  /** A word for no value, such as `NA`. */
  Missing,
  /** An error value of a spreadsheet, such as `#REF!`. */
  ErrorValue,
  /** `#N/A`, which is an error value that people also use for a missing one. */
  NotAvailable,
  SpaceBefore,
  SpaceAfter,
  Text,
  Email,
  /** `unit+AF8-price`. */
  Utf7,
  /** Text of many words. */
  Prose,
  /** Starts with a digit, and has no other form. */
  DigitsAndText,
  /** `12O5`. */
  LetterInNumber,
  /** `2-Sep` or `Sep-02`. */
  DayAndMonth,
  /** `-12`, `5%` or `1e9`. */
  OtherNumber,
  /** `1.31E+18`: a whole number of which a spreadsheet shows only the first digits. */
  RoundedInteger,
  Point,
  /** `1.234`, where the point may divide thousands. */
  PointOrThousands,
  /** `1,234.5` or `1,234,567`. */
  GroupedWithPoint,
  Comma,
  CommaOrThousands,
  GroupedWithComma,
  /** `1 234,5` or `1'234.5`. */
  GroupedWithSpace,
  /** The form of a run of n digits is `Digits + n - 1`. */
  Digits,
  /** Counted as `Digits` is, for several digits of which the first is 0. */
  ZeroAndDigits = Digits + MOST_DIGITS,
  /** See `dateForm`. */
  Date = ZeroAndDigits + MOST_DIGITS,
}

/** The layouts of dates. To each of the first three, add the index of the separator in `-/.`. */
export enum DateLayout {
  YearFirst = 0,
  YearLast = 3,
  ShortYearLast = 6,
  DayAndMonthName = 9,
  MonthNameAndDay,
  Count,
}

/** Under which order of day and month a date exists. */
export enum DateReading {
  Any,
  DayFirst,
  MonthFirst,
  None,
  Count,
}

export const FORM_COUNT: number = Form.Date + DateLayout.Count * DateReading.Count;

// A marked form is a form to which some of these marks are added.
export const HAS_NON_ASCII = 0x100;
export const HAS_SPACE_BEFORE = 0x200;
export const HAS_SPACE_AFTER = 0x400;

export function withoutMarks(markedForm: number): Form {
  return markedForm & 0xff;
}

export function dateForm(layout: DateLayout, reading: DateReading): Form {
  return Form.Date + layout * DateReading.Count + reading;
}

export function formsFrom(first: Form, count: number): Form[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

/** The forms of numbers with a decimal sign, or with a separator that may be one. */
export const FRACTION_FORMS: readonly Form[] = formsFrom(Form.Point, Form.GroupedWithSpace - Form.Point);

/** A coarser class than the form. */
export enum Kind {
  None,
  Text,
  Number,
  Date,
  Count,
}

/** Whether the form is that of text which could be a name or a category. */
export function isShortText(form: Form): boolean {
  return form >= Form.Text && form <= Form.Utf7;
}

export const VALUE_KINDS: readonly Kind[] = [Kind.Text, Kind.Number, Kind.Date];

/** Whether the form is that of a number or a date. */
export function isTypedForm(form: Form): boolean {
  return form >= Form.OtherNumber;
}

export function kindOf(form: Form): Kind {
  if (isTypedForm(form)) return form >= Form.Date ? Kind.Date : Kind.Number;
  return form < Form.Text ? Kind.None : Kind.Text;
}

const formsByKind: Form[][] = [];

export function formsOfKind(kind: Kind): readonly Form[] {
  return (formsByKind[kind] ??= formsFrom(Form.Empty, FORM_COUNT).filter(
    (form) => kindOf(form) === kind && form !== Form.SpaceBefore && form !== Form.SpaceAfter,
  ));
}

export const KIND_NAMES: readonly { one: string; many: string }[] = [
  { one: 'no value', many: 'empty' },
  { one: 'text', many: 'text' },
  { one: 'a number', many: 'numbers' },
  { one: 'a date', many: 'dates' },
];

/** A value with more words is prose, where spaces and letter case carry no meaning. */
export const MOST_WORDS_IN_NAME = 8;
