import { encodeUtf8 } from '../../common/utf8';
import { visible } from '../../common/visible-text';
import { identifier, sqlString, tableNameOf } from '../../values/sql-text';
import type { InferredField } from '../inferred-schema';
import { Inference, type WrittenSchema } from './inference';
import { SqlEvidence } from './sql-evidence';

/** PostgreSQL cuts a name after this many bytes, and has at most this many columns in a table. */
const [LONGEST_NAME, MOST_COLUMNS] = [63, 1600];
/** PostgreSQL has columns of these names in every table. */
const SYSTEM_COLUMNS = ['tableoid', 'xmin', 'xmax', 'cmin', 'cmax', 'ctid'];
const FIELD_TYPES: Record<string, Pick<InferredField, 'type' | 'format'> | undefined> = {
  text: { type: 'string' },
  uuid: { type: 'string', format: 'uuid' },
  integer: { type: 'integer' },
  bigint: { type: 'integer' },
};

const isShown = (text: string): boolean => visible(text) === text;

/** Names for the columns, which PostgreSQL takes and tells apart. Where that is possible, the header matches them. */
function columnNames(header: readonly string[]): string[] {
  const used = new Set<string>();
  return header.map((given, index) => {
    // A header matches in any letter case, and in capitals these are ordinary names.
    let name = SYSTEM_COLUMNS.includes(given) ? given.toUpperCase() : given;
    const stored = (): string => String(encodeUtf8(name).subarray(0, LONGEST_NAME));
    if (name === '' || !isShown(name) || used.has(stored())) name = `field${index + 1}`;
    while (used.has(stored())) name += '_';
    used.add(stored());
    return name;
  });
}

/** Infers a `CREATE TABLE` for PostgreSQL. */
export class SqlInference extends Inference<SqlEvidence> {
  written(fileName: string): WrittenSchema {
    const header = this.names();
    const names = columnNames(header);
    const notes: WrittenSchema['notes'] = [];
    const lines = names.map((name, index) => {
      const { type, note } = this.types[index].describe();
      const isRenamed = name.toLowerCase() !== header[index].toLowerCase();
      const own = [
        note,
        isRenamed && `Its name cannot be that of a column, so the table calls it ${name}. Rename it in the header too.`,
        index === MOST_COLUMNS && 'PostgreSQL allows no more columns in a table than those before this one.',
      ].filter((each) => typeof each === 'string');
      for (const each of own) notes.push([header[index], each]);
      const definition = [identifier(name, '"'), type, ...this.constraintsOf(index, name, type, note)].join(' ');
      return `  ${definition}${index < names.length - 1 ? ',' : ''}${own.length > 0 ? ` -- ${own.join(' ')}` : ''}\n`;
    });
    const table = tableNameOf(fileName);
    return { text: `CREATE TABLE ${identifier(isShown(table) ? table : 't', '"')} (\n${lines.join('')});\n`, notes };
  }

  protected startColumn(): SqlEvidence {
    return new SqlEvidence();
  }

  private constraintsOf(index: number, name: string, type: string, description: string | undefined): string[] {
    const field = { name, type, ...FIELD_TYPES[type], description };
    const { required, unique, enum: listed } = this.constraints[index]?.constraintsFor(field) ?? {};
    // In SQL, "" is a text and not NULL.
    const allowed = listed && this.constraints[index].hasEnclosedEmpty ? ['', ...listed] : listed;
    return [
      required && 'NOT NULL',
      unique && 'UNIQUE',
      allowed?.every(isShown) && `CHECK (${identifier(name, '"')} IN (${allowed.map(sqlString).join(', ')}))`,
    ].filter((each) => typeof each === 'string');
  }
}
