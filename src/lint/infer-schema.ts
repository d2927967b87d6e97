import { type Input, pieceOf } from '../input/source';
import type { Inference, SchemaInference } from '../schema/inference';
import type { InferredSchema } from '../schema/inferred-schema';
import { TableReader } from '../table/table-reader';
import type { LintOptions, AsArgument } from '../options/table';
import { resolveSettings, type Settings } from './settings';

/** Settings and a consumer with which a table reader infers a Table Schema, or with `isSql`, a `CREATE TABLE`. */
export function startInferring(settings: Settings): [Settings, SchemaInference];
export function startInferring(settings: Settings, isSql: boolean): [Settings, Inference];
export function startInferring(settings: Settings, isSql: boolean = false): [Settings, Inference] {
  const { SchemaInference, SqlInference } = require('../schema/inference') as typeof import('../schema/inference');
  // A record that fails a check still shows the types of its columns.
  const rules = settings.rules.filter(({ reportsAs }) => !reportsAs);
  // A schema takes the first record for the header unless told otherwise, so inference must too.
  return [
    { ...settings, header: settings.header ?? true, schema: undefined, rules },
    new (isSql ? SqlInference : SchemaInference)(settings.withConstraints),
  ];
}

/** A starting Table Schema from all of a file's values. Records with structural errors are left out. */
export function inferSchema(input: Input, options: AsArgument<LintOptions> = {}): InferredSchema {
  const [settings, inference] = startInferring(resolveSettings(options));
  const reader = new TableReader(settings, inference);
  reader.write(pieceOf(input));
  reader.end();
  return inference.schema;
}
