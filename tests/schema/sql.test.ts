import { lint, OptionError } from '../../src';
import { exported } from '../support/exporting';
import { repeatRows, wording } from '../support/library';
import { longTest } from '../support/long';

/** The findings as `rule line`, without the prefix of the schema's rules. */
const found = (schema, input: string, options = {}) =>
  lint(input, { schema, delimiter: ',', maxFindings: 0, ...options }).findings.map(
    ({ rule, line }) => `${rule.replace('schema-', '')} ${line}`,
  );
const table = (body: string) => `CREATE TABLE t (${body});`;

describe('values', () => {
  // Each has fields that load as they are, fields that load changed, and fields that are refused.
  test.each([
    ['smallint', '0|-32768|+5| 7 |007|', '', '32768|1.0|1e3|""|NULL|"1,000"'],
    ['bigint NOT NULL', '9223372036854775807|999999999999999999', '', '9223372036854775808||""'],
    ['numeric(6,2)', '9999.99|.5|1.500|1e2|NaN', '1.505|0.001|1e-4000', '10000|9999.995|Infinity|$4'],
    ['real', '0.1|1e38|-inf|123456', '16777217|0.123456789', '1e39|1e-50|1.5f'],
    ['double precision', '0.30000000000000004|0.10000000000000001', '9007199254740993', '1e309'],
    ['boolean', 't|No|ON| 1 ', '', '2|o|""'],
    [
      'date',
      '2024-02-29|20240229|02/29/2024|29-Feb-2024|01/01/2024|infinity',
      '01/02/2024|2024-02-29 10:00|today',
      '2023-02-29|29/02/2024|0000-01-01|45352',
    ],
    [
      'timestamp(0)',
      '2024-02-29|2024-02-29T10:00:00Z',
      '2024-02-29 10:00:00.5|2024-02-29 10:00+01',
      '2024-02-29 25:00',
    ],
    [
      'timestamptz',
      '2024-02-29 10:00:00+01|2024-02-29 10:00 Europe/Vienna',
      '',
      '2024-02-29 10:00+25|2024-02-29 10:00 XYZ',
    ],
    ['time', '24:00|3:04 PM', '', '24:00:01|10.30'],
    ['interval', '1 day 02:00|P1Y2M', '', '1 fortnight'],
    ['varchar(3) NOT NULL', 'äöü|abc   |""|NA', '', 'abcd| abc||a\0b'],
    ["text CHECK (v <> '')", 'a|', '', '""'],
    ['uuid', 'A0EEBC999C0B4EF8BB6D6BB9BD380A11', '', 'a0eebc99-9c0b'],
    ['jsonb', '[1]|null', '', 'word|"""\\u0000"""'],
    ['numeric(3,1)[]', '"{1,NULL}"|{}', '{1.25}', '[1]|{100}|"{{1},2}"'],
    ['inet', '192.0.2.1/24|::1', '', '192.0.2.256'],
    ['real CHECK (v >= 0.01)', '0.02', '', '0.01'],
    ['numeric(4,1) CHECK (v > 0)', 'NaN|0.1', '0.05', '0.04|0'],
    ['int unsigned', '4294967295', '', '-1'],
    ["set('a','b')", 'a|"b,a"|""', '', 'c'],
  ])('%s, on the plain path and on the fast one', (type, ...lists) => {
    const [kept, changed, refused] = lists.map((list) => (list === '' ? [] : list.split('|')));
    for (const before of [0, 300]) {
      const fields = [...Array(before).fill(kept[0]), ...kept, ...changed, ...refused, ...Array(before).fill(kept[0])];
      const input = `n,v\n${fields.map((field) => `1,${field}\n`).join('')}`;
      const options = { schema: table(`n int, v ${type}`), rules: { 'control-character': 'off' } } as const;
      expect(lint(input, options).findings.map(({ severity, line }) => [severity, fields[line - 2]])).toEqual([
        ...changed.map((field) => ['warning', field]),
        ...refused.map((field) => ['error', field]),
      ]);
    }
  });

  test.each([
    ['int', 'NA', 'If "NA" means NULL, leave the field empty.'],
    ['int', '1.5', 'give the column the type numeric'],
    ['numeric', '"1,5"', 'decimal point'],
    ['numeric(6,2)', '1.505', 'will be rounded to 1.51'],
    ['date', '29.02.2024', 'reads the month first'],
    ['date', '01/02/2024', 'will be read as 2024-01-02'],
    ["text CHECK (v IN ('open', 'sent'))", 'snet', 'Did you mean "sent"?'],
  ])('the help for %s and %s speaks of SQL', (type, field, words) => {
    expect(wording(`n,v\n1,${field}\n`, { schema: table(`n int, v ${type}`) } as object)).toContain(words);
  });
});

