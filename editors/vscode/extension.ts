import { type ExtensionContext, languages, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

/** VS Code has no language for CSV. These are the ids that extensions such as Rainbow CSV give it. */
const LANGUAGES = ['csv', 'tsv', 'csv (semicolon)', 'csv (pipe)', 'dynamic csv'];

type Selector = { scheme: string; language?: string; pattern?: string }[];

let client: LanguageClient | undefined;

/** Other schemes hold copies, such as the old side of a diff, whose findings would be listed twice. */
function readSelector(): Selector {
  const patterns = workspace.getConfiguration('csv-lint').get<string[]>('files', []);
  return ['file', 'untitled'].flatMap((scheme) => [
    ...patterns.map((pattern) => ({ scheme, pattern })),
    ...LANGUAGES.map((language) => ({ scheme, language })),
  ]);
}

/** The server runs only once there is something to check, so a window with no CSV file pays nothing for it. */
function startIfNeeded(context: ExtensionContext): void {
  if (client) return;
  const documentSelector = readSelector();
  if (!workspace.textDocuments.some((document) => languages.match(documentSelector, document) > 0)) return;
  client = new LanguageClient(
    'csv-lint',
    { module: context.asAbsolutePath('server.js'), args: ['--lsp'], transport: TransportKind.stdio },
    { documentSelector, initializationOptions: { ownsLineBreaks: true } },
  );
  // The client tells the user if the server cannot start.
  client.start().catch(() => undefined);
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  await stopping?.dispose().catch(() => undefined);
}

export function activate(context: ExtensionContext): void {
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(() => startIfNeeded(context)),
    workspace.onDidChangeConfiguration(async (event) => {
      if (!event.affectsConfiguration('csv-lint.files')) return;
      await deactivate();
      startIfNeeded(context);
    }),
  );
  startIfNeeded(context);
}
