import type Ajv from 'ajv';
import { visible } from '../../common/visible-text';
import { compileSearchPattern } from './pattern';

export interface JsonSchemaCheck {
  /** Why a JSON text fails, or undefined if it passes. */
  errorIn(json: string): string | undefined;
  /** The parts of the schema that will not be checked. */
  warnings: string[];
}

/** Draft 7, unless the schema names a later one. */
function validatorFor(draft: string): typeof Ajv {
  if (draft.includes('2020-12')) return (require('ajv/dist/2020') as { default: typeof Ajv }).default;
  if (draft.includes('2019-09')) return (require('ajv/dist/2019') as { default: typeof Ajv }).default;
  return (require('ajv') as { default: typeof Ajv }).default;
}

/** Throws if the schema is malformed. */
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
  return {
    errorIn: (json) =>
      validate(JSON.parse(json)) ? undefined : visible(ajv.errorsText(validate.errors, { dataVar: 'value' })),
    warnings,
  };
}
