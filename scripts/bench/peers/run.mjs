// Runs one JavaScript peer on a file, and prints how many records it read. Usage: run.mjs PEER FILE
import { createReadStream } from 'node:fs';

const [peer, path] = process.argv.slice(2);
let records = 0;
let errors = 0;
let width;

function take(fields) {
  records++;
  if (fields.length !== (width ??= fields.length)) errors++;
}

async function duckdb(columnOptions) {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const connection = await (await DuckDBInstance.create()).connect();
  // Counting each column makes DuckDB read them all.
  const scan = `read_csv('${path.replaceAll("'", "''")}', header = true, store_rejects = true, ${columnOptions})`;
  const result = await connection.runAndReadAll(`SELECT count(*), count(COLUMNS(*)) FROM ${scan}`);
  records = Number(result.getRows()[0][0]) + 1;
}

async function csvParse(options) {
  const { parse } = await import('csv-parse');
  const parser = createReadStream(path)
    .pipe(parse({ relax_column_count: true, ...options }))
    .on('data', take);
  await new Promise((resolve, reject) => parser.on('end', resolve).on('error', reject));
}

const ORDER_COLUMNS = `{id: 'BIGINT', date: 'DATE', city: 'VARCHAR', status: 'VARCHAR', quantity: 'INTEGER', price: 'DOUBLE', paid: 'BOOLEAN', note: 'VARCHAR'}`;

const PEERS = {
  duckdb: () => duckdb('all_varchar = true'),
  'duckdb-typed': () => duckdb(`columns = ${ORDER_COLUMNS}`),
  async udsv() {
    const { inferSchema, initParser } = await import('udsv');
    let parser;
    for await (const chunk of createReadStream(path, 'utf8')) {
      parser ??= initParser(inferSchema(chunk, { encl: '"' }));
      parser.chunk(chunk, parser.stringArrs, take);
    }
    parser.end();
    records++;
  },
  async papaparse() {
    const { default: Papa } = await import('papaparse');
    await new Promise((complete, error) => {
      Papa.parse(createReadStream(path, 'utf8'), { chunk: ({ data }) => data.forEach(take), complete, error });
    });
  },
  'csv-parse': () => csvParse({}),
  'csv-parse-lenient': () => csvParse({ relax_quotes: true }),
  async parseStream() {
    const { parseStream } = await import('../../../dist/index.mjs');
    for await (const fields of parseStream(createReadStream(path))) take(fields);
  },
};

await PEERS[peer]();
console.log(records, errors);
