import { decodeUtf8, validUntil, wholeCharactersEnd } from '../common/utf8';

export type FileType =
  | 'workbook'
  | 'zip'
  | '7z'
  | 'rar'
  | 'tar'
  | 'gzip'
  | 'zstd'
  | 'bzip2'
  | 'xz'
  | 'lzma'
  | 'lzip'
  | 'lz4'
  | 'compress'
  | 'pdf'
  | 'parquet'
  | 'sqlite'
  | 'image'
  | 'binary'
  | 'html'
  | 'php-messages'
  | 'xml'
  | 'json'
  | 'yaml'
  | 'sql'
  | 'lfs-pointer';

const SIGNATURES: [string, FileType][] = [
  ['\xd0\xcf\x11\xe0\xa1\xb1', 'workbook'],
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['7z\xbc\xaf\x27\x1c', '7z'],
  ['Rar!\x1a\x07', 'rar'],
  ['\xfd7zXZ\0', 'xz'],
  [']\0\0\x80\0', 'lzma'],
  ['LZIP\x01', 'lzip'],
  ['\x28\xb5\x2f\xfd', 'zstd'],
  // The frame that pzstd puts first.
  ['P*M\x18', 'zstd'],
  ['\x04"M\x18', 'lz4'],
  ['\x02!L\x18', 'lz4'],
  ['\x1f\x9d\x90', 'compress'],
  ['\x1f\x8b\x08', 'gzip'],
  ['PAR1\x15', 'parquet'],
  ['SQLite format 3\0', 'sqlite'],
  ['\x89PNG\r\n', 'image'],
  ['\xff\xd8\xff', 'image'],
];

const LONGEST_SIGNATURE = Math.max(...SIGNATURES.map(([signature]) => signature.length));

/** Recognises a binary format by the first bytes of a file. */
export function typeBySignature(head: Uint8Array): FileType | undefined {
  const opening = String.fromCharCode(...head.subarray(0, LONGEST_SIGNATURE));
  const type = SIGNATURES.find(([signature]) => opening.startsWith(signature))?.[1];
  if (type === 'zip' && /\[Content_Types]|_rels\/|docProps\/|xl\/|opendocument\.spreadsheet/.test(decodeUtf8(head))) {
    return 'workbook';
  }
  if (type) return type;
  const start = decodeUtf8(head, 0, Math.min(head.length, 10));
  if (/^%PDF-\d\.\d\s/.test(start)) return 'pdf';
  if (/^BZh\d1AY&SY/.test(start)) return 'bzip2';
  const isTar = head[257] === 0x75 && /^ustar[\0 ]/.test(decodeUtf8(head, 257, 263)) && head[99] === 0;
  return isTar ? 'tar' : undefined;
}

/** Text in any byte encoding has few control bytes; a stray NUL, or NUL padding in valid text, is not binary. */
export function looksBinary(head: Uint8Array): boolean {
  if (!head.includes(0)) return false;
  const controls = head.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20)).length;
  const end = wholeCharactersEnd(head, 0, head.length);
  const isText = validUntil(head, 0, end) === end;
  return head.length >= 16 && controls > head.length * (isText ? 0.9 : 0.05);
}

const MARKUP: [RegExp, FileType][] = [
  [/^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n/, 'lfs-pointer'],
  [/^[ \r\n]*(<!--[^]*?-->\s*)?<(!doctype html|html[\s>]|head>|body[\s>]|table[\s>]|meta\s)/i, 'html'],
  [
    /^[ \r\n]*(<br ?\/?>\s*)+(<b>(warning|notice|deprecated|strict standards|\w+ error)<\/b>:|<font [^>]*><table class='xdebug)/i,
    'php-messages',
  ],
  [/^[ \r\n]*<(br|hr|div|span|script|style|font|center|pre|h[1-6]|p)(\s[^<>]*|\/)?>\s*<(?!\/)[\w:.-]+[\s>/]/i, 'html'],
  [/^[ \r\n]*<\?xml\s/, 'xml'],
  [/^[ \r\n]*<([\w:.-]+)(\s[^<>]*)?>\s*<(?!\/)[\w:.-]+[\s>/]/, 'xml'],
  // Each of these has a bare quote or a ragged first line, so no valid table is taken for JSON.
  [/^[ \r\n]*(\[\s*)*\{\s*"(?:[^"\\\n]|\\.)*"\s*:/, 'json'],
  [/^[ \r\n]*\[(\s*\[)* *"|^[ \r\n]*\[\s*\n\s*["[]|^[ \r\n]*\[\s*\[[-\d][^\]]*,[^\]]*]\s*,\s*\[/, 'json'],
];

/** Recognises text formats that people save under a .csv name, from the first decoded bytes. */
export function typeByText(text: Uint8Array): FileType | undefined {
  // Nearly every table starts with none of `v`, `<`, `[`, `{` and white space.
  if (text[0] > 0x20 && !'v<[{'.includes(String.fromCharCode(text[0]))) return undefined;
  const start = decodeUtf8(text, 0, Math.min(text.length, 1024));
  return MARKUP.find(([pattern]) => pattern.test(start))?.[1];
}

/** These could be a table of one column, so the file's name must show the format too. */
const NAMED_FORMATS: [name: RegExp, line: RegExp, FileType][] = [
  [/\.ya?ml$/i, /^(- )?["']?[$\w-]+["']?:(\s|$)/m, 'yaml'],
  [/\.sql$/i, /^(--|\/\*|\s*(create|alter|insert|set|pragma|drop)\s)/im, 'sql'],
];

/** Recognises the languages of schemas, whose files people name in place of their table. */
export function typeByName(fileName: string, text: Uint8Array): FileType | undefined {
  const start = (): string => decodeUtf8(text, 0, Math.min(text.length, 4096));
  return NAMED_FORMATS.find(([name, line]) => name.test(fileName) && line.test(start()))?.[2];
}
