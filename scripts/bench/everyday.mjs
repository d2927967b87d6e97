// The files and tasks that are one step away from plain linting of clean UTF-8.
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { runOnce } from './measure.mjs';

const SCHEMA = 'scripts/bench/orders.schema.json';

/** `orders` is the path of that workload. Each task has the command's arguments, its exit code and its target. */
export function everydayTasks(orders) {
  const beside = (name) => orders.replace(/\.csv$/, `-${name}`);
  function saved(name, convert) {
    if (!existsSync(beside(name))) writeFileSync(beside(name), convert(readFileSync(orders, 'utf8')));
    return beside(name);
  }
  function schemaWith(name, change, file = orders) {
    const schema = JSON.parse(readFileSync(SCHEMA, 'utf8'));
    change(schema);
    writeFileSync(beside(name), JSON.stringify(schema));
    return ['--schema', beside(name), file];
  }
  const [copy, exported] = [beside('to-fix.csv'), beside('export.tsv')];
  function freshCopy() {
    copyFileSync(orders, copy);
    runOnce({ command: ['sync'] });
  }

  // The one letter outside ASCII has the same byte in Latin-1 and Windows-1252.
  const legacy = saved('1252.csv', (text) => Buffer.from(text, 'latin1'));
  const utf16 = saved('utf16.csv', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'));
  const trailing = saved('trailing.csv', (text) => text.replaceAll('\r\n', ',\r\n').replace(',\r\n', '\r\n'));
  const twoCharacters = saved('bars.csv', (text) => text.replace(/,(?! )/g, '||'));
  // Multiplying modulo a prime keeps the ids distinct.
  const unordered = saved('unordered.csv', (text) => text.replace(/^\d+/gm, (id) => (id * 48271) % (2 ** 31 - 1)));
  const withKey = (schema) => (schema.primaryKey = 'id');
  const withPattern = ({ fields }) => (fields[7].constraints.pattern = '[a-z]+( [a-z]+)*');
  const withAccents = ({ fields }) => (fields[2].constraints.pattern = '[^0-9]{2,30}');
  const checks = ['quantity * price >= 0', 'id > lag(id)'].flatMap((check) => ['--check', check]);
  return {
    'plain linting': { args: [orders] },
    'saved as windows-1252': { args: [legacy], target: 1.5 },
    'saved as UTF-16': { args: [utf16], target: 2 },
    gzipped: { args: [saved('gzip.csv.gz', gzipSync)], target: 2.5 },
    'a delimiter after every record': { args: [trailing], exitCode: 1, target: 1.5 },
    "`--escape '\\'`": { args: ['--escape', '\\', orders], target: 1.2 },
    'a two-character delimiter': { args: ['--delimiter', '||', twoCharacters], target: 1.5 },
    '`--preset csv-spec`': { args: ['--preset', 'csv-spec', orders], target: 1.5 },
    'a typed schema': { args: ['--schema', SCHEMA, orders], target: 1.5 },
    'with a pattern on one column': { args: schemaWith('pattern.json', withPattern), target: 2 },
    'with a pattern on a column with accents': { args: schemaWith('accents.json', withAccents), target: 2 },
    'with a primary key': { args: schemaWith('key.json', withKey), target: 2.5 },
    'with a primary key that is in no order': { args: schemaWith('key.json', withKey, unordered), target: 3 },
    'an SQL schema without keys': { args: ['--schema', 'scripts/bench/orders.sql', orders], target: 2 },
    'two checks': { args: [...checks, orders], target: 4 },
    '`--for postgres`': { args: ['--for', 'postgres', orders], target: 1 },
    '`--for pandas`': { args: ['--for', 'pandas', orders], target: 3 },
    '`--infer-schema`': { args: ['--infer-schema', orders], target: 3 },
    '`--fix --line-ending lf`': { args: ['--fix', '--line-ending', 'lf', copy], prepare: freshCopy, target: 4 },
    '`--preset thorough`': { args: ['--preset', 'thorough', orders], target: 4 },
    '`--export` as TSV': {
      args: ['--export', exported, orders],
      prepare: () => rmSync(exported, { force: true }),
      target: 4,
    },
  };
}
