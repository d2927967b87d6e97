import { advice, inShell } from '../../common/advice';
import { quoted } from '../../common/visible-text';
import { counted, withSeparators } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import type { Schema } from '../../schema/checks/compile';
import type { SchemaColumns } from '../../schema/checks/columns';
import { MOST_COMPARED_PAIRS } from '../../schema/checks/header-match';
import { looseName } from '../../schema/checks/loose-header';
import { listNames } from '../../schema/checks/keys';
import type { StatedCounts } from '../../schema/checks/package-context';
import { misspeltWord } from '../../schema/descriptor/spelling';
import type { Notice } from '../../schema/model';
import type { Table } from '../../table/table';
import { defineRule, type FileContext, type RuleSettings } from '../rule';
import { ID, keysInOtherFiles, NAME, refersToItself, schemaColumns } from './with-schema';

/** A key whose column the file lacks refers to nothing if that column is NULL, and otherwise to what the file does not show. */
function uncheckedSqlKeys({ settings, shared }: FileContext, { foreignKeys }: Schema): Notice[] {
  const { columns } = shared(schemaColumns);
  const isAbsent = (name: string): boolean => !columns.some(({ field }) => field.name === name);
  return foreignKeys.flatMap((foreignKey) => {
    const { fields, resource, referencedNames } = foreignKey;
    const absent = fields.filter(({ name }) => isAbsent(name));
    if (absent.some(({ sql }) => sql?.absentValue.kind === 'null')) return [];
    const [lacking] = [...absent.map(({ name }) => name), ...(resource ? [] : referencedNames.filter(isAbsent))];
    if (lacking === undefined && (!resource || keysInOtherFiles(foreignKey, settings))) return [];
    const target = resource ? `the table ${quoted(resource)}` : 'this table';
    const help =
      lacking !== undefined
        ? `The file lacks the column ${quoted(lacking)}, which the database fills.`
        : settings.referencedKeys?.has(foreignKey)
          ? `The file of that table could not be read, or lacks ${listNames(referencedNames)}.`
          : inShell("Name that table's file in the same run.", 'Check both files in one run of the csv-lint command.');
    const message = `The foreign key from ${listNames(fields.map(({ name }) => name))} to ${target} was not checked.`;
    return { message, help, rule: 'schema-foreign-key' };
  });
}

function uncheckedTable(url: string, isInGroup: boolean): Notice {
  return {
    message: `The foreign key to the table ${quoted(url)} was not checked.`,
    help: isInGroup
      ? 'That table is not a local file that could be read, or lacks those columns.'
      : inShell(
          'Pass the metadata with --schema, and name no piped input.',
          'Check the whole table group with the csv-lint command.',
        ),
    rule: 'schema-foreign-key',
  };
}

function uncheckedForeignKeys({ schema, packageContext }: RuleSettings): Notice[] {
  if (schema?.model.sql) return [];
  return (schema?.foreignKeys ?? [])
    .filter((foreignKey) => !refersToItself(foreignKey, packageContext) && !packageContext?.keysOf(foreignKey))
    .map(({ resource = '' }) =>
      schema?.model.language === 'csvw'
        ? uncheckedTable(resource, !!packageContext)
        : {
            message: `The foreign key to the resource ${quoted(resource)} was not checked.`,
            help: packageContext
              ? 'That resource is not a CSV file of this package that could be read, or lacks those columns.'
              : inShell(
                  'Pass the whole data package with --schema datapackage.json.',
                  'Check the whole data package with the csv-lint command.',
                ),
            rule: 'schema-foreign-key',
          },
    );
}

const withoutDigits = (name: string): string => name.replace(/\d/g, '');

/** Where columns may be both absent and extra, one whose name is almost that of an optional field would pass without a word. */
function nearMisses({ schema, columns, names, isUsable }: SchemaColumns): Notice[] {
  const [matched, taken] = [new Set(columns.map(({ field }) => field)), new Set(columns.map(({ index }) => index))];
  const absent = schema.fields
    .filter((field) => !field.mustBePresent && !field.isRequired && !matched.has(field))
    .map(({ name }) => name);
  const extra = names.filter((name, at) => isUsable && !taken.has(at) && !schema.rowCheck?.refusesColumn(name));
  const byLooseName = new Map(absent.map((name) => [looseName(name), name]));
  const compared = absent.length * extra.length <= MOST_COMPARED_PAIRS ? absent : [];
  const noun = schema.model.language === 'json-schema' ? 'property' : 'field';
  return extra.flatMap((name) => {
    const alike = byLooseName.get(looseName(name));
    // Names such as "phone2" and "phone3" differ on purpose.
    const meant =
      alike ??
      misspeltWord(
        name,
        compared.filter((each) => withoutDigits(each) !== withoutDigits(name)),
      );
    if (!meant) return [];
    return {
      message: `The column ${quoted(name)} was not checked against the ${noun} ${quoted(meant)}, because their names differ.`,
      help: alike
        ? advice`Rename one of them, or use ${{ looseHeader: true }}.`
        : 'If one of them is misspelt, rename it.',
    };
  });
}

