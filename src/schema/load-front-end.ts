// The only module that names the front ends, so a bundle that leaves them out needs to replace only this one.

import type { FrontEnd } from './front-end';
import type { SchemaLanguage } from './language';

type OtherLanguage = Exclude<SchemaLanguage, 'table-schema'>;

/** Each is `require('./NAME/entry')`, which the build keeps apart as `dist/schema-NAME.js`. */
const LOADERS: Record<OtherLanguage, () => { frontEnd: FrontEnd }> = {
  sql: () => require('./sql/entry') as typeof import('./sql/entry'),
  csvw: () => require('./csvw/entry') as typeof import('./csvw/entry'),
  'json-schema': () => require('./json-schema/entry') as typeof import('./json-schema/entry'),
};

/** `_place` names the schema in the error of `csv-lint/core`, which has no front ends. */
export function loadFrontEnd(language: OtherLanguage, _place?: string): FrontEnd {
  return LOADERS[language]().frontEnd;
}
