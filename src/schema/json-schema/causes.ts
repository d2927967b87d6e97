// ajv lists an error for each branch of a choice that fails, and then one for the choice. This finds the causes in that list.

import type { ErrorObject } from 'ajv';
import { isPlainObject } from '../../common/plain-object';
import type { JsonSchema } from './keywords';
import type { Validators } from './validators';

export interface Cause {
  error: ErrorObject;
  /** The keys that lead from the row to the value that is at fault. The first is a column's name. */
  path: string[];
  /** For a rule that holds only under a condition on the row, the `if` of that condition. */
  condition?: unknown;
  /** For a choice of which no branch was plainly meant, the causes in each branch. */
  branches?: Cause[][];
}

const LISTING_KEYWORDS = ['const', 'enum'];

function pathOf({ instancePath }: ErrorObject, outer: readonly string[]): string[] {
  const steps = instancePath.split('/').slice(1);
  return [...outer, ...steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))];
}

/** A branch was not meant if the value has another type, or if a column such as `kind` has another of the listed values. */
function meantBranches(branches: Cause[][], depth: number): Cause[][] {
  const isRuledOut = ({ error: { keyword }, path }: Cause): boolean =>
    path.length === depth ? keyword === 'type' : path.length === depth + 1 && LISTING_KEYWORDS.includes(keyword);
  return branches.filter((causes) => !causes.some(isRuledOut));
}

/** If one column rules out every branch by its listed values, the cause in each branch that is about this column. */
function sharedListing(branches: Cause[][], depth: number): Cause[][] | undefined {
  const listings = branches.map((causes) =>
    causes.filter(({ error, path }) => path.length === depth + 1 && LISTING_KEYWORDS.includes(error.keyword)),
  );
  const name = listings[0]
    ?.map(({ path }) => path[depth])
    .find((each) => listings.every((causes) => causes.some(({ path }) => path[depth] === each)));
  return name === undefined ? undefined : listings.map((causes) => causes.filter(({ path }) => path[depth] === name));
}

export function causesOf(
  schema: JsonSchema,
  value: unknown,
  validators: Validators,
  outer: readonly string[] = [],
): Cause[] {
  const errors = validators.errorsOf(schema, value).slice();
  const causes: Cause[] = [];
  for (let error = errors.pop(); error; error = errors.pop()) {
    const { keyword, data, params, parentSchema } = error;
    const path = pathOf(error, outer);
    /** Takes the errors that some inner schemas have added to the list, and returns the causes in each. */
    const take = (schemas: JsonSchema[]): Cause[][] => {
      for (const inner of schemas) errors.length = Math.max(0, errors.length - validators.errorsOf(inner, data).length);
      return schemas.map((inner) => causesOf(inner, data, validators, path));
    };
    if (keyword === 'if' && isPlainObject(parentSchema)) {
      const [inner] = take([parentSchema[params.failingKeyword as string] as JsonSchema]);
      causes.push(
        ...inner.map((cause) => (path.length > 0 ? cause : { condition: parentSchema.if, ...cause })).reverse(),
      );
    } else if (keyword === 'anyOf' || keyword === 'oneOf') {
      const passing = params.passingSchemas as number[] | null | undefined;
      // ajv tries no branch after the second that passes.
      const branches = take((error.schema as JsonSchema[]).slice(0, passing ? passing[1] : undefined));
      const meant = passing ? [] : meantBranches(branches, path.length);
      const shared = passing || meant.length > 0 ? undefined : sharedListing(branches, path.length);
      if (meant.length === 1) causes.push(...meant[0].reverse());
      else if (shared)
        causes.push({ error: { ...error, data: shared[0][0].error.data }, path: shared[0][0].path, branches: shared });
      else causes.push({ error, path, ...(!passing && { branches: meant.length > 0 ? meant : branches }) });
    } else if (error.propertyName === undefined) {
      // The errors of single items are no faults where only one item must fit.
      while (keyword === 'contains' && errors.at(-1)?.schemaPath.startsWith(`${error.schemaPath}/`)) errors.pop();
      causes.push({ error, path });
    }
  }
  return causes.reverse();
}
