import type Ajv from 'ajv';
import { visible } from '../common/visible-text';
import type { DescriptorNode } from './descriptor-node';
import { compileSearchPattern } from './pattern';

/** Draft 7, unless the schema names a later one. */
function validatorFor(draft: string): typeof Ajv {
  if (draft.includes('2020-12')) return (require('ajv/dist/2020') as { default: typeof Ajv }).default;
  if (draft.includes('2019-09')) return (require('ajv/dist/2019') as { default: typeof Ajv }).default;
  return (require('ajv') as { default: typeof Ajv }).default;
}

/** Returns a test that says why a JSON text fails. `notice` hears of the parts of the schema that will not be checked. */
export function compileJsonSchema(
  node: DescriptorNode,
  notice: (message: string) => void,
): (json: string) => string | undefined {
  const Validator = validatorFor(node.get('$schema').string(''));
  const warn = (message: unknown): void =>
    notice(`${node.path}: ${visible(String(message).replace(/^strict mode: /, ''))}.`);
  const ajv = new Validator({
    strict: false,
    logger: { log: warn, warn, error: warn },
    code: { regExp: Object.assign((pattern: string) => compileSearchPattern(pattern), { code: 're2js' }) },
  });
  try {
    const validate = ajv.compile(node.object());
    return (json) =>
      validate(JSON.parse(json)) ? undefined : visible(ajv.errorsText(validate.errors, { dataVar: 'value' }));
  } catch (error) {
    return node.fail(`cannot be used: ${(error as Error).message}.`);
  }
}
