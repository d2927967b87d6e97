import { compileSchema, isCompiled, type Schema } from '../checks/compile';
import { readModel } from './read-model';

export type { Field, ForeignKey, Schema } from '../checks/compile';

/**
 * Reads a Table Schema and builds its checks. Throws an `OptionError` that names the first place where it is malformed.
 * A schema that is compiled already, as those of a data package are, is returned as it is.
 */
export function readSchema(descriptor: object, place: string = 'schema'): Schema {
  return isCompiled(descriptor) ? descriptor : compileSchema(readModel(descriptor, place));
}
