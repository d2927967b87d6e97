import type Ajv from 'ajv';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { compileRegExp, regExpFault } from '../checks/regexp';
import { loadFormats } from './formats';
import { type JsonSchema, type Subschema, UNCHECKED } from './keywords';
import type { Draft } from './plain-schema';

const AJV_CLASSES: Record<Draft, () => { default: typeof Ajv }> = {
  '4': () => require('ajv-draft-04'),
  '7': () => require('ajv'),
  '2019-09': () => require('ajv/dist/2019'),
  '2020-12': () => require('ajv/dist/2020'),
};

/** Compiling the schema of a draft takes longer than all else, so it is done once. */
const draftCheckers = new Map<Draft, Ajv>();

/** ajv compiles a schema to JavaScript, which a page's security policy or a flag of Node can forbid. */
export function canGenerateCode(): boolean {
  try {
    return new Function('return true')() as boolean;
  } catch {
    return false;
  }
}

/** What the draft's own schema finds wrong with a schema. */
export function faultsOfSchema(schema: JsonSchema, draft: Draft): ErrorObject[] {
  const ajv =
    draftCheckers.get(draft) ?? new (AJV_CLASSES[draft]().default)({ strict: false, logger: false, verbose: true });
  draftCheckers.set(draft, ajv);
  return typeof schema === 'boolean' || ajv.validateSchema(schema) ? [] : (ajv.errors ?? []);
}

/** A double's shortest digits as a whole number, and the power of ten that they are multiplied by. */
function decimalOf(value: number): [digits: bigint, power: number] {
  const [mantissa, exponent] = value.toExponential().split('e');
  return [BigInt(mantissa.replace('.', '')), Number(exponent) - (mantissa.split('.')[1]?.length ?? 0)];
}

/** ajv divides doubles, and so finds that 19.99 is not a multiple of 0.01. */
function isMultiple(step: number, value: number): boolean {
  if (!Number.isFinite(value)) return false;
  const [[digits, power], [stepDigits, stepPower]] = [decimalOf(value), decimalOf(step)];
  const least = Math.min(power, stepPower);
  return (digits * 10n ** BigInt(power - least)) % (stepDigits * 10n ** BigInt(stepPower - least)) === 0n;
}

/** Runs any part of one plain schema on ajv. */
export class Validators {
  /** What a part that cannot be checked says of every value. */
  assumption: boolean = true;
  /** Set when such a part is reached. */
  hasAssumed: boolean = false;
  private readonly ajv: Ajv;
  private readonly compiled = new Map<JsonSchema, ValidateFunction>();

  constructor(definitions: Record<string, JsonSchema>, draft: Draft) {
    const assume = (): boolean => ((this.hasAssumed = true), this.assumption);
    const regExp = (pattern: string): { test(text: string): boolean; toString(): string } => ({
      test: regExpFault(pattern) ? assume : compileRegExp(pattern),
      toString: () => pattern,
    });
    this.ajv = new (AJV_CLASSES[draft]().default)({
      strict: false,
      logger: false,
      meta: false,
      validateSchema: false,
      allErrors: true,
      verbose: true,
      messages: false,
      // A column may be named `constructor`.
      ownProperties: true,
      formats: loadFormats(),
      code: { regExp: Object.assign(regExp, { code: 're2js' }) },
    });
    this.ajv.removeKeyword('multipleOf');
    this.ajv.addKeyword({ keyword: 'multipleOf', type: 'number', errors: false, validate: isMultiple });
    this.ajv.addKeyword({ keyword: UNCHECKED, errors: false, validate: assume });
    for (const [name, schema] of Object.entries(definitions))
      this.ajv.addSchema(typeof schema === 'boolean' ? { allOf: [schema] } : schema, name);
  }

  errorsOf(schema: JsonSchema, value: unknown): ErrorObject[] {
    let validate = this.compiled.get(schema);
    if (!validate) this.compiled.set(schema, (validate = this.ajv.compile(schema as Subschema)));
    return validate(value) ? [] : (validate.errors ?? []);
  }
}
