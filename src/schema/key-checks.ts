import { quoted } from '../common/visible-text';
import { listed, withSeparators } from '../common/wording';
import type { RawRecord } from '../parser/record';
import type { Wording } from '../rules/rule';
import type { Field, ForeignKey, Schema } from './descriptor';
import { KeySet } from './key-set';
import type { ProblemSink } from './problems';

/** What a data package tells one of its tables. */
export interface PackageContext {
  /** The table's own name, by which its keys may refer to itself. */
  name: string;
  /** The keys of another table, if it could be read. */
  keysOf(foreignKey: ForeignKey): KeySet | undefined;
  /** Asks for this table's keys, for another table's sake. */
  collect?: { names: string[]; into: KeySet; isFound: boolean };
  skipsInitialSpace: boolean;
}

/** A field where the header put it. */
export interface Column {
  field: Field;
  index: number;
}

/** The current record's cells. */
export interface Cells {
  /** The canonical value, or undefined if it is missing or does not cast. */
  logicalValue(column: Column): string | undefined;
  textOf(column: Column): string;
}

interface Key {
  columns: Column[];
  keys: KeySet;
}

interface Link extends Key {
  foreignKey: ForeignKey;
  /** For a key into this same table: the keys not yet seen, their spellings, and each use as three numbers. */
  waiting?: { texts: KeySet; uses: number[] };
}

const namesOf = (names: string[]): string => listed(names.map(quoted), 'and');

/** As in SQL, a key with a missing part is no key. */
function keyOf(columns: Column[], cells: Cells): string | undefined {
  if (columns.length === 1) return cells.logicalValue(columns[0]);
  const values = columns.map((column) => cells.logicalValue(column));
  return values.includes(undefined) ? undefined : values.map((value = '') => `${value.length}:${value}`).join('');
}

function describeKey(columns: Column[], cells: Cells): string {
  const values = columns.map((column) => quoted(cells.textOf(column))).join(', ');
  return `${columns.length > 1 ? `(${values})` : values} in ${columns.length > 1 ? 'columns' : 'column'} ${namesOf(columns.map(({ field }) => field.name))}`;
}

function brokenLink(key: string, { resource, referencedNames }: ForeignKey): Wording {
  const table = resource ? `the resource ${quoted(resource)}` : 'this file';
  return {
    message: `${key} matches no ${namesOf(referencedNames)} in ${table}.`,
    help: 'Correct the value, or add the record that it refers to.',
  };
}

/** The checks that compare records with each other. They alone take memory in proportion to the file. */
export class KeyChecks {
  private readonly unique: Key[] = [];
  private readonly links: Link[] = [];
  /** Keys that are only gathered, for a foreign key to look into. */
  private readonly gathered: Key[] = [];

  constructor(
    schema: Schema,
    columns: readonly Column[],
    private readonly sink: ProblemSink,
    context: PackageContext | undefined,
  ) {
    // A key whose column is not there has had its finding in the header.
    const find = (names: string[]): Column[] | undefined => {
      const found = names.flatMap((name) => columns.find(({ field }) => field.name === name) ?? []);
      return found.length === names.length ? found : undefined;
    };
    for (const fields of sink.isOn('schema-unique') ? schema.uniqueKeys : []) {
      const own = columns.filter(({ field }) => fields.includes(field));
      if (own.length === new Set(fields).size) this.unique.push({ columns: own, keys: new KeySet() });
    }
    const collected = context?.collect && find(context.collect.names);
    if (collected && context.collect) {
      this.gathered.push({ columns: collected, keys: context.collect.into });
      context.collect.isFound = true;
    }

    for (const foreignKey of sink.isOn('schema-foreign-key') ? schema.foreignKeys : []) {
      const own = find(foreignKey.fields.map(({ name }) => name));
      const isInternal = foreignKey.resource === undefined || foreignKey.resource === context?.name;
      const referenced = isInternal ? find(foreignKey.referencedNames) : undefined;
      const keys = isInternal ? referenced && new KeySet() : context?.keysOf(foreignKey);
      if (referenced && keys) this.gathered.push({ columns: referenced, keys });
      if (own && keys)
        this.links.push({
          columns: own,
          keys,
          foreignKey,
          waiting: isInternal ? { texts: new KeySet(), uses: [] } : undefined,
        });
      if (isInternal || keys) continue;
      sink.notice('schema-foreign-key', {
        message: `The foreign key to the resource ${quoted(foreignKey.resource ?? '')} was not checked.`,
        help: context
          ? 'That resource is not a CSV file that could be read, or lacks those columns.'
          : 'Pass the whole data package with --schema datapackage.json.',
      });
    }
  }

  get isEmpty(): boolean {
    return this.unique.length + this.links.length + this.gathered.length === 0;
  }

  gather(record: RawRecord, cells: Cells): void {
    for (const { columns, keys } of this.gathered) {
      const key = keyOf(columns, cells);
      if (key !== undefined) keys.add(key, record.line);
    }
  }

  check(record: RawRecord, cells: Cells): void {
    this.gather(record, cells);
    for (const { columns, keys } of this.unique) {
      const key = keyOf(columns, cells);
      const firstLine = key === undefined ? 0 : keys.add(key, record.line);
      if (firstLine === 0) continue;
      this.sink.report('schema-unique', record, record.fieldSpan(columns[0].index), () => ({
        message: `${describeKey(columns, cells)} must be unique, but was first used on line ${withSeparators(firstLine)}.`,
        help: 'Change one of them, or remove the duplicate record.',
      }));
    }
    for (const link of this.links) this.checkLink(link, record, cells);
  }

  end(): void {
    const broken: [ticket: number, describe: () => Wording][] = [];
    for (const { waiting, keys, foreignKey } of this.links) {
      for (let at = 0; waiting && at < waiting.uses.length; at += 3) {
        const [key, text, ticket] = waiting.uses.slice(at, at + 3);
        if (keys.find(waiting.texts.keyAt(key)) < 0)
          broken.push([ticket, () => brokenLink(waiting.texts.keyAt(text), foreignKey)]);
      }
    }
    for (const [ticket, describe] of broken.sort(([a], [b]) => a - b))
      this.sink.reportAt('schema-foreign-key', ticket, describe);
  }

  private checkLink({ columns, keys, foreignKey, waiting }: Link, record: RawRecord, cells: Cells): void {
    const key = keyOf(columns, cells);
    if (key === undefined || keys.find(key) >= 0) return;
    const span = record.fieldSpan(columns[0].index);
    if (!waiting)
      return this.sink.report('schema-foreign-key', record, span, () =>
        brokenLink(describeKey(columns, cells), foreignKey),
      );
    // The record that it refers to may be still to come.
    const kept = (text: string): number => {
      waiting.texts.add(text, record.line);
      return waiting.texts.find(text);
    };
    waiting.uses.push(kept(key), kept(describeKey(columns, cells)), this.sink.bookmark(record, span));
  }
}
