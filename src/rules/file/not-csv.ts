import { type Advice, advice, inShell } from '../../common/advice';
import type { FileType } from '../../input/file-type';
import { defineRule, errorInExport } from '../rule';

const DOWNLOAD_AGAIN = 'Did a download save a web page or an error in its place? Fetch the raw file.';

const USE_AS_SCHEMA = advice`If it describes a table, give it with ${{ schema: undefined }}.`;

const UNPACK = 'Unpack it, and check the CSV file that is inside.';
const extractWith = (command: string): Advice =>
  inShell(`Extract it with ${command} FILE, and check the files inside.`, UNPACK);
const unpackWith = (program: string): Advice =>
  inShell(`Decompress it first: ${program} -dc FILE | csv-lint -`, UNPACK);

const TYPES: Record<FileType, [what: string, help: Advice]> = {
  workbook: [
    'a spreadsheet workbook',
    'Open it in a spreadsheet program and save it as CSV. Renaming it does not convert it.',
  ],
  zip: ['a zip archive', extractWith('unzip')],
  '7z': ['a 7z archive', extractWith('7z x')],
  rar: ['a RAR archive', extractWith('unrar x')],
  tar: ['a tar archive', extractWith('tar -xf')],
  gzip: ['gzip data', unpackWith('gzip')],
  zstd: ['zstd data', unpackWith('zstd')],
  bzip2: ['bzip2 data', unpackWith('bzip2')],
  xz: ['xz data', unpackWith('xz')],
  lzma: ['LZMA data', unpackWith('xz')],
  lzip: ['lzip data', unpackWith('lzip')],
  lz4: ['LZ4 data', unpackWith('lz4')],
  compress: ['data from Unix compress (.Z)', unpackWith('gzip')],
  pdf: ['a PDF document', 'Export the data as CSV.'],
  parquet: ['a Parquet file', 'Export the data as CSV.'],
  sqlite: ['an SQLite database', 'Export a table as CSV.'],
  image: ['an image', 'Is it the wrong file?'],
  binary: ['binary data, or text in an encoding that is not supported', 'Export the data as CSV in UTF-8.'],
  html: ['an HTML page', DOWNLOAD_AGAIN],
  'php-messages': [
    "a PHP script's output with error messages in HTML",
    'Correct the script, or turn off its display_errors, and export the data again. Records may be missing.',
  ],
  xml: ['an XML document', 'Export the data as CSV.'],
  json: ['JSON', advice`If it holds data, convert it to CSV. ${USE_AS_SCHEMA}`],
  yaml: ['YAML', USE_AS_SCHEMA],
  sql: ['SQL', USE_AS_SCHEMA],
  'lfs-pointer': ['a Git LFS pointer', 'Fetch the real file with git lfs pull.'],
};

export const notCsv = defineRule({
  name: 'not-csv',
  severity: 'error',
  summary: 'A file must be CSV, not another format under that name.',
  details:
    'It recognises workbooks, archives, compressed data, PDF, HTML, XML, JSON, Git LFS pointers and binary data, and YAML and SQL in files with those extensions. It is then the only finding.',
  examples: { bad: '[{"id": 1, "name": "ash"}]\n', good: 'id,name\n1,ash\n' },
  leavesUnread: 'table',
  // As a warning, it would let an empty export replace an earlier one.
  levelInExport: errorInExport,
  create: ({ table: { fileType }, reportAt }) => ({
    end() {
      if (!fileType) return;
      const [what, help] = TYPES[fileType];
      reportAt('file', { describe: () => ({ message: `This file is not CSV. It is ${what}.`, help }) });
    },
  }),
});
