import { safeJson } from '../../common/visible-text';
import type { InferredField, InferredSchema } from '../inferred-schema';
import { Inference, type WrittenSchema } from './inference';
import { TypeEvidence } from './type-evidence';

/** Infers a Table Schema. */
export class SchemaInference extends Inference<TypeEvidence> {
  get schema(): InferredSchema {
    return {
      $schema: 'https://datapackage.org/profiles/2.0/tableschema.json',
      fields: this.names().map((name, index) => this.describe(name, index)),
    };
  }

  written(): WrittenSchema {
    const { schema } = this;
    const notes = schema.fields.flatMap(({ name, description }): WrittenSchema['notes'] =>
      description ? [[name, description]] : [],
    );
    return { text: `${safeJson(schema, 2)}\n`, notes };
  }

  protected startColumn(): TypeEvidence {
    return new TypeEvidence();
  }

  private describe(name: string, index: number): InferredField {
    const field = this.types[index].describe(name, this.table.syntax.delimiter);
    const constraints = this.constraints[index]?.constraintsFor(field);
    return constraints ? { ...field, constraints } : field;
  }
}
