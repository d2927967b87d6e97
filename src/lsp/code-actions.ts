import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Diagnostic,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { FindingFix } from '../edit/finding-fixes';
import type { Applied } from '../fix/in-memory';
import type { Finding } from '../lint/report';
import { diagnosticOf } from './diagnostics';
import type { Editor } from './editor';
import { findingFixTitle, readingTitle, ruleFixTitle } from './fix-titles';
import type { Checked } from './open-document';
import { remedyCommand } from './remedies';
import { leftToEditor, textEditsOf } from './text-edits';

export const FIX_ALL: string = `${CodeActionKind.SourceFixAll}.csv-lint`;
export const APPLY_FIX: string = 'csv-lint.applyFix';

/** How many characters of JSON the edits in one list of actions may take. The list is asked for whenever the cursor moves. */
const MOST_EDIT_SIZE = 1024 * 1024;

/** Each fix is checked by reading the whole document again, so a large selection does not get one for every finding. */
const MOST_FINDINGS = 8;

/** `index` is a finding's place in the report. Without it and `rule`, all safe fixes are meant. */
interface FixTarget {
  index?: number;
  rule?: string;
  isUnsafe?: boolean;
  /** The index of one of the finding's readings. */
  choice?: number;
}

/** Travels with an action whose edits are made only when it is picked. */
export interface PendingFix extends FixTarget {
  uri: string;
  revision: number;
}

interface Candidate {
  finding: Finding;
  index: number;
  diagnostic: Diagnostic;
}

function apply({ review }: Checked, { index, rule, choice, isUnsafe = false }: FixTarget): Applied {
  if (index !== undefined) return review.fixFindings([review.outcome.report.findings[index]], choice);
  return review.fixAll(isUnsafe && rule !== undefined, rule);
}

/** Makes a fix and reads the result back. `message` says why the fix, or a part of it, is not in `edit`. */
export function editFor(
  checked: Checked,
  target: FixTarget,
  editor: Editor,
): { edit?: WorkspaceEdit; message?: string } {
  const { uri, version, text } = checked;
  const applied = apply(checked, target);
  const edits = textEditsOf(text, applied, editor);
  if ('refusal' in edits) return { message: edits.refusal };
  const edit = editor.takesVersionedEdits
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
  return { edit, message: applied.withheld };
}

/** The findings on the lines of a range, the nearest first. */
function findingsNear({ text, review }: Checked, { range }: CodeActionParams): Candidate[] {
  const { findings } = review.outcome.report;
  const [from, to] = [text.offsetAt(range.start), text.offsetAt(range.end)];
  const firstLine = text.offsetAt({ line: range.start.line, character: 0 });
  const lastLine = text.offsetAt({ line: range.end.line, character: Infinity });
  return text
    .bytesOf(findings)
    .map(({ start, end }, index) => ({ start, end, index, distance: Math.max(0, start - to, from - end) }))
    .filter(({ start, end }) => start <= lastLine && end >= firstLine)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_FINDINGS)
    .map(({ index, ...at }) => ({
      finding: findings[index],
      index,
      diagnostic: diagnosticOf(findings[index], text.rangeOf(at)),
    }));
}

function hasEffect({ text }: Checked, { changes, changeCount }: FindingFix, editor: Editor): boolean {
  const { bomLength } = text;
  const isLeft = leftToEditor(text, editor);
  const edits = changes.flatMap((change) => change.edits);
  return (
    changeCount === 0 ||
    edits.some((edit) => !isLeft({ ...edit, start: edit.start + bomLength, end: edit.end + bomLength }))
  );
}

type Offer = CodeAction & { data?: FixTarget };

function quickFixes(checked: Checked, params: CodeActionParams, editor: Editor): Offer[] {
  const { review } = checked;
  const candidates = findingsNear(checked, params);
  const fixes = review.fixesOf(
    candidates.map(({ finding }) => finding),
    1,
  );
  const readings = review.readingsOf(candidates.map(({ finding }) => finding));
  const single: Offer[] = [];
  /** By title, since several findings may offer the same. */
  const shared = new Map<string, Offer>();
  for (const { finding, index, diagnostic } of candidates) {
    const { rule } = finding;
    const base = { kind: CodeActionKind.QuickFix, diagnostics: [diagnostic] };
    const fix = fixes.get(finding);
    if (fix && hasEffect(checked, fix, editor)) {
      const isUnsafe = fix.safety === 'unsafe';
      single.push({ ...base, title: findingFixTitle(rule, fix), isPreferred: !isUnsafe, data: { index } });
      const { safe, unsafe } = review.fixableBy(rule);
      const title = ruleFixTitle(rule, fix.safety);
      if (safe + (isUnsafe ? unsafe : 0) > 1) shared.set(title, { ...base, title, data: { rule, isUnsafe } });
    }
    for (const [choice, reading] of readings.get(finding)?.entries() ?? [])
      single.push({ ...base, title: readingTitle(reading), isPreferred: false, data: { index, choice } });
    const command = remedyCommand(checked, finding);
    if (command) shared.set(command.title, { ...base, title: command.title, command });
  }
  return [...single, ...shared.values()];
}

export function codeActionsFor(checked: Checked, params: CodeActionParams, editor: Editor): (CodeAction | Command)[] {
  const { uri, revision, text, setup, review } = checked;
  // What is safe depends on the config, and where an edit lands depends on the lines.
  if (setup.isIgnored || setup.failure !== undefined || text.hasUnknownLines) return [];
  const { only } = params.context;
  const isWanted = (kind: string): boolean => only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true;
  const offers = isWanted(CodeActionKind.QuickFix) ? quickFixes(checked, params, editor) : [];
  if (isWanted(FIX_ALL) && review.hasSafeFix)
    offers.push({ kind: FIX_ALL, title: 'Make all safe fixes (csv-lint)', data: {} });
  let room = MOST_EDIT_SIZE;
  const actions = offers.flatMap(({ data: target, ...action }): CodeAction[] => {
    if (!target) return [action];
    const pending: PendingFix = { ...target, uri, revision };
    const command = { title: action.title, command: APPLY_FIX, arguments: [pending] };
    const asCommand = editor.appliesEdits ? [{ ...action, command }] : [];
    if (!editor.takesActionLiterals) return asCommand;
    // An editor asks for fix-all by name when it saves, and then applies whatever it gets.
    const isPicked = only !== undefined && action.kind === FIX_ALL;
    if (editor.resolvesEdits && !isPicked) return [{ ...action, data: pending }];
    const { edit } = editFor(checked, target, editor);
    if (!edit) return [];
    const size = isPicked ? 0 : JSON.stringify(edit).length;
    if (size > room) return asCommand;
    room -= size;
    return [{ ...action, edit }];
  });
  return editor.takesActionLiterals ? actions : actions.flatMap(({ command }) => command ?? []);
}
