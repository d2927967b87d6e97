import { gzipSync } from 'node:zlib';
import { project } from '../support/command';
import { bytes, places, wording } from '../support/library';

test.each([
  ['\x28\xb5\x2f\xfd\x04X', 'zstd -dc'],
  ['P*M\x18\x04\0\0\0', 'zstd -dc'],
  ['BZh91AY&SY', 'bzip2 -dc'],
  ['\xfd7zXZ\0\0\x04', 'xz -dc'],
  [']\0\0\x80\0\xff\xff', 'xz -dc'],
  ['LZIP\x01\x0c', 'lzip -dc'],
  ['\x04"M\x18d@', 'lz4 -dc'],
  ['\x1f\x9d\x90i', 'gzip -dc'],
  ['7z\xbc\xaf\x27\x1c\0\x04', '7z x'],
  ['Rar!\x1a\x07\x01\0', 'unrar x'],
  ['PK\x03\x04\x14\0', 'unzip'],
  [`${'data.csv'.padEnd(257, '\0')}ustar\0`, 'tar -xf'],
])('%j is named with the command %s', (start, command) => {
  const input = bytes(`${start}id,name\n1,ash\n`);
  expect(places(input)).toEqual(['not-csv 1:1']);
  expect(wording(input)).toContain('Unpack it');
  expect(project({ 'a.csv': input }).csvLint(['--json', 'a.csv']).stdout).toContain(command);
});

test('the summary says when a file was gzip', () => {
  const { csvLint } = project({ 'a.csv.gz': gzipSync('id,name\n1,ash\n'), 'b.csv': 'id,name\n1,ash\n' });
  expect(csvLint(['a.csv.gz']).stdout).toContain('(comma, UTF-8, LF, gzip)');
  expect(csvLint(['--fix', 'a.csv.gz']).stdout).toContain('(comma, UTF-8, LF, gzip)');
  expect(csvLint(['b.csv']).stdout).toContain('(comma, UTF-8, LF)');
  expect(csvLint(['--format', 'json', 'a.csv.gz']).stdout).not.toMatch(/gzip/i);
});
