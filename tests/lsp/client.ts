import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import {
  type CodeAction,
  createMessageConnection,
  type Diagnostic,
  type Hover,
  type InitializeParams,
  type InitializeResult,
  type PublishDiagnosticsParams,
  type Range,
  type ShowMessageParams,
  type TextDocumentEdit,
  type TextEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BIN, ENV, project } from '../support/command';

export const MODERN: Partial<InitializeParams> = {
  capabilities: {
    workspace: { workspaceEdit: { documentChanges: true } },
    textDocument: { hover: { contentFormat: ['markdown'] }, codeAction: { resolveSupport: { properties: ['edit'] } } },
  },
};

/** An editor that takes actions with their edits, and nothing newer. */
const PLAIN = { textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } } };

export const range = (line: number, character: number, endLine = line, endCharacter = character): Range => ({
  start: { line, character },
  end: { line: endLine, character: endCharacter },
});

export const codes = (diagnostics: Diagnostic[]) => diagnostics.map(({ code }) => code);

const running: (() => Promise<unknown>)[] = [];
afterEach(() => Promise.all(running.splice(0).map((stop) => stop())));

interface Setup {
  files?: Parameters<typeof project>[0];
  params?: Partial<InitializeParams>;
  flags?: string[];
  /** The program and its first arguments, if it is not the command of this checkout. */
  program?: string[];
}

/** Starts the real command as a server in a temporary folder, and plays the editor. */
export async function startServer({ files, params, flags = [], program = [process.execPath, BIN] }: Setup = {}) {
  const workspace = project(files);
  const child = spawn(program[0], [...program.slice(1), '--lsp', ...flags], { cwd: workspace.folder, env: ENV });
  const exited = once(child, 'exit').then(([code]) => code as number);
  const connection = createMessageConnection(child.stdout, child.stdin);
  // A request is answered only after all that was sent before it, so nothing is left to write to a closed pipe.
  running.push(async () => {
    if (child.exitCode === null) await connection.sendRequest('shutdown').catch(() => {});
    connection.dispose();
    child.kill();
  });
  const published: PublishDiagnosticsParams[] = [];
  const messages: string[] = [];
  let wake = () => {};
  connection.onNotification('textDocument/publishDiagnostics', (params) => (published.push(params), wake()));
  connection.onNotification('window/showMessage', ({ message }: ShowMessageParams) => void messages.push(message));
  connection.listen();
  const rootUri = pathToFileURL(workspace.folder).href;
  const { capabilities } = await connection.sendRequest<InitializeResult>('initialize', {
    processId: null,
    rootUri,
    capabilities: PLAIN,
    ...params,
  });
  await connection.sendNotification('initialized', {});

  /** `name` is a path in the folder, or a URI. */
  function open(name: string, content: string = workspace.read(name)) {
    const uri = /^\w+:/.test(name) ? name : pathToFileURL(workspace.path(name)).href;
    const model = TextDocument.create(uri, 'csv', 1, content);
    const textDocument = { uri };
    void connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'csv', version: 1, text: content },
    });

    function change(...contentChanges: { range?: Range; text: string }[]) {
      TextDocument.update(model, contentChanges, model.version + 1);
      void connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: model.version },
        contentChanges,
      });
    }
    async function editsOf(offered: CodeAction): Promise<TextEdit[]> {
      const { edit } = offered.edit ? offered : await connection.sendRequest<CodeAction>('codeAction/resolve', offered);
      return edit?.changes?.[uri] ?? ((edit?.documentChanges?.[0] as TextDocumentEdit)?.edits as TextEdit[]) ?? [];
    }
    return {
      uri,
      model,
      change,
      editsOf,
      /** Waits until the latest diagnostics are for the present text, and pass the test. */
      async diagnostics(isAwaited: (diagnostics: Diagnostic[]) => boolean = () => true) {
        for (;;) {
          const latest = published.findLast((each) => each.uri === uri);
          if (latest && (latest.version ?? model.version) === model.version && isAwaited(latest.diagnostics))
            return latest.diagnostics;
          await new Promise<void>((resolve) => (wake = resolve));
        }
      },
      actions: (at: Range, only?: string[]) =>
        connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
          textDocument,
          range: at,
          context: { diagnostics: [], only },
        }),
      hover: (line: number, character: number) =>
        connection.sendRequest<Hover | null>('textDocument/hover', { textDocument, position: { line, character } }),
      /** Does what an editor does when the user picks an action, and returns the text. */
      async pick(action: CodeAction) {
        if (action.command) await connection.sendRequest('workspace/executeCommand', action.command);
        else change(...(await editsOf(action)).map(({ range, newText }) => ({ range, text: newText })).reverse());
        return model.getText();
      },
      close: () => connection.sendNotification('textDocument/didClose', { textDocument }),
    };
  }
  return { ...workspace, capabilities, child, connection, exited, published, messages, open };
}
