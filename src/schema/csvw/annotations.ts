// Common properties and notes hold a small part of JSON-LD. Nothing in them is checked against the data.

import { isPlainObject } from '../../common/plain-object';
import type { DescriptorNode } from '../descriptor/descriptor-node';
import { DATATYPE_NAMES } from './datatypes';

/** The classes that the CSVW context names without a prefix. */
const CLASS_TERMS = [
  ...['Cell', 'Column', 'Datatype', 'Dialect', 'Direction', 'ForeignKey', 'JSON', 'NumericFormat', 'Row', 'Schema'],
  ...['Table', 'TableGroup', 'TableReference', 'Template', 'Transformation', 'uriTemplate'],
];
const DEEPEST = 100;

/** The syntax of BCP 47, but for the order of the later parts. */
export function isLanguageTag(value: unknown): value is string {
  return typeof value === 'string' && /^([a-z]{2,8}|[ix](?=-))(-[a-z\d]{1,8}){0,20}$/i.test(value);
}

/** Whether a key is a prefixed name, such as `dc:title`, or an absolute URL. */
export const isCommonProperty = (key: string): boolean => /^[a-z][\w+.-]*:\S/i.test(key);

export function refuseBlankNode(node: DescriptorNode): void {
  if (typeof node.value === 'string' && node.value.startsWith('_:'))
    node.fail('must not be a blank node, which starts with "_:".');
}

function checkType(node: DescriptorNode): void {
  refuseBlankNode(node);
  const type = node.string();
  if (![...CLASS_TERMS, ...DATATYPE_NAMES].includes(type) && (!isCommonProperty(type) || /\s/.test(type)))
    node.fail('must be a term of CSVW, a prefixed name such as "schema:Place", or an absolute URL.');
}

function checkValueObject(node: DescriptorNode, keys: string[]): void {
  const others = keys.filter((key) => key !== '@value');
  const stray = others.find((key) => key !== '@type' && key !== '@language');
  if (stray) node.get(stray).fail('is not allowed beside "@value".');
  if (others.length > 1) node.fail('must not have both "@type" and "@language".');
  const [value, type, language] = ['@value', '@type', '@language'].map((key) => node.get(key));
  if (typeof value.value === 'object') value.fail('must be a string, a number, true or false.');
  if (!type.isAbsent) checkType(type);
  if (!language.isAbsent && !isLanguageTag(language.value)) language.fail('must be a language tag, such as "en".');
}

/** Throws for JSON-LD that the standard forbids in the value of a common property or a note. */
export function checkAnnotation(node: DescriptorNode, depth: number = 0): void {
  if (depth > DEEPEST) node.fail('is nested too deeply.');
  if (Array.isArray(node.value)) return node.items().forEach((item) => checkAnnotation(item, depth + 1));
  if (!isPlainObject(node.value)) return;
  const keys = Object.keys(node.value);
  if (keys.includes('@value')) return checkValueObject(node, keys);
  for (const key of keys) {
    const child = node.get(key);
    if (key === '@type') (Array.isArray(child.value) ? child.items() : [child]).forEach(checkType);
    else if (key === '@id' && typeof child.value !== 'string') child.fail('must be a string.');
    else if (key === '@id') refuseBlankNode(child);
    else if (key === '@language') child.fail('is allowed only beside "@value".');
    else if (key.startsWith('@')) child.fail('is not allowed here. Only "@id", "@type", "@value" and "@language" are.');
    else checkAnnotation(child, depth + 1);
  }
}