describe('the header', () => {
  const schema = table(
    'id serial, Name text NOT NULL, n int NOT NULL DEFAULT 1, m int, twice int GENERATED ALWAYS AS (2 * n) STORED',
  );

  test.each([
    ['n,NAME\n1,a\n', []],
    ['id,n\n1,1\n', ['header 1']],
    ['name,twice\na,2\n', ['header 1']],
    ['name,colour\na,red\n', ['header 1']],
    ['name,n\na,2000000000\n', ['constraint 2']],
  ])('%j', (input, findings) => expect(found(schema, input)).toEqual(findings));

  test('without one, the file has the first columns', () => {
    expect(found(schema, '1,a\n', { header: false })).toEqual([]);
    expect(found(schema, '1\n', { header: false })).toEqual(['header 1']);
  });
});

describe('constraints', () => {
  test.each([
    ['a int, b int, CHECK (a < b)', 'B,a\n1,2\n2,1\n,1\n', ['constraint 2']],
    ['a int, b int DEFAULT 5, CHECK (a < b)', 'a\n4\n5\n', ['constraint 3']],
    ['a int, b int, CHECK (a IS NOT NULL OR b IS NOT NULL), c int', 'c,a\n1,\n', ['constraint 2']],
    ['a int, b serial, CHECK (a < b)', 'a\n4\n', ['constraint 1']],
    ['a date, b date, CHECK (a < b)', 'a,b\n2024-01-01,infinity\ninfinity,2024-01-01\n', ['constraint 3']],
    ['a char(3) UNIQUE, b int', 'a,b\nx,1\nx ,1\n,1\n,1\n"",1\n"",1\n', ['unique 3', 'unique 7']],
    ['a int, b int DEFAULT 1, UNIQUE (a, b)', 'a\n1\n01\n', ['unique 3']],
    ['a int, b int, UNIQUE (a, b)', 'a\n1\n1\n', []],
    ['a int, b int, UNIQUE NULLS NOT DISTINCT (a, b)', 'a,b\n1,\n1,\n', ['unique 3']],
    ['a int PRIMARY KEY, b int REFERENCES t', 'a,b\n1,2\n2,3\n', ['foreign-key 3']],
    ['a int, b int REFERENCES other (id)', 'a,b\n1,2\n', ['descriptor 1']],
    ['a int CHECK (is_prime(a)), b int CHECK (b > 0)', 'a,b\n4,0\n', ['descriptor 1', 'constraint 2']],
    ["a int CHECK (a IN (SELECT a FROM 'a.csv'))", 'a\n4\n', ['descriptor 1']],
    ['a int CHECK (a > lag(a))', 'a\n4\n', ['descriptor 1']],
    ['a jsonb CHECK (a @> \'{"x": 1}\')', 'a\n{}\n', ['descriptor 1']],
    ['a int, b point', 'a,b\n1,x\n', ['descriptor 1']],
    ['a int, b point', 'a\n1\n', []],
    ['a int, EXCLUDE USING gist (a WITH =)', 'a\n1\n', ['descriptor 1']],
  ])('%s', (body, input, findings) => expect(found(table(body), input)).toEqual(findings));

  test('keys are compared as they are stored, on the fast path too', () => {
    const input = `a,b\n${repeatRows(300, (at) => `${at + 1},x${at}\n`)}16777216,y\n16777217,y \n`;
    const findings = found(table('a real UNIQUE, b char(4) UNIQUE'), input);
    expect(findings.filter((each) => each.startsWith('unique'))).toEqual(['unique 303', 'unique 303']);
  });

  test('a CHECK has the level of schema-constraint, and its own name', () => {
    const schema = table('a int, b int, CONSTRAINT in_order CHECK (a < b)');
    expect(lint('a,b\n2,1\n', { schema, rules: { 'schema-constraint': 'warn' } }).findings).toMatchObject([
      { rule: 'schema-constraint', check: 'in_order', severity: 'warning' },
    ]);
    expect(found(schema, 'a,b\n2,1\n', { rules: { 'schema-constraint': 'off' } })).toEqual([]);
  });
});

