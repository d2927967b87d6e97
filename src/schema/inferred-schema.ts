/** What `withConstraints` adds to a field. */
export interface InferredConstraints {
  required?: boolean;
  unique?: boolean;
  enum?: string[];
}

/** A field of a schema from `inferSchema`. */
export interface InferredField {
  name: string;
  type: string;
  format?: string;
  decimalChar?: string;
  groupChar?: string;
  /** False if the numbers have a sign of currency or percent. */
  bareNumber?: boolean;
  missingValues?: string[];
  constraints?: InferredConstraints;
  /** Says what a person must decide, where the data could not. */
  description?: string;
}

/** A Table Schema from `inferSchema`. */
export interface InferredSchema {
  $schema: string;
  fields: InferredField[];
}
