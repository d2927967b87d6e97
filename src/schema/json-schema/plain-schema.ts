// ajv gets a copy of the schema that has only keywords which it can run, and whose references are plain names.
// So any part of the copy can be compiled alone, and whatever was left out has a notice.

import { isPlainObject } from '../../common/plain-object';
import { quoted } from '../../common/visible-text';
import { regExpFault } from '../checks/regexp';
import type { DescriptorNode } from '../descriptor/descriptor-node';
import type { Notices } from '../descriptor/notices';
import { misspeltWord } from '../descriptor/spelling';
import type { RowSchemaModel } from '../model';
import type { Documents } from './documents';
import { EMPTY_FORMATS, FORMAT_NOUNS } from './formats';
import {
  FOREIGN_KEYWORDS,
  type JsonSchema,
  KEY_KEYWORDS,
  LATER_KEYWORDS,
  REFERENCE_KEYWORDS,
  SCHEMA_KEYWORDS,
  SCHEMA_MAP_KEYWORDS,
  type Subschema,
  UNCHECKED,
  VALUE_KEYWORDS,
} from './keywords';

export type Draft = RowSchemaModel['draft'];

const CHECKING_KEYWORDS = [...SCHEMA_KEYWORDS, ...SCHEMA_MAP_KEYWORDS, ...VALUE_KEYWORDS];
/** Common annotations that are one letter from a keyword. */
const LOOK_ALIKES = ['types', 'item', 'formats', 'note', 'cost'];
const RULE = 'schema-constraint';

/** Draft 7 takes all that draft 6 has. Without `$schema`, the draft is the latest that has the schema's forms. */
export function draftOf(root: DescriptorNode): Draft {
  const node = root.get('$schema');
  const named = /draft-?0?(\d)\b|2019-09|2020-12/.exec(node.string(''));
  if (named && Number(named[1]) < 4) node.fail('drafts before 4 are not supported.');
  if (named) return named[1] === undefined ? (named[0] as Draft) : named[1] < '6' ? '4' : '7';
  const text = JSON.stringify(root.value);
  return /"exclusiveM(in|ax)imum":(true|false)/.test(text) ? '4' : text.includes('"items":[') ? '2019-09' : '2020-12';
}

export class PlainSchema {
  /** The whole schema is the first. A `$ref` in the copy is the name of one. */
  readonly definitions: Record<string, JsonSchema> = {};
  /** Where each object of the copy stands in the schema. */
  readonly sources = new Map<unknown, DescriptorNode>();
  private readonly names = new Map<unknown, string>();

  constructor(
    root: DescriptorNode,
    private readonly draft: Draft,
    private readonly documents: Documents,
    private readonly notices: Notices,
  ) {
    this.define(root);
  }

  private define(node: DescriptorNode): string {
    const known = this.names.get(node.value);
    if (known) return known;
    const name = `part-${this.names.size}`;
    this.names.set(node.value, name);
    if (typeof node.value !== 'boolean') node.object();
    // The entry is made first, so that the whole schema comes before its parts.
    this.definitions[name] = true;
    this.definitions[name] = this.copy(node) as JsonSchema;
    return name;
  }

  /** A value that is no schema is kept, so that ajv names it. */
  private copy(node: DescriptorNode): unknown {
    if (Array.isArray(node.value)) return node.items().map((item) => this.copy(item));
    if (!isPlainObject(node.value)) return node.value;
    const copy: Subschema = {};
    this.sources.set(copy, node);
    for (const key of Object.keys(node.value)) {
      const entry = REFERENCE_KEYWORDS.includes(key) ? this.copyReference(node, key) : this.copyKeyword(node, key);
      Object.assign(copy, entry);
    }
    return copy;
  }

  private copyReference(owner: DescriptorNode, key: string): Subschema {
    const target = this.documents.targetOf(owner, key);
    if (typeof target !== 'string') return { $ref: this.define(target) };
    this.notices.add(owner.get(key), ...this.documents.files.whyMissing(target));
    return { [UNCHECKED]: true };
  }

  private copyKeyword(owner: DescriptorNode, key: string): Subschema | undefined {
    const node = owner.get(key);
    const { value } = node;
    if (!this.isRun(owner, key)) return undefined;
    if (key === 'pattern' && typeof value === 'string' && !this.canRun(value, node)) return { [UNCHECKED]: true };
    if (key === 'enum' && node.isEmpty) node.fail('must list at least one value.');
    if (SCHEMA_KEYWORDS.includes(key)) return { [key]: this.copy(node) };
    if (!SCHEMA_MAP_KEYWORDS.includes(key) || !isPlainObject(value)) return { [key]: value };
    const names = Object.keys(value);
    if (names.includes('__proto__'))
      this.notices.add(node.get('__proto__'), 'ajv passes over this name', 'Rename the column.');
    if (key === 'patternProperties') for (const name of names) this.canRun(name, node.get(name));
    return { [key]: Object.fromEntries(names.map((name) => [name, this.copy(node.get(name))])) };
  }

  private canRun(pattern: string, node: DescriptorNode): boolean {
    const fault = regExpFault(pattern);
    if (fault?.isMalformed) node.fail(`${fault.reason.replace(/^it /, '')}.`);
    if (fault)
      this.notices.add(
        node,
        fault.reason,
        'Rewrite the pattern, or split it into several with "allOf" and "not".',
        RULE,
      );
    return !fault;
  }

  /** Whether the copy keeps a keyword. One that seems to ask for a check and is not kept gets a notice. */
  private isRun(owner: DescriptorNode, key: string): boolean {
    const node = owner.get(key);
    const skip = (reason: string, help: string, rule: string = RULE): false => (
      this.notices.add(node, reason, help, rule),
      false
    );
    if (key === 'errorMessage' || KEY_KEYWORDS.includes(key)) return true;
    // OpenAPI's keyword has no meaning without a type.
    if (key === 'nullable') return node.value === true && !owner.get('type').isAbsent;
    if (key === 'format' && typeof node.value === 'string' && !Object.hasOwn(FORMAT_NOUNS, node.value))
      return (
        !EMPTY_FORMATS.includes(node.value) &&
        skip(`the format ${quoted(node.value)} is not known`, 'Say the same with "pattern".', 'schema-type')
      );
    const isTooNew =
      this.draft === '2019-09' ? key === 'prefixItems' : this.draft !== '2020-12' && LATER_KEYWORDS.includes(key);
    if (isTooNew) return skip(`draft ${this.draft} has no such keyword`, 'Name draft 2020-12 in "$schema".');
    if (key === 'additionalItems' && this.draft === '2020-12') return false;
    if (CHECKING_KEYWORDS.includes(key)) return true;
    if (node.isEmpty || node.value === false || LOOK_ALIKES.includes(key)) return false;
    if (key === 'dynamicEnum')
      return skip(
        'it is a keyword of qsv',
        `Look the values up with a check, such as: code IN (SELECT code FROM 'codes.csv').`,
      );
    if (FOREIGN_KEYWORDS.includes(key))
      return skip('it is not part of JSON Schema', 'Run the tool that it was written for.');
    const meant = misspeltWord(key, CHECKING_KEYWORDS);
    return (
      meant !== undefined &&
      owner.get(meant).isAbsent &&
      skip('JSON Schema has no such keyword', `Did you mean "${meant}"?`)
    );
  }
}
