/** What a schema asks at the place of a finding, as data, so that a product can word the finding itself. */
export interface BrokenConstraint {
  /** Table Schema's name for it, such as `minimum`, `enum` or `type`, whatever the schema's language. */
  name: string;
  /** What the schema gives for it, such as `1` or a list of the allowed values. */
  limit: unknown;
}
