import { type Input, pieceOf } from '../input/source';
import type { Inference } from '../schema/inference';
import type { InferredSchema } from '../schema/inferred-schema';
import { Linter } from './linter';
import type { LintOptions } from '../options/table';
import { resolveSettings, type Settings } from './settings';

export function startInferring(settings: Settings): { linter: Linter; inference: Inference } {
  const inference = new (require('../schema/inference') as typeof import('../schema/inference')).Inference();
  // A schema takes the first record for the header unless told otherwise, so inference must too.
  return {
    inference,
    linter: new Linter({ ...settings, header: settings.header ?? true }, { valueReader: inference }),
  };
}

/** A starting Table Schema from all of a file's values. Records with structural errors are left out. */
export function inferSchema(input: Input, options: LintOptions = {}): InferredSchema {
  const { linter, inference } = startInferring(resolveSettings(options));
  linter.write(pieceOf(input));
  linter.end();
  return inference.schema;
}
