import { quoted, visible } from '../../common/visible-text';
import { counted, withSeparators } from '../../common/wording';
import { ExpressionError } from '../../expression/errors';
import type { Token } from '../../expression/tokens';
import { isCall } from '../../expression/tree';
import type { ColumnModel, ConstraintModel, ForeignKeyModel, KeyModel, Notice, SchemaModel } from '../model';
import type { AbsentValue, SqlCheckModel, SqlName, SqlType } from '../sql-model';
import { requireColumn } from './alter-table';
import {
  type Catalog,
  type Column,
  type Constraint,
  findAll,
  findColumn,
  type KeyConstraint,
  type Reference,
  type Table,
  textOfPath,
} from './catalog';
import { type ResolvedType, resolveType } from './resolve-type';
import { asColumnLimits } from './simple-checks';
import { lineAt, nameOf, refuseAt } from './syntax';
import { attempt, castName, compilable, nameInCheck, type Operand, parseExpression, translate } from './translate';
import { generalType, isSerial, misspeltType } from './type-names';

const LEFT_TO_DATABASE = 'The database will still enforce it.';
const LONGEST_SHOWN = 80;
/** Equal values of these types can be written in ways that we do not bring to one form. */
const LOOSELY_COMPARED = ['jsonb', 'unknown'];

const isName = (part: Token[]): boolean => part.length === 1 && part[0].kind !== 'symbol';
const primaryKeyOf = ({ constraints }: Table): KeyConstraint | undefined =>
  constraints.find((each): each is Constraint & KeyConstraint => each.kind === 'primary');

/** MySQL indexes the start of a text with `name(10)`. */
function prefixLengthIn(part: Token[], table: Table): string | undefined {
  return part.length === 4 && part[2].kind === 'number' && findColumn(table, nameOf(part[0]))
    ? part[2].text
    : undefined;
}

function constraintsOfType(type: SqlType, isUnsigned: boolean | undefined): ConstraintModel[] {
  if (type.kind === 'text' && type.length !== undefined) return [{ kind: 'length', side: 'most', limit: type.length }];
  if (type.kind === 'enum')
    return [{ kind: 'choices', allowed: type.labels.map((label) => ({ canonical: label, spelling: label })) }];
  const hasSign = isUnsigned && (type.kind === 'numeric' || type.kind === 'float');
  return hasSign ? [{ kind: 'bound', side: 'least', isInclusive: true, limit: { canonical: '0', spelling: '0' } }] : [];
}

/** Makes the model of one table. It throws an `ExpressionError` if the table is malformed. */
export class TableModel {
  readonly model: SchemaModel;
  private readonly types = new Map<Column, ResolvedType>();
  /** A generated column has no model, since no file may have it. */
  private readonly models = new Map<Column, ColumnModel>();
  private readonly columns: ColumnModel[];
  private readonly uniqueKeys = new Map<string, KeyModel>();
  private readonly foreignKeys: ForeignKeyModel[] = [];
  private readonly checks: SqlCheckModel[] = [];
  private readonly notices: Notice[] = [];

  constructor(
    private readonly table: Table,
    private readonly catalog: Catalog,
  ) {
    if (table.fault) throw table.fault;
    for (const column of table.columns) this.types.set(column, resolveType(column.type, catalog, column.name.start));
    for (const column of table.columns) if (!column.generated) this.models.set(column, this.modelOf(column));
    this.columns = [...this.models.values()];
    for (const column of table.columns) this.addConstraintsOf(column);
    for (const constraint of table.constraints) this.add(constraint);
    this.model = {
      language: 'sql',
      columns: this.columns,
      fieldsMatch: 'superset',
      ignoresHeaderCase: true,
      uniqueKeys: [...this.uniqueKeys.values()],
      foreignKeys: this.foreignKeys,
      notices: this.notices,
      sql: {
        name: table.path.map(({ text, isQuoted }) => ({ text, isQuoted })),
        id: textOfPath(table.path),
        generatedNames: table.columns.filter(({ generated }) => generated).map(({ name }) => name.text),
        checks: this.checks,
      },
    };
  }

  private typeOf(column: Column): ResolvedType {
    return this.types.get(column) as ResolvedType;
  }

  /** The column, and then the domains that say something of its whole value. */
  private definitionsOf(column: Column): Column[] {
    return [column, ...(column.type?.isArray ? [] : this.typeOf(column).domains.map(({ columns }) => columns[0]))];
  }