describe('statements', () => {
  const POSTGRES = `--
-- PostgreSQL database dump
--
\\restrict it's
/* a /* nested */ comment; CREATE TABLE t (x int); */
CREATE TYPE shop.state AS ENUM ('open');
ALTER TYPE shop.state ADD VALUE 'sent';
CREATE DOMAIN shop.code AS character varying(4) NOT NULL CONSTRAINT short CHECK (((VALUE)::text ~ '^[a-z]+$'::text));
CREATE FUNCTION f() RETURNS void LANGUAGE plpgsql AS $_$ BEGIN DROP TABLE shop.t; END $_$;
CREATE TABLE shop.t (
    id bigint NOT NULL,
    code shop.code COLLATE pg_catalog."C",
    state shop.state DEFAULT 'open'::shop.state NOT NULL
);
ALTER TABLE shop.t ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (SEQUENCE NAME shop.t_id_seq START WITH 1);
COPY shop.t (id, code, state) FROM stdin;
1\tit's; \`AUTO_INCREMENT\topen
\\.
CREATE UNIQUE INDEX one_open ON shop.t USING btree (upper((code)::text) DESC) WHERE (state = 'open'::shop.state);`;
  const MYSQL = `/*!40101 SET NAMES utf8mb4 */;
# it's a comment
CREATE TABLE \`t\` (
  \`id\` int(10) unsigned NOT NULL AUTO_INCREMENT,
  \`code\` varchar(4) CHARACTER SET utf8mb4 NOT NULL COMMENT 'it\\'s; (x',
  \`state\` enum('open','sent') DEFAULT 'open',
  \`made\` datetime DEFAULT current_timestamp() ON UPDATE current_timestamp(),
  KEY \`by_state\` (\`state\`) USING BTREE,
  CONSTRAINT \`letters\` CHECK (\`code\` regexp _utf8mb4'^[a-z]+$')
) ENGINE=InnoDB;
INSERT INTO \`t\` VALUES (1,'a\\';','open');
DELIMITER ;;
CREATE PROCEDURE p() BEGIN SELECT 1; DROP TABLE t; END ;;
DELIMITER ;
ALTER TABLE \`t\` ADD PRIMARY KEY (\`id\`), ADD UNIQUE KEY \`start\` (\`code\`(2), \`state\`);`;
  const SQLITE = `CREATE TABLE IF NOT EXISTS [t] (id INTEGER PRIMARY KEY AUTOINCREMENT, anything,
  'code' TEXT NOT NULL ON CONFLICT FAIL CHECK (code NOT LIKE '%1'), state CHECK (state IN ("open", "sent")),
  ok BOOLEAN DEFAULT 0 CHECK (ok IN (0, 1)) CHECK (length(code) < 5), UNIQUE (code, state) CHECK (id > 0));
CREATE TABLE sqlite_sequence(name,seq);
CREATE TRIGGER x AFTER INSERT ON t BEGIN UPDATE t SET code = 'a;\\'; END;`;
  const MIGRATIONS = `create table old (id serial, kind varchar(9) not null check (kind ~ '^[a-z]+$'), gone int not null)
create table if not exists old (x int);
alter table old rename to t;
alter table t rename column kind to code;
alter table t drop column gone, alter code type varchar(4), add column state text check (state <> 'sent');
alter table t drop constraint t_state_check, add check (state in ('open', 'sent')), add unique (code, state);
create table scratch (like t); drop table scratch;`;

  test.each(Object.entries({ POSTGRES, MYSQL, SQLITE, MIGRATIONS }))('%s', (_, schema) => {
    const input = 'code,state\nab,open\nab,sent\nab,open\nvwxyz,sent\n,sent\nc1,sent\ncd,lost\n';
    expect(found(schema, input)).toEqual(['unique 4', 'constraint 5', 'required 6', 'constraint 7', 'constraint 8']);
  });

  test('a table inherits columns and checks', () => {
    const sql = 'CREATE TABLE a (x int CHECK (x > 0) UNIQUE); CREATE TABLE b (y int) INHERITS (a);';
    expect(found({ sql, table: 'b' }, 'x,y\n0,1\n1,1\n1,1\n')).toEqual(['constraint 2']);
  });

  test("among several tables, a file's name chooses, and a fault in another table does not matter", () => {
    const sql = 'CREATE TABLE public.Trees (n int); CREATE TABLE b (n text); CREATE TABLE c (n int int);';
    expect(found(sql, 'n\nx\n', { fileName: 'data/trees.csv.gz' })).toEqual(['type 2']);
    expect(found({ sql, table: 'b' }, 'n\nx\n', { fileName: 'trees.csv' })).toEqual([]);
    expect(() => found(sql, 'n\n', { fileName: 'other.csv' })).toThrow(
      /no table with the name.*"public.Trees", "b" and "c"/,
    );
  });

  test.each([
    ['CREATE TABLE t (\n  a int\n  b text\n);', 'line 3, column 3: Expected a constraint, "," or ")", but found "b"'],
    ['CREATE TABLE t (\n  a int,\n);', "line 3, column 1: Expected a column's name"],
    ['CREATE TABLE t (\n  a int', 'line 2, column 8: Expected "," or ")", but the text ends'],
    ["CREATE TABLE t (a int);\nCOMMENT ON TABLE t IS 'x;", 'line 2, column 23: This quote is not closed'],
    ['CREATE TABLE t (a int CHECK (a > (0);', 'line 1, column 29: This parenthesis is not closed'],
    ['CREATE TABLE t (a intger)', 'Did you mean "integer"?'],
    ['CREATE TABLE t (a numeric(x))', 'a size that the type cannot have'],
    ['CREATE TABLE t (a int, A int)', 'two columns'],
    ['CREATE TABLE t (name int, PRIMARY KEY (nam))', 'There is no column "nam". Did you mean "name"?'],
    ['CREATE TABLE t AS SELECT 1', 'does not list its columns'],
    ['-- CREATE TABLE t (a int)', 'has no CREATE TABLE'],
    ['schema.json', 'SQL with a CREATE TABLE'],
  ])('%j is refused', (schema, message) => {
    expect(() => lint('a\n', { schema })).toThrow(message);
    expect(() => lint('a\n', { schema })).toThrow(OptionError);
  });

  longTest('no piece of a dump gives another error than an OptionError', () => {
    for (const sql of [POSTGRES, MYSQL, SQLITE, MIGRATIONS])
      for (let at = 0; at < sql.length; at += 7)
        for (const schema of [sql.slice(0, at), sql.slice(0, at) + sql.slice(at + 5)])
          try {
            lint('code,state\nab,open\n', { schema });
          } catch (error) {
            expect([schema, error.name]).toEqual([schema, 'OptionError']);
          }
  });
});

