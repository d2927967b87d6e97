/** Thrown for an option that is unknown, or whose value cannot be used. */
export class OptionError extends Error {
  override readonly name: string = 'OptionError';

  constructor(
    /** The option's name, followed by the place inside it where there is one: `schema.fields[2].type`. */
    readonly option: string,
    /** What is wrong with it, without its name. */
    readonly reason: string,
  ) {
    super(`${option}: ${reason}`);
  }
}
