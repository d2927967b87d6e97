import { visible } from '../common/visible-text';
import { counted } from '../common/wording';
import { keyOf } from '../expression/comparison';
import { compile, type Evaluate, type Scope } from '../expression/compile';
import { ExpressionError, UnusableValue } from '../expression/errors';
import { type Expression, isCall } from '../expression/tree';
import {
  CONVERSIONS,
  type Kind,
  kindOf,
  type Present,
  textOf,
  truthOf,
  Untyped,
  type Value,
} from '../expression/values';
import type { RawRecord } from '../parser/record';
import { KeySet } from '../schema/checks/key-set';
import { columnsNamed, problemWith } from './names';

export type LookupNode = Expression & { kind: 'lookup' };

/** Gives each record of a file to `onRecord`, the header first. If the file is broken, it returns what is wrong. */
export type ReadRecords = (onRecord: (record: RawRecord) => void) => string | undefined;

const keyOfAll = (values: Present[]): string => keyOf(values.length === 1 ? values[0] : values);

/** Compiles a SELECT. The function that it returns gives the selected texts, or nothing for a record that is left out. */
export function compileSelection(
  node: LookupNode,
  column: (node: Expression & { kind: 'column' }) => Evaluate,
): () => string[] {
  const { selected, condition } = node.selection;
  const width = isCall(node.args[0], 'row') ? node.args[0].args.length : 1;
  if (width !== selected.length)
    throw new ExpressionError(
      `This compares ${counted(width, 'value')} with ${counted(selected.length, 'column')}.`,
      node,
    );
  function bind(inner: Expression): Evaluate {
    if (inner.kind === 'column') return column(inner);
    throw new ExpressionError('A lookup cannot stand inside another.', inner);
  }
  const scope: Scope = { bind, functionNames: [], isInteger: () => false };
  const parts = selected.map((each) => compile(each, scope));
  const isWanted = condition && compile(condition, scope);
  return () => {
    const values = !isWanted || truthOf(isWanted()) ? parts.map((part) => part()) : [];
    // With a NULL among the values, SQL's IN could never be false, nor NOT IN true.
    return values.includes(null) ? [] : (values as Present[]).map(textOf);
  };
}

/** The values that a SELECT takes from another file. */
export class Lookup {
  private readonly width: number;
  /** The rows, one after the other. */
  private readonly texts: string[] = [];
  /** The values that are looked up decide how the rows are compared, so there is a set for each list of their kinds. */
  private readonly sets = new Map<string, KeySet>();

  /** Throws an `ExpressionError` if the file is broken, or lacks a column. */
  constructor(node: LookupNode, read: ReadRecords) {
    const path = visible(node.selection.path);
    this.width = node.selection.selected.length;
    let record!: RawRecord;
    let select: (() => string[]) | undefined;
    const selectionFor = (names: string[]): (() => string[]) =>
      compileSelection(node, (column) => {
        const problem = problemWith(column, names);
        if (problem) throw new ExpressionError(`In ${path}, ${problem.message}`, column);
        const [index] = columnsNamed(column, names);
        return () => (record.value(index) === '' ? null : new Untyped(record.value(index)));
      });
    try {
      const fault = read((next) => {
        record = next;
        if (select) this.texts.push(...select());
        else select = selectionFor(next.values());
      });
      if (fault) throw new ExpressionError(`The lookup file has an error. ${path}:${fault}`, node);
      select ??= selectionFor([]);
    } catch (error) {
      if (!(error instanceof UnusableValue)) throw error;
      throw new ExpressionError(`On line ${record.line} of ${path}, ${error.reason}.`, node);
    }
  }

  has(value: Value): boolean | null {
    const values = this.width > 1 ? (value as Value[]) : [value];
    if (values.includes(null)) return null;
    const kinds = (values as Present[]).map(kindOf);
    const set = this.sets.get(kinds.join()) ?? this.makeSet(kinds);
    return set.find(keyOfAll(values as Present[])) >= 0;
  }

  private makeSet(kinds: Kind[]): KeySet {
    const { texts, width } = this;
    const set = new KeySet();
    for (let at = 0; at < texts.length; at += width) {
      try {
        set.add(keyOfAll(kinds.map((kind, part) => CONVERSIONS[kind](texts[at + part]) as Present)), 1);
      } catch (error) {
        // A text that is not of this kind equals no value that is.
        if (!(error instanceof UnusableValue)) throw error;
      }
    }
    this.sets.set(kinds.join(), set);
    return set;
  }
}
