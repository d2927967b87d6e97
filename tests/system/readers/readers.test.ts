// Holds what `--for` says against the real programs. READERS picks them; SEED and TABLES pick the random tables.
import { writeFileSync } from 'node:fs';
import { exportStream, lint } from '../../../src';
import { randomSamples, type Sample } from '../../readers/tables';
import { project } from '../../support/command';
import { collect } from '../../support/library';
import { compare } from './compare';
import { type Program, PROGRAMS, type Result } from './programs';
import { samplesFor } from './samples';

const { READERS = 'postgres,mysql,sqlite,duckdb,pandas,polars', SEED = '1', TABLES = '300' } = process.env;
const CHOSEN = (READERS === 'all' ? Object.keys(PROGRAMS) : READERS.split(',')) as Program[];

const USUAL_CALLS: Record<Program, (name: string) => string> = {
  postgres: (name) => `\\copy ${name} FROM '${name}.csv' WITH (FORMAT csv, HEADER)`,
  mysql: (name) =>
    `LOAD DATA LOCAL INFILE '${name}.csv' INTO TABLE ${name} FIELDS TERMINATED BY ',' OPTIONALLY ENCLOSED BY '"' IGNORE 1 LINES`,
  sqlite: (name) => `.import --csv ${name}.csv ${name}`,
  duckdb: (name) => `read_csv('${name}.csv')`,
  pandas: (name) => `pd.read_csv("${name}.csv")`,
  polars: (name) => `pl.read_csv("${name}.csv")`,
  spark: (name) => `spark.read.csv("${name}.csv", header=True)`,
  r: (name) => `read.csv("${name}.csv")`,
};

describe.each(CHOSEN)('%s', (program) => {
  const known = samplesFor(program);
  // Spark takes a quarter of a second for each call.
  const random = randomSamples(Number(SEED), Number(TABLES) / (program === 'spark' ? 3 : 1));
  const trials = new Map<Sample, ReturnType<typeof prepare>>();
  const copies: Sample[] = [];
  const results = new Map<string, Result>();

  function prepare(sample: Sample, stem: string, path: (name: string) => string) {
    const fileName = `${stem}.csv`;
    // A backslash may end a folder's name, and SQLite would take a leading hyphen for an option.
    const table = stem.replace(/.*\\/, '').replace(/^-/, program === 'sqlite' ? '_' : '-');
    writeFileSync(path(fileName), sample.bytes);
    const report = lint(sample.bytes, { ...sample.options, fileName, for: [program] });
    const findings = report.findings.filter(({ reader }) => reader === program);
    const usual = sample.options ? undefined : USUAL_CALLS[program](table);
    return { table, report, findings, usual, printed: report.loadWith?.[program] };
  }

  beforeAll(async () => {
    const { folder, path } = project();
    for (const sample of [...known, ...random])
      trials.set(sample, prepare(sample, sample.stem ?? `t${trials.size}`, path));
    for (const sample of known) {
      const { findings } = trials.get(sample)!;
      const help = findings.find(({ help }) => help.includes('exportStream'))?.help;
      if (!help) continue;
      const advised = {
        findTable: help.includes('findTable: true'),
        ...(help.includes(`quote: "'"`) && { quote: "'" }),
      };
      const parts = await collect(exportStream(sample.bytes, { ...sample.options, ...advised, for: [program] }));
      const bytes = Buffer.concat(parts.flatMap((part) => (part.kind === 'table' ? [part.bytes] : [])));
      const copy = { ...sample, bytes, options: {} };
      copies.push(copy);
      trials.set(copy, prepare(copy, `t${trials.size}`, path));
    }
    const jobs = [...trials].flatMap(([{ width }, { table, usual, printed }]) =>
      [...new Set([usual, printed])].flatMap((call) => (call ? { call, table, width } : [])),
    );
    (await PROGRAMS[program](jobs, folder)).forEach((result, index) => results.set(jobs[index].call, result));
  }, 1_200_000);

  /** Everything that csv-lint got wrong about a file. */
  function mistakes(sample: Sample, checksRule: boolean) {
    const { findings, usual, printed } = trials.get(sample)!;
    const said = findings.map(({ message }) => message).join(' ');
    const found: string[] = [];
    if (usual) {
      const [verdict, where] = compare(sample.rows, results.get(usual)!);
      const refuses = findings.some(({ rule }) => rule === 'reader-refuses');
      if (verdict === 'same' && said) found.push(`false alarm: ${said}`);
      else if ((verdict === 'changed' || verdict === 'refused') && !said) found.push(`missed: ${verdict} ${where}`);
      else if (checksRule && refuses !== (verdict === 'refused'))
        found.push(`other rule: ${verdict} ${where}: ${said}`);
    }
    if (printed) {
      const [verdict, where] = compare(sample.rows, results.get(printed)!);
      if (verdict === 'changed' || verdict === 'refused') found.push(`wrong call: ${printed}: ${verdict} ${where}`);
    } else if (!said) found.push('no call, and no finding that says why');
    return found;
  }

  test.each(known.map((sample) => [sample.name, sample] as const))('%s', (_, sample) => {
    expect(mistakes(sample, true)).toEqual([]);
  });

  test('where the help advises an export, a call reads the copy', () => {
    const unread = copies.filter((copy) => !trials.get(copy)!.printed || mistakes(copy, false).length > 0);
    expect(unread.map(({ name }) => name)).toEqual([]);
    expect(copies.length).toBeGreaterThan(0);
  });

  test('random tables', () => {
    // A table that csv-lint itself reads in another way says nothing about the program.
    const isRead = (sample) => {
      const { recordCount, fieldCount, dialect } = trials.get(sample)!.report;
      return (
        recordCount === sample.rows.length + 1 && fieldCount === sample.width && dialect.header && dialect.quote === '"'
      );
    };
    const read = random.filter(isRead);
    const shown = (sample) => JSON.stringify(Buffer.from(sample.bytes).toString('latin1').slice(0, 150));
    expect(
      read.flatMap((sample) => mistakes(sample, false).map((text) => `${sample.name} ${shown(sample)}: ${text}`)),
    ).toEqual([]);
    expect(read.length).toBeGreaterThan(0.9 * random.length);
    expect(read.filter((sample) => trials.get(sample)!.printed).length).toBeGreaterThan(0.75 * read.length);
  });
});
