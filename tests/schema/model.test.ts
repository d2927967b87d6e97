import { join } from 'node:path';
import { lint } from '../../src';
import { resolveSettings } from '../../src/lint/settings';
import { readDataPackage } from '../../src/node/data-package';
import { compileSchema } from '../../src/schema/checks/compile';
import * as patterns from '../../src/schema/checks/pattern';
import { readSchema } from '../../src/schema/read-schema';
import type { SchemaModel } from '../../src/schema/model';
import { project } from '../support/command';

const DESCRIPTOR = {
  fields: [
    { name: 'id', type: 'integer', constraints: { minimum: '01', unique: true } },
    { name: 'code', type: 'string', constraints: { pattern: '[a-z]+', maxLength: 3 }, categories: ['ash', 'birch'] },
    { name: 'days', type: 'list', itemType: 'date', delimiter: ';', missingValues: ['-'] },
    { name: 'tags', type: 'array', constraints: { jsonSchema: { maxItems: 1 } } },
    { name: 'parent', type: 'integer' },
  ],
  primaryKey: 'id',
  uniqueKeys: [['code', 'parent']],
  foreignKeys: [{ fields: 'parent', reference: { fields: 'id' } }],
};

test('the model has every default filled in, and its keys are columns', () => {
  const { model } = readSchema(DESCRIPTOR);
  expect(model.columns[0]).toEqual({
    name: 'id',
    type: { name: 'integer', decimalChar: '.', groupChar: '', isBare: true },
    missingValues: [''],
    isRequired: true,
    constraints: [{ kind: 'bound', side: 'least', isInclusive: true, limit: { canonical: '1', spelling: '01' } }],
  });
  expect(model.uniqueKeys).toEqual([[0], [1, 4]]);
  expect(model.foreignKeys).toEqual([{ columns: [4], referencedNames: ['id'] }]);
});

test('the model survives JSON, and gives the same findings without its descriptor', () => {
  const { model } = readSchema(DESCRIPTOR);
  const copy = JSON.parse(JSON.stringify(model)) as SchemaModel;
  expect(copy).toStrictEqual(model);
  const text = 'id,code,days,tags,parent\n0,A,x,"[1,2]",\n2,birch,-,[],9\n2,elm,2024-01-01,[],2\n';
  const { findings } = lint(text, { schema: DESCRIPTOR });
  expect(findings).toHaveLength(8);
  expect(lint(text, { schema: compileSchema(copy) }).findings).toEqual(findings);
});

test('a descriptor that changes between calls is read again', () => {
  const schema = { fields: [{ name: 'v', type: 'string' }] };
  expect(lint('v\nx\n', { schema }).valid).toBe(true);
  schema.fields[0].type = 'integer';
  expect(lint('v\nx\n', { schema }).valid).toBe(false);
});

test('a data package compiles a schema once, however many resources use it', () => {
  const { folder } = project({ 'schema.json': DESCRIPTOR });
  const compile = jest.spyOn(patterns, 'compileXsdPattern');
  const resources = ['a', 'b'].map((name) => ({
    name,
    path: `${name}.csv`,
    schema: 'schema.json',
    dialect: { nullSequence: name },
  }));
  const dataPackage = readDataPackage(join(folder, 'datapackage.json'), { resources });
  const schemas = dataPackage.resources.map(({ options }) => resolveSettings(options).schema);
  expect(schemas.map((schema) => schema?.fields[2].missingValues)).toEqual([
    ['-', 'a'],
    ['-', 'b'],
  ]);
  expect(compile).toHaveBeenCalledTimes(1);
});
