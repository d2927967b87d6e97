export type { Inference } from './inference';
export { SqlInference } from './sql';
export { SchemaInference } from './table-schema';
