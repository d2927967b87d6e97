import type { RawRecord } from '../../parser/record';
import { matchHeader, matchPositions } from '../../schema/checks/header-match';
import { defineRule } from '../rule';
import { ID, NAME, schemaColumns, withSchema } from './with-schema';

export const schemaHeader = defineRule({
  name: 'schema-header',
  specRule: null,
  severity: 'error',
  summary: "The header must name the schema's fields.",
  details: 'fieldsMatch says whether by order or by name. A column that does not match is not checked further.',
  examples: {
    bad: 'id,Name\n1,ash\n',
    good: 'id,name\n1,ash\n',
    options: { schema: { fields: [ID, NAME] } },
  },
  create: withSchema(({ table, settings, report, reportAt, shared }, schema) => {
    // Without a header, a wrong number of columns is reported at the first sound record.
    const isNamed = table.hasHeader || settings.packageContext?.columnNames?.length === table.layout.width;
    const widthProblems = isNamed ? [] : matchPositions(schema, table.layout.width).problems;
    function reportWidth(record: RawRecord): void {
      const problem = widthProblems.pop();
      if (problem) report(record, { start: record.start, end: record.start, field: -1 }, { describe: () => problem });
    }
    return {
      header(header, columnCount) {
        for (const problem of matchHeader(schema, shared(schemaColumns).namesIn(header, columnCount)).problems) {
          const span =
            problem.column < 0 ? { start: header.end, end: header.end, field: -1 } : header.fieldSpan(problem.column);
          report(header, span, { describe: () => problem });
        }
      },
      values: widthProblems.length > 0 ? reportWidth : undefined,
      end({ recordCount, wasStopped }) {
        if (recordCount > 0 || wasStopped || !table.hasHeader || schema.fields.length === 0) return;
        reportAt('file', {
          describe: () => ({
            message: 'The file has no header, but the schema expects one.',
            help: 'Even a table with no records needs its column names.',
          }),
        });
      },
    };
  }),
});
