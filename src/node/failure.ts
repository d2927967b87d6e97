import type { FileResult } from '../reporters/reporter';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  EBUSY: 'it is in use',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than is allowed',
  EMFILE: 'too many files are open',
  EIO: 'the device reported an error',
  Z_BUF_ERROR: 'the gzip archive is truncated',
  Z_DATA_ERROR: 'the gzip archive is damaged, or other data follows it',
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why an operation failed, in a few words. */
export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error) ?? ''] ?? ((error as Error | undefined)?.message ?? String(error)).replace(/\.$/, '');
}

export function readFailure(error: unknown, action: string = 'read'): string {
  // A plugin's rule that fails says nothing against the file.
  const isOfRule = error instanceof Error && error.name === 'RuleError';
  return isOfRule ? error.message : `Cannot ${action} the file: ${causeOf(error)}.`;
}

/** The result for a file that could not be checked. */
export function failedResult(path: string, failure: string): FileResult {
  const counts = { errorCount: 0, warningCount: 0, omittedCount: 0, recordCount: 0, fieldCount: 0 };
  const dialect = { delimiter: ',', quote: '"', lineEnding: '\r\n', encoding: 'utf-8', bom: false, header: true };
  return {
    report: { path, valid: false, ...counts, dialect, findings: [], failure },
    excerpts: new Map(),
    counts: new Map(),
    fixable: { safe: 0, unsafe: 0 },
    isEncodingGuessed: false,
  };
}
