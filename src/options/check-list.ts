import type { CheckOptions, GivenCheck } from '../checks/options';
import { didYouMean } from '../common/nearest';
import { isPlainObject } from '../common/plain-object';
import { quoted } from '../common/visible-text';
import { LEVEL } from './rule-levels';
import { BadValue, type Origin, refuse, type ValueType } from './values';

const PROPERTIES = {
  check: { type: 'string', description: 'an expression, as in an SQL CHECK' },
  name: { type: 'string', minLength: 1, description: 'what findings and baselines call the check' },
  message: { type: 'string', minLength: 1, description: 'what a finding says; {qty} is the value in that column' },
  level: LEVEL.jsonSchema,
};

const isContent = (value: unknown): boolean =>
  typeof value === 'string' || (typeof value === 'object' && value !== null && 'byteLength' in value);

function readItem(given: unknown, origin: Origin): GivenCheck {
  if (typeof given === 'string') return given;
  if (!isPlainObject(given) || typeof given.check !== 'string')
    throw new BadValue('each must be an expression, or an object that has one under "check".');
  const keys = [...Object.keys(PROPERTIES), ...(origin === 'library' ? ['files'] : [])];
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray !== undefined) throw new BadValue(`a check has no key ${quoted(stray)}.${didYouMean(stray, keys)}`);
  const { name, message, level, files = {} } = given;
  if ([name, message].some((text) => text !== undefined && (typeof text !== 'string' || text === '')))
    throw new BadValue('the name and the message of a check must be texts that are not empty.');
  if (!isPlainObject(files) || !Object.values(files).every(isContent))
    throw new BadValue('the files of a check must map each path to a string or to bytes.');
  const check = given as object as CheckOptions;
  try {
    return level === undefined ? check : { ...check, level: LEVEL.read(level, origin) };
  } catch (error) {
    throw new BadValue(`the level of a check ${(error as BadValue).message}`);
  }
}

/** The expressions themselves are read with the settings. */
export const CHECK_LIST: ValueType<readonly GivenCheck[]> = {
  read(given, origin) {
    if (!Array.isArray(given)) return refuse('a list of checks', given);
    const checks = Array.from(given, (item) => readItem(item, origin));
    const names = checks.flatMap((each) => (typeof each === 'string' ? [] : (each.name ?? [])));
    const repeated = names.find((name, index) => names.indexOf(name) < index);
    if (repeated !== undefined) throw new BadValue(`two checks have the name ${quoted(repeated)}.`);
    return checks;
  },
  isRepeatable: true,
  jsonSchema: {
    type: 'array',
    items: {
      anyOf: [
        PROPERTIES.check,
        { type: 'object', properties: PROPERTIES, required: ['check'], additionalProperties: false },
      ],
    },
  },
};