  private modelOf(column: Column): ColumnModel {
    const { type } = this.typeOf(column);
    const key = primaryKeyOf(this.table)?.parts.map(([first]) => findColumn(this.table, nameOf(first))) ?? [];
    // SQLite numbers the records itself in an INTEGER PRIMARY KEY.
    const isRowId =
      this.catalog.dialect === 'sqlite' && column.type?.name === 'integer' && key.length === 1 && key[0] === column;
    const isCounter = isRowId || (!!column.type && isSerial(column.type));
    return {
      name: column.name.text,
      type: generalType(type),
      missingValues: [''],
      isRequired: isCounter || key.includes(column) || this.definitionsOf(column).some(({ isNotNull }) => isNotNull),
      constraints: constraintsOfType(type, column.type?.isUnsigned),
      sql: {
        type,
        isQuoted: column.name.isQuoted,
        absentValue: isCounter ? { kind: 'varying' } : this.absentValueOf(column),
      },
    };
  }

  /** A default that the language of checks cannot work out, such as `nextval(…)`, counts as a new value each time. */
  private absentValueOf(column: Column): AbsentValue {
    const fallback = this.definitionsOf(column).find((each) => each.fallback)?.fallback;
    if (fallback === 'counter') return { kind: 'varying' };
    if (!fallback || (fallback[0].kind === 'word' && /^null$/i.test(fallback[0].text)))
      return { kind: 'null', expression: 'NULL' };
    const cast = castName(this.typeOf(column).type);
    const text = attempt(() =>
      compilable(`(${translate(fallback, this.catalog, () => undefined)})${cast ? `::${cast}` : ''}`),
    );
    if (typeof text === 'string') return { kind: 'constant', expression: text };
    return { kind: fallback[0].kind === 'string' ? 'constant' : 'varying' };
  }

  private operandOf(column: Column | undefined, outer: Column[] = []): Operand | undefined {
    if (!column || outer.includes(column)) return undefined;
    const { type } = this.typeOf(column);
    if (!column.generated) return { text: nameInCheck(column.name.text), type };
    const inner = translate(column.generated, this.catalog, (name) =>
      this.operandOf(findColumn(this.table, name), [...outer, column]),
    );
    return { text: castName(type) ? `(${inner})::${castName(type)}` : `(${inner})`, type };
  }

  private translated(
    tokens: readonly Token[],
    operandOf = (name: SqlName) => this.operandOf(findColumn(this.table, name)),
  ): string {
    return translate(tokens, this.catalog, operandOf);
  }

  private addNotice(what: string, start: number, reason: string, rule: string, more: Partial<Notice> = {}): void {
    const line = withSeparators(lineAt(this.catalog.source, start));
    this.notices.push({
      message: visible(`${what} on line ${line} of the SQL is not checked.${reason && ` ${reason}`}`),
      help: LEFT_TO_DATABASE,
      rule,
      ...more,
    });
  }

  private addConstraintsOf(column: Column): void {
    const { name, generated, isNotNull, type: written } = column;
    const { domains, unknownName } = this.typeOf(column);
    const subject = `the column ${quoted(name.text)}`;
    if (unknownName && !generated) {
      // SQLite takes any name for a type.
      const meant = written?.path.length === 1 && this.catalog.dialect !== 'sqlite' && misspeltType(unknownName);
      if (meant) refuseAt(written.path[0], `There is no type ${quoted(unknownName)}. Did you mean "${meant}"?`);
      const help = 'Any text passes. If it is an enum or a domain, add its CREATE statement.';
      this.addNotice(`The type ${quoted(unknownName)} of ${subject}`, name.start, '', 'schema-type', {
        help,
        column: name.text,
      });
    }
    for (const constraint of domains.flatMap(({ constraints }) => constraints)) {
      if (constraint.kind !== 'check') continue;
      if (written?.isArray)
        this.addNotice(`For the items of ${subject}, the CHECK`, constraint.start, '', 'schema-constraint');
      else
        this.addCheck({ ...constraint, name: undefined }, () =>
          this.translated(constraint.expression, (each) =>
            /^value$/i.test(each.text) ? this.operandOf(column) : undefined,
          ),
        );
    }
    if (!generated) return;
    // A record is refused if a generated value cannot be worked out, or does not fit its type.
    const text = attempt(() => compilable(`num_nulls(${this.operandOf(column)?.text}) <= ${isNotNull ? 0 : 1}`));
    if (typeof text === 'string')
      this.checks.push({ expression: text, name: `generated column ${name.text}`, isKey: false });
    else if (isNotNull) this.addNotice(`NOT NULL of ${subject}`, name.start, text.message, 'schema-required');
  }

