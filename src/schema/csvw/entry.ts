import { quoted } from '../../common/visible-text';
import { listed } from '../../common/wording';
import { isMissingWord } from '../../values/missing';
import { isLoneSchema } from '../descriptor/csvw';
import { DescriptorNode } from '../descriptor/descriptor-node';
import type { FrontEnd, ListedTable } from '../front-end';
import type { Notice, SchemaModel } from '../model';
import { tableFor } from '../table-choice';
import { cellType } from './cell-type';
import { readGroup, readLoneSchema, urlsNamedIn } from './read-group';

const LISTED_TABLES = 6;

/** Takes every column, and checks none. */
const NO_COLUMNS: SchemaModel = {
  language: 'csvw',
  columns: [],
  fieldsMatch: 'partial',
  ignoresHeaderCase: false,
  uniqueKeys: [],
  foreignKeys: [],
  notices: [],
};

/** For a file that is checked alone, so that no other file and only the last row of its header is at hand. */
function modelAlone({ model = NO_COLUMNS, dialect, notices: own }: ListedTable, ofGroup: Notice[]): SchemaModel {
  const notices = [...ofGroup, ...own];
  if (dialect.headerRowCount < 2) return { ...model, dialect, notices };
  notices.push({
    message: 'The titles in the header were not checked, because it has several rows.',
    help: 'Pass the metadata to the csv-lint command with --schema.',
    rule: 'schema-header',
  });
  const columns = model.columns.map(({ csvw, ...column }) => ({
    ...column,
    csvw: csvw && { ...csvw, titles: undefined },
  }));
  return { ...model, columns, dialect, notices };
}

function readModel(content: object, place: string, fileName?: string): SchemaModel {
  if (isLoneSchema(content)) return readLoneSchema(content, place);
  const { tables, notices } = readGroup(content, place);
  const table = tableFor(fileName ?? '', tables);
  if (table) return modelAlone(table, notices);
  const names = listed(
    tables.slice(0, LISTED_TABLES).map(({ name }) => quoted(name)),
    'or',
  );
  const problem =
    fileName === undefined ? 'the file has no name to choose one by' : `none is plainly that of ${quoted(fileName)}`;
  return new DescriptorNode(content, place).fail(
    `has several tables, and ${problem}. Name the file as its table is named, such as ${names}.`,
  );
}

export const frontEnd: FrontEnd = {
  readModel,
  dependsOnFile: (content, place) => !isLoneSchema(content) && readGroup(content, place).tables.length > 1,
  readTableGroup: readGroup,
  urlsNamedIn,
  compileType: ({ csvw }) => csvw && cellType(csvw),
  help: {
    wrongType(text, type) {
      if (text === '' || isMissingWord(text))
        return `If ${quoted(text)} means no value, add it to the column's "null".`;
      // No hint is worth running patterns over a huge cell.
      const hint = text.length < 100 ? type.hint?.(text) : undefined;
      return hint ?? 'Correct the value, or the column\'s "datatype" in the metadata.';
    },
    extraColumn: 'Remove it, or add it to "columns" in the metadata.',
    wrongOrder: 'Reorder them, or the "columns" in the metadata.',
  },
};
