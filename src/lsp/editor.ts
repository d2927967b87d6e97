import { fileURLToPath } from 'node:url';
import type { InitializeParams } from 'vscode-languageserver/node';

/** What the server must know of the editor that it serves. */
export interface Editor {
  /** The folders of the workspace, as they are now. */
  folders: string[];
  showsMarkdown: boolean;
  /** It takes actions that carry their own edits. Otherwise it takes only commands. */
  takesActionLiterals: boolean;
  /** The server may send it edits while a command runs. */
  appliesEdits: boolean;
  /** It asks for an action's edits only when the user picks that action. */
  resolvesEdits: boolean;
  /** Edits can name the version of the document that they are for. */
  takesVersionedEdits: boolean;
  /** It shows a lone CR as text, although the protocol says that one ends a line. */
  countsOnlyLf: boolean;
  /** A document has one kind of line break, which is a setting. Any break in an edit becomes that kind. */
  ownsLineBreaks: boolean;
  /** Its changes assume a line break at the end of the document, and it adds one on saving. */
  assumesFinalBreak: boolean;
}

/** Undefined for a document that is not a file, such as a new one that has no name yet. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** The protocol has no capabilities for how an editor treats line breaks, so those are known by its name. */
export function editorOf(params: InitializeParams): Editor {
  const { capabilities, clientInfo, workspaceFolders, rootUri, initializationOptions } = params;
  const { workspace, textDocument } = capabilities;
  const name = clientInfo?.name.toLowerCase();
  const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  const resolvesEdits = textDocument?.codeAction?.resolveSupport?.properties.includes('edit') ?? false;
  return {
    folders: folders.flatMap((uri) => pathOf(uri) ?? []),
    showsMarkdown: textDocument?.hover?.contentFormat?.includes('markdown') ?? false,
    // Only a literal can be resolved.
    takesActionLiterals: resolvesEdits || textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    appliesEdits: workspace?.applyEdit ?? false,
    resolvesEdits,
    takesVersionedEdits: !!(workspace?.workspaceEdit?.documentChanges ?? workspace?.workspaceEdit?.resourceOperations),
    countsOnlyLf: name === 'neovim' || name === 'helix',
    // The editors that are built on VS Code each have their own name, so the extension says it.
    ownsLineBreaks: name === 'neovim' || initializationOptions?.ownsLineBreaks === true,
    assumesFinalBreak: name === 'neovim',
  };
}
