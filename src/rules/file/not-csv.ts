import type { FileType } from '../../input/file-type';
import { defineRule } from '../rule';

const DOWNLOAD_AGAIN = 'Did a download save a web page or an error in its place? Fetch the raw file.';

const TYPES: Record<FileType, [what: string, help: string]> = {
  workbook: [
    'a spreadsheet workbook',
    'Open it in a spreadsheet program and save it as CSV. Renaming it does not convert it.',
  ],
  archive: ['an archive', 'Extract it, and check the files inside.'],
  gzip: ['gzip data', 'Decompress it first.'],
  pdf: ['a PDF document', 'Export the data as CSV.'],
  parquet: ['a Parquet file', 'Export the data as CSV.'],
  sqlite: ['an SQLite database', 'Export a table as CSV.'],
  image: ['an image', 'Is it the wrong file?'],
  binary: ['binary data, or text in an encoding that is not supported', 'Export the data as CSV in UTF-8.'],
  html: ['an HTML page', DOWNLOAD_AGAIN],
  xml: ['an XML document', 'Export the data as CSV.'],
  json: ['JSON', 'Convert it to CSV, or give it the extension .json.'],
  'lfs-pointer': ['a Git LFS pointer', 'Fetch the real file with git lfs pull.'],
};

export const notCsv = defineRule({
  name: 'not-csv',
  specRule: null,
  severity: 'error',
  summary: 'A file must be CSV, not another format under that name.',
  details:
    'It recognises workbooks, archives, PDF, HTML, XML, JSON, Git LFS pointers and binary data. It is then the only finding.',
  examples: { bad: '[{"id": 1, "name": "ash"}]\n', good: 'id,name\n1,ash\n' },
  create: ({ table: { fileType }, reportAt }) => ({
    end() {
      if (!fileType) return;
      const [what, help] = TYPES[fileType];
      reportAt('file', { describe: () => ({ message: `This file is not CSV. It is ${what}.`, help }) });
    },
  }),
});
