import type { Notice } from '../model';
import type { Field, ForeignKey } from './compile';
import type { KeySet } from './key-set';
import type { ReferencedKeys } from './referenced-keys';

/** How a resource's dialect changes what its records hold. */
export interface ResourceReading {
  skipsInitialSpace: boolean;
  /** The names of the columns, if the header has several rows or is in another file of the resource. */
  columnNames?: readonly string[];
  /** The numbers of the header's rows but the last, which are skipped when the file is read. */
  upperHeaderRows?: readonly number[];
}

/** What a data package tells one of its files. */
export interface PackageContext extends ResourceReading {
  statedCounts?: StatedCounts;
  /** The resource's name, by which its keys may refer to itself. */
  name: string;
  notices: readonly Notice[];
  /** Its dialect has `doubleQuote: false`, and no other way to write a quote. */
  expectsNoDoubledQuotes: boolean;
  /** Its dialect names comment rows below the header by their numbers. */
  hasNumberedComments: boolean;
  /** The files of the resource that come before this one. */
  earlierFiles: readonly string[];
  /** The keys that a foreign key may refer to, if they are in other files that could be read. */
  keysOf(foreignKey: ForeignKey): ReferencedKeys | undefined;
  /** The values of a unique key in a resource of several files. In place of a line, each has its file's number. */
  keysInAllFiles(fields: readonly Field[]): KeySet | undefined;
}

/** How many rows of data and how many fields a package says that a resource has. */
export interface StatedCounts {
  rows?: number;
  fields?: number;
}
