import { quoted } from '../../common/visible-text';
import type { SqlType } from '../sql-model';
import { type Catalog, findAll, type Table, type WrittenType } from './catalog';
import { refuseAt } from './syntax';
import { builtInType } from './type-names';

export interface ResolvedType {
  type: SqlType;
  /** The domains that it goes through, from the column's own to the innermost. For an array, they are those of its items. */
  domains: Table[];
  /** The name that is neither declared nor known, if there is one. */
  unknownName?: string;
}

/** Follows a type's name through the enums and the domains that are declared. `start` is the place for an error. */
export function resolveType(
  written: WrittenType | undefined,
  catalog: Catalog,
  start: number,
  outer: Table[] = [],
): ResolvedType {
  if (!written) return { type: { kind: 'text' }, domains: outer };
  const builtIn = builtInType(written, catalog.dialect, start);
  const declared = written.path.length > 0 ? findAll(catalog.types, written.path).at(0) : undefined;
  let resolved: ResolvedType;
  if (!declared)
    resolved = { type: builtIn ?? { kind: 'unknown' }, domains: outer, ...(!builtIn && { unknownName: written.name }) };
  else if ('labels' in declared) resolved = { type: { kind: 'enum', labels: declared.labels }, domains: outer };
  else {
    const { domain } = declared;
    if (domain.fault) throw domain.fault;
    // A domain may have the name of the type that it is based on.
    if (!outer.includes(domain)) resolved = resolveType(domain.columns[0].type, catalog, start, [...outer, domain]);
    else
      resolved = {
        type: builtIn ?? refuseAt({ start }, `The domain ${quoted(written.name)} is based on itself.`),
        domains: outer,
      };
  }
  return written.isArray && resolved.type.kind !== 'array'
    ? { ...resolved, type: { kind: 'array', item: resolved.type } }
    : resolved;
}