describe('for a database', () => {
  const schema = 'CREATE TABLE Shop."Order Items" (Id int, "end" text, note text)';
  const check = (input: string, name: 'postgres' | 'mysql' = 'postgres') => {
    const { findings, loadWith } = lint(input, { schema, for: [name], fileName: 'in.csv' });
    return [findings.map(({ rule }) => rule), loadWith[name]];
  };
  const call = (list: string) => `\\copy shop."Order Items" ${list}FROM 'in.csv' WITH (FORMAT csv, HEADER)`;

  test.each([
    ['id,end,note\n1,a,b\n', [], call('')],
    ['id,note,end\n1,a,b\n', ['reader-changes'], call('(id, note, "end") ')],
    ['id,end\n1,a\n', ['reader-refuses'], call('(id, "end") ')],
    ['id,end,note,x\n1,a,b,c\n', ['reader-refuses', 'schema-header'], null],
  ])('%j', (input, rules, wanted) => expect(check(input)).toEqual([rules, wanted]));

  test("MySQL's call ends with the columns", () => {
    expect(check('end,id\na,1\n', 'mysql')).toEqual([
      ['reader-changes'],
      expect.stringMatching(/TABLE `Order Items` .* \(`end`, `Id`\)$/),
    ]);
  });
});

test('an enum without labels takes only NULL', () => {
  const schema = `CREATE TYPE e AS ENUM (); ${table('id int, v e')}`;
  expect(found(schema, 'id,v\n1,\n2,x\n')).toEqual(['constraint 3']);
  expect(wording('id,v\n2,x\n', { schema })).toContain('The schema allows no value here.');
});

test.each([
  ['int', 'v\n1\n\n2\n\n'],
  ['text', 'v\n\na\n""\n'],
])('a normalized copy of one column of %s keeps NULL apart from an empty text', async (type, text) => {
  expect((await exported(text, { schema: table(`v ${type}`), normalize: true })).table).toBe(text);
});
