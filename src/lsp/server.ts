import {
  type CodeAction,
  CodeActionKind,
  type Connection,
  createConnection,
  DidChangeWorkspaceFoldersNotification,
  ErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  TextDocumentSyncKind,
  type WorkspaceEdit,
  type WorkspaceFoldersChangeEvent,
} from 'vscode-languageserver/node';
import type { Remedy } from '../common/advice';
import { visible } from '../common/visible-text';
import { causeOf } from '../node/failure';
import { shortPath } from '../node/json-file';
import { APPLY_FIX, codeActionsFor, editFor, FIX_ALL, type PendingFix } from './code-actions';
import { describeFailure, diagnosticsOf } from './diagnostics';
import { type Editor, editorOf, pathOf } from './editor';
import type { ServerFlags } from './file-setup';
import { hoverAt } from './hover';
import { LifeCycle } from './life-cycle';
import { type Checked, OpenDocument } from './open-document';
import { APPLY_REMEDY, applyRemedy } from './remedies';

/** Not every editor can watch files, and none watches above its workspace, so the server looks for changes itself. */
const POLL_MS = 500;

function capabilitiesFor({ takesActionLiterals }: Editor): ServerCapabilities {
  const options = { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL], resolveProvider: true };
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    hoverProvider: true,
    codeActionProvider: takesActionLiterals ? options : true,
    executeCommandProvider: { commands: [APPLY_REMEDY, APPLY_FIX] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** Answers one editor. It holds the open documents, and passes each request on with a checked one. */
class Server {
  private readonly documents = new Map<string, OpenDocument>();
  /** By document, the fault in its setup that the user has been told of. */
  private readonly failures = new Map<string, string | undefined>();

  constructor(
    private readonly connection: Connection,
    private readonly editor: Editor,
    private readonly flags: ServerFlags,
  ) {}

  listen(): void {
    const { connection, documents, editor } = this;
    connection.onDidOpenTextDocument(({ textDocument: item }) => {
      documents.get(item.uri)?.close();
      const document = new OpenDocument(item, editor, this.flags, {
        onChecked: (checked) => this.publish(checked),
        onError: (error) => this.tell(MessageType.Error, `Could not check ${item.uri}: ${causeOf(error)}.`),
      });
      documents.set(item.uri, document);
    });
    connection.onDidChangeTextDocument((params) => documents.get(params.textDocument.uri)?.change(params));
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      documents.get(uri)?.close();
      documents.delete(uri);
      this.failures.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    connection.onDidChangeWatchedFiles(() => void this.refreshSetups());
    connection.onHover(async ({ textDocument, position }) => {
      const checked = await documents.get(textDocument.uri)?.checked();
      return checked ? hoverAt(checked, position, editor) : null;
    });
    connection.onCodeAction(async (params) => {
      const checked = await this.checkedAfresh(params.textDocument.uri);
      return checked ? codeActionsFor(checked, params, editor) : [];
    });
    connection.onCodeActionResolve((action) => this.resolve(action));
    connection.onExecuteCommand(({ command, arguments: [first, second] = [] }) => {
      if (command === APPLY_REMEDY) return this.writeRemedy(first, second);
      if (command === APPLY_FIX && first) return this.applyFix(first);
      return new ResponseError(ErrorCodes.InvalidParams, 'This is not a command that the server offered.');
    });
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => this.changeFolders(event));
    connection.onShutdown(() => {
      for (const document of documents.values()) document.close();
      documents.clear();
    });
    setInterval(() => void this.refreshSetups(), POLL_MS).unref();
  }

  private async refreshSetups(): Promise<void> {
    await Promise.all([...this.documents.values()].map((document) => document.refreshSetup()));
  }

  /** A fix must follow the config as it is now, even if that changed since the last look. */
  private async checkedAfresh(uri: string): Promise<Checked | undefined> {
    const document = this.documents.get(uri);
    await document?.refreshSetup();
    return document?.checked();
  }

  private publish(checked: Checked): void {
    const { uri, version, setup } = checked;
    if (setup.failure !== undefined && ![...this.failures.values()].includes(setup.failure))
      this.tell(MessageType.Error, describeFailure(setup.failure));
    this.failures.set(uri, setup.failure);
    void this.connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsOf(checked) });
  }

  private async resolve(action: CodeAction): Promise<CodeAction> {
    return action.data ? { ...action, edit: await this.editOf(action.data as PendingFix) } : action;
  }

  private async applyFix(pending: PendingFix): Promise<null> {
    const edit = await this.editOf(pending);
    const result = edit && (await this.connection.workspace.applyEdit(edit));
    if (result && !result.applied) this.tell(MessageType.Warning, 'The editor did not apply the fix.');
    return null;
  }

  private async editOf(pending: PendingFix): Promise<WorkspaceEdit | undefined> {
    const checked = await this.checkedAfresh(pending.uri);
    const { edit, message } =
      checked?.revision === pending.revision
        ? editFor(checked, pending, this.editor)
        : { message: 'The file or its config has changed since that fix was offered, so it was not made.' };
    if (message) this.tell(MessageType.Warning, message);
    return edit;
  }

  private changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const [addedPaths, removedPaths] = [added, removed].map((folders) =>
      folders.flatMap(({ uri }) => pathOf(uri) ?? []),
    );
    this.editor.folders = [...this.editor.folders.filter((folder) => !removedPaths.includes(folder)), ...addedPaths];
    void this.refreshSetups();
  }

  private async writeRemedy(uri: string, remedy: Remedy): Promise<null> {
    try {
      const checked = await this.checkedAfresh(uri);
      if (!checked) throw new Error('the file is being changed, or is no longer open');
      const configPath = await applyRemedy(checked, remedy, this.editor);
      this.tell(MessageType.Info, `The options for this file were written to ${shortPath(configPath)}.`);
      await this.refreshSetups();
    } catch (error) {
      this.tell(MessageType.Error, `The config was not changed: ${causeOf(error)}.`);
    }
    return null;
  }

  private tell(type: MessageType, text: string): void {
    // VS Code makes a link of `[text](target)` in a message, and a file's name can have that form.
    const message = `csv-lint: ${visible(text).replaceAll('](', '] (')}`;
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }
}

/** Serves the Language Server Protocol on stdin and stdout. The process ends when the editor says so, or goes away. */
export function serve(version: string, flags: ServerFlags): void {
  const lifeCycle = new LifeCycle();
  const connection = createConnection(process.stdin, process.stdout, { messageStrategy: lifeCycle });
  lifeCycle.answerOn(connection);
  connection.onInitialize((params) => {
    const editor = editorOf(params);
    new Server(connection, editor, flags).listen();
    return { capabilities: capabilitiesFor(editor), serverInfo: { name: 'csv-lint', version } };
  });
  connection.listen();
}
