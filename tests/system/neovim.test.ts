import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { BIN, codeBlocks, ENV, project, ROOT, run } from '../support/command';
import { bytes } from '../support/library';

const [CURRENT_SETUP, OLDER_SETUP] = codeBlocks('docs/editors.md', 'lua');

/** Opens a.csv in Neovim with the setup of the docs, runs a script of neovim.lua's functions, and saves. */
function inNeovim(content: string | Uint8Array, script: string, files: object = {}) {
  const workspace = project({
    'a.csv': content,
    'bin/csv-lint': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
    'init.lua': `user = dofile([[${join(__dirname, 'neovim.lua')}]])
      if vim.lsp.config then\n${CURRENT_SETUP}else\n${OLDER_SETUP}end`,
    'script.lua': `user.run(function()\nuser.open('a.csv')\n${script}\nend)`,
    ...files,
  });
  const { folder, path } = workspace;
  chmodSync(path('bin/csv-lint'), 0o755);
  const homes = { XDG_CACHE_HOME: folder, XDG_STATE_HOME: folder, XDG_DATA_HOME: folder, XDG_CONFIG_HOME: folder };
  const { status, stdout, stderr } = run('nvim', ['--headless', '-n', '-u', 'init.lua', '-c', 'luafile script.lua'], {
    cwd: folder,
    env: { ...ENV, ...homes, PATH: path('bin') + delimiter + ENV.PATH },
    timeout: 60_000,
  });
  if (status !== 0) throw new Error(`Neovim ended with ${status}: ${stdout}\n${stderr}`);
  return { ...workspace, result: JSON.parse(stdout), saved: workspace.read('a.csv') };
}

test('mends the sample with a safe fix and two guesses', () => {
  const sample = readFileSync(join(ROOT, 'test-data/samples/orders.csv'), 'utf8');
  const { result, saved, csvLint } = inNeovim(
    sample,
    `local before = user.findings()
    user.pick(3, 'Fix bare-quote')
    user.pick(5, 'Guess a fix for field-count')
    user.pick(4, 'Guess a fix for unclosed-quote')
    return { before, #user.findings() }`,
  );
  expect(result).toEqual([
    [
      ['bare-quote', 3, '"'],
      ['unclosed-quote', 4, '"'],
      ['field-count', 5, ','],
    ],
    0,
  ]);
  expect(saved).toBe(
    sample.replace('pipe 3" wide', '"pipe 3"" wide"').replace('washers', '$&"').replace('bolts, nuts', '"$&"'),
  );
  expect(csvLint(['a.csv']).status).toBe(0);
});

test('mends a bank export with a remedy, typing and fix-all, and names a column', () => {
  const head = 'Account statement\nPeriod: March\n\ndate;payee;amount\n2024-03-01;rent;800\n2024-03-02;tea;4\n';
  const { result, saved, csvLint } = inNeovim(
    `${head}2024-03-03;📦 3 tin;12\n`,
    `user.pick(1, 'Set "skipLines": 3')
    user.type('G0fthi"')
    local typed = user.findings()
    user.pick(1, 'Make all safe fixes')
    return { typed, user.hover(7, 17) }`,
  );
  expect(result).toEqual([[['bare-quote', 7, '"']], 'Column 2 of 3: `"payee"`']);
  expect(saved).toBe(`${head}2024-03-03;"📦 3"" tin";12\n`);
  expect(csvLint(['a.csv']).status).toBe(0);
});

test.each([
  ['a lone CR in a value', 'id,item,n\n1,"a\rb",2\n3,3" tin,4\n5,cap,6\n'],
  ['CR CR LF', 'id,item,n\r\r\n1,cap,2\r\r\n3,3" tin,4\r\r\n'],
  ['one CRLF among LFs', 'id,item,n\n1,cap,2\r\n3,3" tin,4\n5,cap,6\n'],
  ['no final line break', 'id,item,n\r\n1,cap,2\r\n3,3" tin,4'],
  ['a fix just before a missing final line break', 'id,item,n,\n1,cap,2,\n3,tin,4,'],
  ['a last line of spaces with no line break', 'id,item,n\r\n1,cap,2\r\n3,tin,4\r\n  '],
  ['blank lines at the end', 'id,item,n\n1,cap,2\n3,3" tin,4\n\n\n'],
  ['a byte-order mark', '\ufeffid,item,n\n1,cap,2\n3,3" tin,4\n'],
  ['Latin-1', bytes('id,item,n\n1,caf\xe9,2\n3,cr\xeape 3" tin,4\n')],
])('fix-all saves what --fix writes, in a file with %s', (_, content) => {
  const { path, csvLint } = inNeovim(content, `user.pick(1, 'Make all safe fixes')`, { 'b.csv': content });
  csvLint(['--fix', 'b.csv']);
  expect(readFileSync(path('a.csv'), 'latin1')).toBe(readFileSync(path('b.csv'), 'latin1'));
});

test('follows a line that is added to a file with no final line break', () => {
  const { result } = inNeovim('id,item\n1,cap', `user.type('Go2,3" tin')\nreturn user.findings()`);
  expect(result).toEqual([['bare-quote', 3, '"']]);
});
