import type { RawRecord } from '../../parser/record';
import { matchHeader, matchPositions } from '../../schema/checks/header-match';
import { listNames } from '../../schema/checks/keys';
import { defineRule } from '../rule';
import { ID, NAME, schemaColumns, withSchema } from './with-schema';

export const schemaHeader = defineRule({
  name: 'schema-header',
  severity: 'error',
  summary: "The header must name the schema's fields.",
  details: 'fieldsMatch says whether by order or by name. A column that does not match is not checked further.',
  examples: {
    bad: 'id,Name\n1,ash\n',
    good: 'id,name\n1,ash\n',
    options: { schema: { fields: [ID, NAME] } },
  },
  scope: 'table',
  create: withSchema(({ table, settings, report, reportAt, shared, levelOf, warnUnchecked }, schema) => {
    // Without a header, a wrong number of columns is reported at the first sound record.
    const isNamed = table.hasHeader || settings.packageContext?.columnNames?.length === table.layout.width;
    const widthProblems = isNamed ? [] : matchPositions(schema, table.layout.width).problems;
    let hasMismatch = false;
    function reportWidth(record: RawRecord): void {
      const problem = widthProblems.pop();
      if (problem)
        report(
          record,
          { start: record.start, end: record.start, field: -1 },
          { describe: () => problem, subject: `${table.layout.width} fields` },
        );
    }
    /** A field whose column has another name is not checked. Under a baseline, no finding would tell the user. */
    function warnIfUnchecked(): void {
      if (levelOf('schema-header') !== 'error') return;
      const { columns } = shared(schemaColumns);
      const unmatched = schema.fields.filter((field) => !columns.some((column) => column.field === field));
      if (unmatched.length === 0 || columns.length === table.columnCount) return;
      warnUnchecked(
        {
          message: `No value was checked against ${listNames(unmatched.map(({ name }) => name))} in the schema, because the header does not match.`,
          help: 'Correct that. The rule schema-header shows where it is, in a run without the baseline.',
        },
        'schema-header',
      );
    }
    return {
      header(header, columnCount) {
        for (const problem of matchHeader(schema, shared(schemaColumns).namesIn(header, columnCount)).problems) {
          const span =
            problem.column < 0 ? { start: header.end, end: header.end, field: -1 } : header.fieldSpan(problem.column);
          hasMismatch = true;
          report(header, span, { describe: () => problem });
        }
      },
      values: widthProblems.length > 0 ? reportWidth : undefined,
      end({ recordCount, wasStopped }) {
        if (hasMismatch) warnIfUnchecked();
        if (recordCount > 0 || wasStopped || !table.hasHeader || schema.fields.length === 0) return;
        reportAt('file', {
          describe: () => ({
            message: 'The file has no header, but the schema expects one.',
            help: 'Even a table with no records needs its column names.',
            constraint: { name: 'missingColumns', limit: schema.fields.map(({ name }) => name) },
          }),
        });
      },
    };
  }),
});
