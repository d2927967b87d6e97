// The only module that names the front ends, so a bundle that leaves them out needs to replace only this one.

import { OptionError } from '../common/option-error';
import type { FrontEnd } from './front-end';
import { LANGUAGE_TITLES, type SchemaLanguage } from './language';

type OtherLanguage = Exclude<SchemaLanguage, 'table-schema'>;

/** Each is `require('./NAME/entry')`, which the build keeps apart as `dist/schema-NAME.js`. */
const LOADERS: Partial<Record<OtherLanguage, () => { frontEnd: FrontEnd }>> = {
  sql: () => require('./sql/entry') as typeof import('./sql/entry'),
  csvw: () => require('./csvw/entry') as typeof import('./csvw/entry'),
  'json-schema': () => require('./json-schema/entry') as typeof import('./json-schema/entry'),
};

/** `place` names the schema in an error. */
export function loadFrontEnd(language: OtherLanguage, place: string = 'schema'): FrontEnd {
  const load = LOADERS[language];
  if (!load) throw new OptionError(place, `is ${LANGUAGE_TITLES[language]}, which is not supported.`);
  return load().frontEnd;
}
