import { didYouMean } from '../../common/nearest';
import { OptionError } from '../../common/option-error';
import { isPlainObject } from '../../common/plain-object';
import { quoted } from '../../common/visible-text';
import { listed } from '../../common/wording';

/** A value in a descriptor with its path, so that every error can name the place. */
export class DescriptorNode {
  constructor(
    readonly value: unknown,
    readonly path: string,
  ) {}

  get isAbsent(): boolean {
    // YAML gives null for a key with nothing after it.
    return this.value === undefined || this.value === null;
  }

  get isEmpty(): boolean {
    return this.isAbsent || this.value === '' || (Array.isArray(this.value) && this.value.length === 0);
  }

  fail(reason: string): never {
    throw new OptionError(this.path, reason);
  }

  object(): Record<string, unknown> {
    return isPlainObject(this.value) ? this.value : this.expected('an object');
  }

  /** The keys of an absent object are absent. */
  get(key: string): DescriptorNode {
    const object = this.isAbsent ? {} : this.object();
    return new DescriptorNode(
      Object.hasOwn(object, key) ? object[key] : undefined,
      this.path ? `${this.path}.${key}` : key,
    );
  }

  items(): DescriptorNode[] {
    if (!Array.isArray(this.value)) this.expected('a list');
    return this.value.map((item, index) => new DescriptorNode(item, `${this.path}[${index}]`));
  }

  /** The items of a list that may be absent. */
  optionalItems(): DescriptorNode[] {
    return this.isAbsent ? [] : this.items();
  }

  /** A list, or the older form of one item without brackets. */
  oneOrMore(): DescriptorNode[] {
    const items = typeof this.value === 'string' ? [this] : this.items();
    return items.length > 0 ? items : this.fail('must not be empty.');
  }

  string(fallback?: string): string {
    const value = this.isAbsent ? fallback : this.value;
    return typeof value === 'string' ? value : this.expected('a string');
  }

  /** A string, or the text of a number or boolean that was written without quotes. */
  text(): string {
    return typeof this.value === 'number' || typeof this.value === 'boolean' ? String(this.value) : this.string();
  }

  boolean(fallback: boolean): boolean {
    const value = this.isAbsent ? fallback : this.value;
    return typeof value === 'boolean' ? value : this.expected('true or false');
  }

  count(): number {
    const value = typeof this.value === 'string' && /^\d+$/.test(this.value) ? Number(this.value) : this.value;
    return Number.isInteger(value) && Number(value) >= 0 ? Number(value) : this.expected('a whole number');
  }

  choice<Choice extends string>(choices: readonly Choice[], fallback: Choice): Choice {
    const value = this.string(fallback);
    if (choices.includes(value as Choice)) return value as Choice;
    return this.fail(
      `${quoted(value)} is not supported.${didYouMean(value, choices) || ` Use ${listed(choices, 'or')}.`}`,
    );
  }

  /** The keys of an object that may be absent, without those that have no value. */
  keys(): string[] {
    return this.isAbsent ? [] : Object.keys(this.object()).filter((key) => !this.get(key).isAbsent);
  }

  /** The `value` of `{ value, label }`, or the node itself. */
  unlabelled(): DescriptorNode {
    return isPlainObject(this.value) ? this.get('value') : this;
  }

  private expected(what: string): never {
    return this.fail(this.isAbsent ? `is missing. It must be ${what}.` : `must be ${what}.`);
  }
}