/** For a later file of a resource. With a schema, schema-header compares the widths. */
function otherWidth({ layout: { width }, hasHeader }: Table, columnNames: readonly string[] | undefined): Notice[] {
  if (hasHeader || !columnNames || columnNames.length === width) return [];
  const message = `The records have ${counted(width, 'field')}, but the resource's first file has ${columnNames.length}.`;
  return [{ message, help: 'The files of one resource must have the same columns.' }];
}

function wrongCounts(stated: StatedCounts, found: Required<StatedCounts>): Notice[] {
  return (['rows', 'fields'] as const)
    .filter((key) => stated[key] !== undefined && stated[key] !== found[key])
    .map((key) => ({
      message: `The package gives "${key}" as ${withSeparators(stated[key] ?? 0)}, but the file has ${withSeparators(found[key])}.`,
      help: 'Was the file changed or cut off? If the change is meant, update the package.',
    }));
}

function hasDoubledQuote(record: RawRecord): boolean {
  const { quote } = record.scanner.syntax;
  return (
    quote !== null && record.values().some((value, field) => record.openingQuote(field) >= 0 && value.includes(quote))
  );
}

// It has no `parent`: a config that makes schema-constraint an error must not fail a valid file for a skipped constraint.
// So it takes only `off` from the other rules.
export const schemaDescriptor = defineRule({
  name: 'schema-descriptor',
  severity: 'warn',
  summary: 'All of a schema or a data package should be checked.',
  details:
    'It names each part that is skipped: a property that cannot be used or seems misplaced, a resource that is not a local CSV file, a foreign key to a table that is not at hand. It also reports a wrong hash, size, or number of rows or fields. A part is not named if the rule that would check it is off.',
  examples: {
    bad: 'id,name\n1,ash\n',
    good: 'id,name\n1,ash\n',
    options: { schema: { fields: [{ ...ID, required: true }, NAME] } },
    goodOptions: { schema: { fields: [{ ...ID, constraints: { required: true } }, NAME] } },
  },
  create(context) {
    const { settings, table, levelOf, reportAt } = context;
    const { schema, packageContext } = settings;
    const notices = [...(packageContext?.notices ?? []), ...(schema?.notices ?? []), ...uncheckedForeignKeys(settings)];
    let hasFoundDoubledQuote = false;
    function findDoubledQuote(record: RawRecord): void {
      if (hasFoundDoubledQuote || !hasDoubledQuote(record)) return;
      hasFoundDoubledQuote = true;
      notices.push({
        message: `The dialect has "doubleQuote": false, but line ${withSeparators(record.line)} has a doubled quote. It was read as one quote.`,
        help: 'Remove "doubleQuote" from the dialect.',
      });
    }
    return {
      record: packageContext?.expectsNoDoubledQuotes ? findDoubledQuote : undefined,
      end({ recordCount, hasUnreadPart, wasStopped }) {
        const rows = Math.max(0, recordCount - Number(table.hasHeader));
        if (packageContext?.statedCounts && !hasUnreadPart && !wasStopped)
          notices.push(
            ...wrongCounts(packageContext.statedCounts, { rows, fields: recordCount > 0 ? table.layout.width : 0 }),
          );
        if (rows > 0 && schema?.model.sql) notices.push(...uncheckedSqlKeys(context, schema));
        if (rows > 0 && schema?.fieldsMatch === 'partial') notices.push(...nearMisses(context.shared(schemaColumns)));
        if (recordCount > 0 && !schema) notices.push(...otherWidth(table, packageContext?.columnNames));
        const isInFile = (column: string): boolean => rows > 0 && !!context.shared(schemaColumns).named([column]);
        for (const { rule, column, ...wording } of notices)
          if ((!rule || levelOf(rule) !== 'off') && (column === undefined || isInFile(column)))
            reportAt('file', { describe: () => wording });
      },
    };
  },
});
