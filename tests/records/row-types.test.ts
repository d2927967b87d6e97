import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { project, ROOT, run } from '../support/command';
import { longTest } from '../support/long';

longTest('the published types give a row the types of its schema, and refuse a misspelt schema', () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'node16',
    target: 'es2022',
    types: [],
    skipLibCheck: true,
  };
  const { folder, path } = project({
    'tsconfig.json': { compilerOptions },
    'row-types.mts': readFileSync(join(__dirname, 'row-types.mts'), 'utf8'),
  });
  mkdirSync(path('node_modules'));
  symlinkSync(ROOT, path('node_modules/csv-lint'), 'junction');
  const result = run(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: folder });
  expect(result).toMatchObject({ status: 0, stdout: '' });
});
