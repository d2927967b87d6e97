import { isSqlText, languageOf } from '../../src/schema/language';

test.each([
  ['table-schema', { fields: [], $schema: 'https://datapackage.org/profiles/2.0/tableschema.json' }],
  ['table-schema', { fields: [], properties: {}, sql: 'SELECT 1' }],
  ['table-schema', { feilds: [] }],
  ['sql', { sql: 'CREATE TABLE t (id int)' }],
  ['json-schema', { type: 'object', properties: {} }],
  ['json-schema', { type: 'array', items: {} }],
  ['json-schema', { type: 'object', required: ['id'] }],
  ['json-schema', { $schema: 'http://json-schema.org/draft-07/schema#' }],
  ['csvw', { '@context': 'http://www.w3.org/ns/csvw', url: 't.csv' }],
])('%s: %j', (language, content) => expect(languageOf(content)).toBe(language));

test.each([
  [true, 'create temporary table t (id int)', 't.txt'],
  [true, '--\n-- Name: t; Type: TABLE\n--\nSET a = 1;\nCREATE TABLE t (id int);', 'schema.json'],
  [true, 'SELECT 1;', 't.sql'],
  [false, 'SELECT 1;', 't.txt'],
  [false, '{ "description": "CREATE TABLE t", "fields": [] }', 't.sql'],
  [false, '---\n# Notes\ndescription: |\n  CREATE TABLE t\nfields: []', 't.yaml'],
])('isSqlText is %s for %j in %s', (isSql, text, name) => expect(isSqlText(text, name)).toBe(isSql));
