export * from '../index';
export type { FileReport } from '../reporters/reporter';
export { loadConfig } from './config';
export { fixFile, type FixFileResult } from './fix-file';
export { lintFile } from './lint-file';
export { type FileRecords, parseFile, writeFile } from './records';
