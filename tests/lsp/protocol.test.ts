import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type ApplyWorkspaceEditParams, type Command, ErrorCodes } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { fix } from '../../src';
import { repeatRows } from '../support/library';
import { longTest } from '../support/long';
import { codes, range, startServer } from './client';

const FAULTY = 'id,item\n1,pipe 3" wide\n2,cap\n';
const MENDED = 'id,item\n1,"pipe 3"" wide"\n2,cap\n';
const LITERALS = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } };

/** Runs a command, and returns the document's text after the edit that the server sends. */
async function execute(
  { connection }: Awaited<ReturnType<typeof startServer>>,
  model: TextDocument,
  command?: Command,
) {
  let text = model.getText();
  connection.onRequest('workspace/applyEdit', ({ edit }: ApplyWorkspaceEditParams) => {
    text = TextDocument.applyEdits(model, edit.changes?.[model.uri] ?? []);
    return { applied: true };
  });
  await connection.sendRequest('workspace/executeCommand', command);
  return text;
}

test('an editor without action literals gets commands that make the fix', async () => {
  const server = await startServer({ params: { capabilities: { workspace: { applyEdit: true } } } });
  expect(server.capabilities.codeActionProvider).toBe(true);
  const document = server.open('a.csv', FAULTY);
  const commands = (await document.actions(range(1, 8))) as unknown as Command[];
  expect(commands.map(({ command }) => command)).toEqual(['csv-lint.applyFix', 'csv-lint.applyFix']);
  expect(await execute(server, document.model, commands[0])).toBe(MENDED);
});

test('an editor that can take no edit is offered no fix', async () => {
  const { open } = await startServer({ params: { capabilities: {} } });
  expect(await open('a.csv', FAULTY).actions(range(1, 8))).toEqual([]);
});

test('after shutdown, requests are refused and only exit is heard', async () => {
  const { open, connection, published, exited } = await startServer();
  await connection.sendRequest('shutdown');
  const document = open('a.csv', FAULTY);
  await expect(document.hover(0, 0)).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await expect(document.actions(range(1, 8))).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await connection.sendNotification('exit');
  expect([await exited, published]).toEqual([0, []]);
});

test('a folder that is added to the workspace gets new configs, and gives its own to new documents', async () => {
  const files = {
    'one/a.txt': '',
    'two/data/a.csv': `Stock\n${MENDED}`,
    'three/.csvlintrc.json': { rules: { 'bare-quote': 'off' } },
  };
  const { open, connection, path } = await startServer({ files, params: { rootUri: null } });
  const folder = (name: string) => ({ name, uri: pathToFileURL(path(name)).href });
  const untitled = open('untitled:Untitled-1', FAULTY);
  expect(codes(await untitled.diagnostics())).toEqual(['bare-quote']);
  const event = { added: [folder('three'), folder('two')], removed: [] };
  await connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
  await untitled.diagnostics((diagnostics) => diagnostics.length === 0);
  const document = open('two/data/a.csv');
  const [remedy] = (await document.actions(range(0, 0))).filter(({ command }) => command);
  await document.pick(remedy);
  expect(existsSync(path('two/.csvlintrc.json'))).toBe(true);
});

longTest(
  'the actions for a document with very many faults are small, and still fix all',
  async () => {
    const text = `id,item\n${repeatRows(60_000, (id) => `${id},pipe 3" wide\n`)}`;
    const fixed = Buffer.from(fix(text).output).toString();
    const server = await startServer({
      params: { capabilities: { workspace: { applyEdit: true }, textDocument: LITERALS } },
    });
    const document = server.open('a.csv', text);
    const actions = await document.actions(range(1, 8));
    expect(JSON.stringify(actions).length).toBeLessThan(10_000);
    expect((await execute(server, document.model, actions.at(-1)?.command)) === fixed).toBe(true);
    const [onSave] = await document.actions(range(0, 0), ['source.fixAll']);
    expect(JSON.stringify(onSave).length).toBeLessThan(2 * text.length);
    expect((await document.pick(onSave)) === fixed).toBe(true);
  },
  60_000,
);

test.each(['{ "resources": [{ "path": "data.csv" ', '{ "resources": { "path": "./data.csv" } }'])(
  'the broken package %s concerns only the files that it names',
  async (broken) => {
    const files = { 'datapackage.json': broken, '.csvlintrc.json': { rules: { 'bare-quote': 'warn' } } };
    const { open } = await startServer({ files });
    const other = open('a.csv', FAULTY);
    expect(await other.diagnostics()).toMatchObject([{ code: 'bare-quote', severity: 2 }]);
    expect(await other.pick((await other.actions(range(1, 8)))[0])).toBe(MENDED);
    expect((await open('data.csv', MENDED).diagnostics())[0].message).toContain('datapackage.json');
  },
);
