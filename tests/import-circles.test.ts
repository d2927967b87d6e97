import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { project, ROOT, run } from './support/command';
import { longTest } from './support/long';

longTest('the ESLint rule finds a circle that goes through a type and a late require, and passes other imports', () => {
  const { folder } = project({
    'a.ts': "import { b } from './b';\n",
    'b.ts': "import type { C } from './c';\n",
    'c.ts': "export const late = () => require('./a');\n",
    'd.ts': "import { a } from './a';\n",
    'eslint.config.mjs': `import { noImportCircles } from '${pathToFileURL(join(ROOT, 'scripts/no-import-circles.mjs'))}';
      export default [{ files: ['*.ts'], plugins: { local: { rules: { circles: noImportCircles } } }, rules: { 'local/circles': 2 } }];`,
  });
  const eslint = (file: string) =>
    run(process.execPath, [join(ROOT, 'node_modules/eslint/bin/eslint.js'), file], { cwd: folder });
  expect(eslint('a.ts')).toMatchObject({ status: 1, stdout: expect.stringContaining('b.ts -> c.ts -> a.ts') });
  expect(eslint('d.ts').status).toBe(0);
});
