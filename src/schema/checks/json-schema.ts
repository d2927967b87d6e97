import type Ajv from 'ajv';
import { visible } from '../../common/visible-text';
import { compileSearchPattern } from './pattern';

export interface JsonSchemaCheck {
  /** Completes "The value ..." for a JSON text that fails. Undefined if it passes. */
  faultIn(json: string): string | undefined;
  /** The parts of the schema that will not be checked. */
  warnings: string[];
}

/** A well-formed schema that cannot be used, for a reason that has its own advice. */
export class UnusableJsonSchema extends Error {
  constructor(
    message: string,
    readonly help: string,
  ) {
    super(message);
  }
}

/** Draft 7, unless the schema names a later one. */
function validatorFor(draft: string): typeof Ajv {
  if (draft.includes('2020-12')) return (require('ajv/dist/2020') as { default: typeof Ajv }).default;
  if (draft.includes('2019-09')) return (require('ajv/dist/2019') as { default: typeof Ajv }).default;
  return (require('ajv') as { default: typeof Ajv }).default;
}

/** Throws if the schema is malformed or cannot be used. */
export function compileJsonSchema(schema: Record<string, unknown>): JsonSchemaCheck {
  const Validator = validatorFor(String(schema.$schema ?? ''));
  const warnings: string[] = [];
  const warn = (message: unknown): void => void warnings.push(visible(String(message).replace(/^strict mode: /, '')));
  const ajv = new Validator({
    strict: false,
    logger: { log: warn, warn, error: warn },
    code: { regExp: Object.assign((pattern: string) => compileSearchPattern(pattern), { code: 're2js' }) },
  });
  const validate = ajv.compile(schema);
  // Such a validator returns a promise, and linting does not wait.
  if (schema.$async) throw new UnusableJsonSchema('"$async" is not supported', 'Remove "$async".');
  try {
    // An empty value has no parts to descend into, so only a loop of references can overflow the stack.
    for (const empty of [{}, []]) validate(empty);
  } catch {
    throw new UnusableJsonSchema('it refers to itself without end', 'Remove the "$ref" that makes the loop.');
  }
  return {
    faultIn(json) {
      try {
        if (validate(JSON.parse(json))) return undefined;
      } catch (error) {
        // Some loops are reached only by some values. Also, ajv cannot compare objects that have a key "valueOf".
        const reason = error instanceof RangeError ? 'a "$ref" is followed too many times' : (error as Error).message;
        return `cannot be checked against its jsonSchema: ${visible(reason)}`;
      }
      return `does not fit its jsonSchema: ${visible(ajv.errorsText(validate.errors, { dataVar: 'value' }))}`;
    },
    warnings,
  };
}