  private add(constraint: Constraint): void {
    if (constraint.kind === 'check') this.addCheck(constraint, () => this.translated(constraint.expression));
    else if (constraint.kind === 'foreign') this.addReference(constraint);
    else if (constraint.kind === 'unchecked')
      this.addNotice(constraint.what, constraint.start, '', 'schema-constraint');
    else this.addKey(constraint);
  }

  private addCheck({ name, start, expression }: Constraint & { kind: 'check' }, translated: () => string): void {
    if (expression.length === 0) refuseAt({ start }, 'This CHECK has no expression.');
    const failure = attempt(() => {
      const text = translated();
      const node = parseExpression(text);
      // MariaDB declares a JSON column as a text with this check.
      const json =
        isCall(node, 'json_valid') &&
        this.columns.find(({ name }) => node.args[0]?.kind === 'column' && node.args[0].name === name);
      if (json && json.sql) return void (json.sql.type = { kind: 'json' });
      compilable(text);
      const limits = asColumnLimits(node, this.columns);
      for (const [column, limit] of limits ?? []) column.constraints = [...column.constraints, limit];
      if (!limits) this.checks.push({ expression: text, name: name?.text, isKey: false });
    });
    if (!failure) return;
    const source = this.catalog.source.slice(expression[0].start, expression.at(-1)?.end).replace(/\s+/g, ' ');
    const shown = source.length > LONGEST_SHOWN ? `${source.slice(0, LONGEST_SHOWN)}…` : source;
    this.addNotice(`CHECK (${shown})`, start, failure.message, 'schema-constraint');
  }

  /** The indexes of the columns in the model, unless one is generated. */
  private indexesOf(columns: Column[]): KeyModel | undefined {
    const indexes = columns.map((column) => this.columns.indexOf(this.models.get(column) as ColumnModel));
    return indexes.includes(-1) ? undefined : indexes;
  }

  private addKey({ name, start, parts, condition, countsNulls }: Constraint & KeyConstraint): void {
    const { table } = this;
    const columns = parts.filter(isName).map(([token]) => requireColumn(table, nameOf(token)));
    const indexes = columns.length === parts.length && !condition && !countsNulls && this.indexesOf(columns);
    for (const column of columns.filter((each) => LOOSELY_COMPARED.includes(this.typeOf(each).type.kind)))
      this.addNotice(
        `Whether values of ${quoted(column.name.text)} that are written differently are equal in the key`,
        start,
        '',
        'schema-unique',
      );
    if (indexes) return void this.uniqueKeys.set(String([...indexes].sort()), indexes);
    const text = attempt(() => {
      const values = parts.map((part) => {
        const length = prefixLengthIn(part, table);
        return compilable(length ? `left(${this.translated(part.slice(0, 1))}, ${length})` : this.translated(part));
      });
      const where = condition ? ` WHERE ${compilable(this.translated(condition))}` : '';
      return `UNIQUE ${countsNulls ? 'NULLS NOT DISTINCT ' : ''}(${values.join(', ')})${where}`;
    });
    if (text instanceof ExpressionError) this.addNotice('The unique key', start, text.message, 'schema-unique');
    else this.checks.push({ expression: text, name: name?.text, isKey: true });
  }

  private addReference({ name, start, columns: names, table: path, referenced, isFull }: Constraint & Reference): void {
    const own = names.map((each) => requireColumn(this.table, each));
    const columns = this.indexesOf(own);
    const [target] = findAll(this.catalog.tables, path) as (Table | undefined)[];
    const targetNames = referenced ?? (target && primaryKeyOf(target)?.parts.map(([first]) => nameOf(first)));
    if (columns && isFull && own.length > 1) {
      const list = own.map((column) => nameInCheck(column.name.text)).join(', ');
      this.checks.push({ expression: `num_nulls(${list}) IN (0, ${own.length})`, name: name?.text, isKey: false });
    }
    if (!columns || !target || target.fault || !targetNames) {
      const reason = !columns
        ? 'It has a generated column.'
        : `The SQL does not give the key of ${quoted(textOfPath(path))}.`;
      return this.addNotice('The foreign key', start, reason, 'schema-foreign-key');
    }
    if (targetNames.length !== columns.length)
      refuseAt(
        { start },
        `This foreign key has ${counted(columns.length, 'column')}, but refers to ${targetNames.length}.`,
      );
    const referencedNames = targetNames.map((each) => requireColumn(target, each).name.text);
    this.foreignKeys.push({
      columns,
      referencedNames,
      ...(target !== this.table && { resource: textOfPath(target.path) }),
    });
  }
}
