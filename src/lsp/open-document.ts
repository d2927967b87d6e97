import { join, posix } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DidChangeTextDocumentParams, TextDocumentItem } from 'vscode-languageserver/node';
import { Review } from '../edit/review';
import { matcherFor } from '../node/known-findings';
import { DocumentText } from './document-text';
import { type Editor, pathOf } from './editor';
import { type FileSetup, readSetup, type ServerFlags } from './file-setup';

/** A check starts this long after the last change, so changes that are already on their way are taken in first. */
const PAUSE_MS = 5;

/** A document with the findings of its present text and setup. It is valid until either changes. */
export interface Checked {
  uri: string;
  /** Undefined if it is not a file. */
  path: string | undefined;
  version: number;
  /** Goes up with each change of the text or the setup. */
  revision: number;
  text: DocumentText;
  setup: FileSetup;
  review: Review;
}

export interface DocumentListener {
  onChecked(checked: Checked): void;
  onError(error: unknown): void;
}

/** Shared by all documents, so that one that is closed and opened again does not repeat a revision. */
let lastRevision = 0;

/** Keeps one document's findings up to date. At most one check runs, and a change abandons it. */
export class OpenDocument {
  private readonly uri: string;
  private readonly path: string | undefined;
  private readonly text: DocumentText;
  private readonly loadSetup: () => Promise<FileSetup>;
  private version: number;
  private revision = 0;
  private setup: Promise<FileSetup>;
  private checking: Promise<Checked | undefined> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    { uri, version, text }: TextDocumentItem,
    editor: Editor,
    flags: ServerFlags,
    private readonly listener: DocumentListener,
  ) {
    const path = pathOf(uri);
    const configPathNow = (): string =>
      path ?? join(editor.folders[0] ?? process.cwd(), posix.basename(uri.replace(/[?#].*/, '')));
    [this.uri, this.path, this.version] = [uri, path, version];
    this.text = new DocumentText(text, editor);
    this.loadSetup = async () => {
      const configPath = configPathNow();
      const setup = await readSetup(configPath, path !== undefined, flags);
      // A document that is not on disk takes its config from the first folder of the workspace, which can change.
      return { ...setup, isStale: () => configPath !== configPathNow() || setup.isStale() };
    };
    this.setup = this.loadSetup();
    this.checkSoon();
  }

  change({ textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    this.version = textDocument.version;
    for (const change of contentChanges) this.text.change(change);
    this.checkSoon();
  }

  /** Reads the config, schema, data package and baseline again, if one of them has changed. */
  async refreshSetup(): Promise<void> {
    const current = this.setup;
    const old = await current;
    if (current !== this.setup || !old.isStale()) return;
    this.setup = this.loadSetup();
    const { failure } = await this.setup;
    if (failure === undefined || failure !== old.failure) this.checkSoon();
  }

  /** Undefined if the document changes or is closed before the check ends. */
  checked(): Promise<Checked | undefined> {
    clearTimeout(this.timer);
    return (this.checking ??= this.check().catch((error: unknown) => void this.listener.onError(error)));
  }

  close(): void {
    this.isClosed = true;
    this.checkSoon();
  }

  private checkSoon(): void {
    this.revision = ++lastRevision;
    this.checking = undefined;
    clearTimeout(this.timer);
    if (!this.isClosed) this.timer = setTimeout(() => void this.checked(), PAUSE_MS);
  }

  private async check(): Promise<Checked | undefined> {
    const { uri, path, version, revision, text } = this;
    const setup = await this.setup;
    const { settings, baselineEntries } = setup;
    const makeKnown = baselineEntries && (() => matcherFor(baselineEntries));
    const steps = Review.inSteps({ bytes: text.bytes, isText: true }, settings, { keepsEdits: true, makeKnown });
    while (revision === this.revision) {
      const step = steps.next();
      if (step.done) {
        const checked = { uri, path, version, revision, text, setup, review: step.value };
        this.listener.onChecked(checked);
        return checked;
      }
      await nextTurn();
    }
    return undefined;
  }
}
