import type { RawRecord, Span } from '../parser/record';
import type { Wording } from '../rules/rule';

export type SchemaRuleName = `schema-${'header' | 'type' | 'required' | 'constraint' | 'unique' | 'foreign-key'}`;

/** Where a schema's problems go. The wording is only asked for if someone will read it. */
export interface ProblemSink {
  isOn(rule: SchemaRuleName): boolean;
  report(rule: SchemaRuleName, record: RawRecord, span: Span, describe: () => Wording): void;
  /** A warning that part of the schema is not checked. It says nothing against the file. */
  notice(rule: SchemaRuleName, wording: Wording): void;
  /** Remembers a place for a problem that only the end of the file can confirm. Tickets count up from 0. */
  bookmark(record: RawRecord, span: Span): number;
  reportAt(rule: SchemaRuleName, ticket: number, describe: () => Wording): void;
}

/** Something that looks at the values of a table. */
export interface ValueReader {
  /** Called with the first record, if it is a header. */
  start(header: RawRecord | undefined, width: number): void;
  /** Called for a sound header, once it is known how many of its fields are not trailing delimiters. */
  checkHeader(header: RawRecord, width: number): void;
  checkRecord(record: RawRecord): void;
  /** Called in place of `checkRecord` for a record with a structural error. */
  skipRecord?(record: RawRecord): void;
  /** `missingHeader` is an empty record at the start of a file that should have had one. */
  end?(missingHeader: RawRecord | undefined): void;
}
