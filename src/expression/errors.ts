/** A range of an expression's source text, in UTF-16 code units. */
export interface Place {
  start: number;
  end: number;
}

/** A mistake in the expression itself. It is found before any record is read. */
export class ExpressionError extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}

/**
 * Thrown when a value cannot take part in an operation, as in `'many' > 0`. It is not an `Error`, because a file can
 * have millions of such values and a stack trace is slow to make.
 */
export class UnusableValue {
  constructor(
    /** A clause without a full stop. */
    readonly reason: string,
    /** The text that is not of the type that was needed, if that is the reason. */
    readonly text?: string,
  ) {}
}

export function unusable(reason: string): never {
  throw new UnusableValue(reason);
}
