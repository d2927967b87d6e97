import { lint, OptionError, stringify } from '../../src';
import { startPostgres } from './postgres';
import { CELLS, COLUMNS, picker, randomExpression } from './random-sql';

const SEED = Number(process.env.SEED ?? 26);
const EXPRESSION_COUNT = 400;
const ROW_COUNT = 16;

const columns = Object.entries(COLUMNS).flatMap(([type, names]) => names.map((name) => ({ name, type })));
const SQL_TYPES = { number: 'numeric', text: 'text', date: 'date', moment: 'timestamp', truth: 'boolean' };
const FIELDS = {
  text: { type: 'string' },
  moment: { type: 'datetime', format: '%Y-%m-%d %H:%M:%S' },
  truth: { type: 'boolean' },
};
const fields = columns.map(({ name, type }) => ({ name, type, ...FIELDS[type] }));
const literal = (text: string | null) => (text === null ? 'NULL' : `'${text.replaceAll("'", "''")}'`);

let postgres: ReturnType<typeof startPostgres>;
beforeAll(() => void (postgres = startPostgres()), 60_000);
afterAll(() => postgres?.stop());

/** For each expression and row: `=` and the value as text, null, or `error`. */
function answersOfPostgres(expressions: string[], rows: (string | null)[][], integerType: string): string[][] {
  const { stdout, stderr } = postgres.psql(`
    CREATE TEMP TABLE t (id int, ${columns.map(({ name, type }) => `${name} ${SQL_TYPES[type] ?? integerType}`)});
    INSERT INTO t VALUES ${rows.map((row, id) => `(${id}, ${row.map(literal)})`)};
    CREATE FUNCTION pg_temp.answer(expression text, id int) RETURNS text LANGUAGE plpgsql AS $$
    DECLARE result text;
    BEGIN
      EXECUTE format('SELECT ''='' || (%s)::text FROM t WHERE id = %s', expression, id) INTO result;
      RETURN result;
    EXCEPTION WHEN data_exception THEN RETURN 'error';
    END $$;
    SELECT (SELECT json_agg(pg_temp.answer(expression, id) ORDER BY id) FROM t)
    FROM unnest(ARRAY[${expressions.map(literal)}]) WITH ORDINALITY AS given (expression, place) ORDER BY place;`);
  expect(stderr).toBe('');
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** PostgreSQL's answers become a further column, and a check compares the expression with it. */
function differences(expression: string, rows: (string | null)[][], answers: string[], hasSchema: boolean) {
  const table = [[...columns.map(({ name }) => name), 'answer'], ...rows.map((row, at) => [...row, answers[at]])];
  const schema = hasSchema ? { fields: [...fields, { name: 'answer', type: 'string' }] } : undefined;
  const checks = [`'=' || (${expression})::text IS NOT DISTINCT FROM answer`];
  try {
    const findings = lint(stringify(table), { checks, schema, delimiter: ',' }).findings;
    return answers.flatMap((answer, at) => {
      const message = findings.find(({ rule, record }) => rule === 'check' && record === at + 2)?.message;
      const agrees = answer === 'error' ? message?.includes('cannot be worked out') : message === undefined;
      return agrees ? [] : { expression, row: rows[at].join('|'), answer, message };
    });
  } catch (error) {
    // A constant part that cannot be worked out is refused at once.
    if (error instanceof OptionError && answers.includes('error')) return [];
    return [{ expression, message: String(error) }];
  }
}

test.each([
  ['a schema', 'integer'],
  ['no schema, where every number may have a fraction', 'numeric'],
])(
  'random expressions have the values that PostgreSQL gives them, with %s',
  (_, integerType) => {
    const pick = picker(SEED + integerType.charCodeAt(0));
    const rows = Array.from({ length: ROW_COUNT }, () =>
      columns.map(({ type }) => pick([null, ...Array(6).fill(pick(CELLS[type]))])),
    );
    const types = ['truth', 'truth', 'number', 'text', ...Object.keys(COLUMNS)];
    const expressions = Array.from({ length: EXPRESSION_COUNT }, () =>
      randomExpression(pick, pick(types), pick([1, 2, 3])),
    );
    const answers = answersOfPostgres(expressions, rows, integerType);
    expect(answers.flat().filter((answer) => answer?.startsWith('=')).length).toBeGreaterThan(
      answers.flat().length / 2,
    );
    const found = expressions.flatMap((expression, at) =>
      differences(expression, rows, answers[at], integerType === 'integer').slice(0, 1),
    );
    expect(found).toEqual([]);
  },
  120_000,
);
