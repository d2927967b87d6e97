import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codes, startServer } from '../lsp/client';
import { project, ROOT } from '../support/command';
import { LONG, succeed } from './checkout';

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const { folder, path, read } = project();

beforeAll(() => {
  succeed(process.execPath, ['scripts/build-extension.mjs'], ROOT);
  succeed('python3', ['-m', 'zipfile', '--extract', join(ROOT, `build/csv-lint-${version}.vsix`), '.'], folder);
}, LONG);

test("has the package's version, and the files that its manifest names", () => {
  const manifest = JSON.parse(read('extension/package.json'));
  expect(manifest.version).toBe(version);
  expect(read(`extension/${manifest.main}`)).toContain('server.js');
  expect(JSON.parse(read(`extension/${manifest.contributes.jsonValidation[0].url}`))).toHaveProperty(
    'properties.rules',
  );
});

test('carries a server that needs no other package', async () => {
  const { open } = await startServer({
    program: [process.execPath, path('extension/server.js')],
    flags: ['--stdio'],
    files: {
      '.csvlintrc.json': { overrides: [{ files: '*.csv', schema: 's.yaml' }] },
      's.yaml': 'fields: [{ name: id, constraints: { pattern: "[0-9]+" } }, { name: item }]\n',
    },
  });
  expect(codes(await open('a.csv', 'id,item\nx,tin\n').diagnostics())).toEqual(['schema-constraint']);
});
