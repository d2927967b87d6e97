import { type Conversion, isSpace, type Reading, trimmed, type TypeReader } from './reading';

const MOST_DIMENSIONS = 6;
const BOUNDS = /^((?:\[[+-]?\d+(?::[+-]?\d+)?\]\s*)+)=\s*/;

/** An item, NULL, or a further dimension. */
export type Nested = string | null | Nested[];

/** Reads the braces and the items of an array. Each method returns undefined if the text is malformed. */
class ArrayText {
  private at = 0;

  constructor(private readonly text: string) {}

  whole(): Nested[] | undefined {
    const list = this.list(1);
    return this.at === this.text.length ? list : undefined;
  }

  private take(character: string): boolean {
    while (isSpace(this.text[this.at] ?? '')) this.at++;
    return this.text[this.at] === character && ++this.at > 0;
  }

  private list(depth: number): Nested[] | undefined {
    if (depth > MOST_DIMENSIONS || !this.take('{')) return undefined;
    const items: Nested[] = [];
    if (this.take('}')) return depth === 1 ? items : undefined;
    do {
      const isEnclosed = this.take('"');
      const item = !isEnclosed && this.text[this.at] === '{' ? this.list(depth + 1) : this.item(isEnclosed);
      if (item === undefined) return undefined;
      items.push(item);
    } while (this.take(','));
    return this.take('}') ? items : undefined;
  }

  private item(isEnclosed: boolean): string | null | undefined {
    const { text, at: start } = this;
    let [value, keptLength] = ['', 0];
    for (; this.at < text.length && !(isEnclosed ? '"' : '",{}').includes(text[this.at]); this.at++) {
      const isEscaped = text[this.at] === '\\';
      value += text[isEscaped ? ++this.at : this.at] ?? '';
      if (isEscaped || !isSpace(text[this.at])) keptLength = value.length;
    }
    if (isEnclosed) return this.take('"') ? value : undefined;
    if (keptLength === 0) return undefined;
    return /^null$/i.test(trimmed(text.slice(start, this.at))) ? null : value.slice(0, keptLength);
  }
}

/** The items of an array that is well formed. */
export function itemsOf(text: string): Nested[] {
  return new ArrayText(trimmed(text).replace(BOUNDS, '')).whole() ?? [];
}

/** The length of each dimension, or undefined if the parts differ. */
function sizesOf(nested: Nested): number[] | undefined {
  if (!Array.isArray(nested)) return [];
  if (nested.length === 0) return [0];
  const [first, ...others] = nested.map(sizesOf);
  return first && others.every((each) => each && String(each) === String(first))
    ? [nested.length, ...first]
    : undefined;
}

function statedSizes(bounds: string): number[] {
  return [...bounds.matchAll(/\[(?:([+-]?\d+):)?([+-]?\d+)\]/g)].map(([, least = 1, most]) => +most - +least + 1);
}

/** The canonical text is JSON, with each item as its own canonical text. */
export function arrayReader(item: Pick<TypeReader, 'expected' | 'read'>): TypeReader {
  function read(given: string): Reading | undefined {
    const text = trimmed(given);
    const [prefix = '', bounds] = BOUNDS.exec(text) ?? [];
    const list = new ArrayText(text.slice(prefix.length)).whole();
    const sizes = list && sizesOf(list);
    if (!list || !sizes || (bounds && String(statedSizes(bounds)) !== String(sizes))) return undefined;
    let conversion: Conversion | undefined;
    let isValid = true;
    function cast(nested: Nested): Nested {
      if (typeof nested !== 'string') return nested && nested.map(cast);
      const reading = item.read(nested);
      isValid &&= reading !== undefined;
      conversion ??= reading?.conversion;
      return reading?.value ?? null;
    }
    const value = JSON.stringify(cast(list));
    if (conversion) conversion = { ...conversion, fault: `has an item that ${conversion.fault}` };
    return isValid ? { value, conversion } : undefined;
  }
  return {
    expected: `an array in which each item is ${item.expected}`,
    read,
    hint: (text) => (text.startsWith('{') ? undefined : 'Write an array in braces, as in {1,2}.'),
  };
}
