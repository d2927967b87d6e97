import { quoted } from '../../../common/visible-text';
import { listed } from '../../../common/wording';
import { isEmail, USUAL_EMAIL_PATTERN } from '../../../values/email';
import type { BooleanModel, StringModel } from '../../model';
import type { FieldType } from './field-type';

const FORMATS = {
  default: ['text', (): boolean => true],
  email: ['an email address', isEmail],
  uri: ['a URI with a scheme', (text: string): boolean => /^[a-z][a-z\d+.-]*:[^\s<>"]+$/i.test(text)],
  binary: ['base64', (text: string): boolean => text.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(text)],
  uuid: ['a UUID', (text: string): boolean => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)],
} as const;

const USUAL_PATTERNS: Partial<Record<StringModel['format'], string>> = {
  email: USUAL_EMAIL_PATTERN,
  uri: 'https?://[!#-;=?-~]+',
  uuid: '[\\da-fA-F]{8}(-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}',
};

function countCodePoints(text: string): number {
  return text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
}

export function stringType({ format }: StringModel): FieldType {
  const [expected, test] = FORMATS[format];
  return {
    expected,
    cast: (text) => (test(text) ? text : undefined),
    length: { of: countCodePoints, unit: 'character' },
    quickForm: format === 'default' ? 'text' : undefined,
    usualPattern: USUAL_PATTERNS[format],
  };
}

export const anyType: FieldType = {
  expected: 'text',
  cast: (text) => text,
  castJson: (value) => JSON.stringify(value),
  length: { of: countCodePoints, unit: 'character' },
  quickForm: 'text',
};

export function booleanType({ trueValues, falseValues }: BooleanModel): FieldType {
  const all = [...trueValues, ...falseValues];
  return {
    expected: 'a boolean',
    cast: (text) => (all.includes(text) ? String(trueValues.includes(text)) : undefined),
    castJson: (value) => (typeof value === 'boolean' ? String(value) : undefined),
    hint: () => `Use ${listed(all.map(quoted), 'or')}; or add this spelling to "trueValues" or "falseValues".`,
    quickForm: all,
  };
}
