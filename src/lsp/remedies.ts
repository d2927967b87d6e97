import { basename, dirname, join } from 'node:path';
import type { Command } from 'vscode-languageserver/node';
import type { Remedy } from '../common/advice';
import { safeJson } from '../common/visible-text';
import type { Finding } from '../lint/report';
import { CONFIG_NAME } from '../node/config';
import { isInside } from '../node/paths';
import { writeOverride } from './config-writer';
import type { Editor } from './editor';
import type { Checked } from './open-document';

export const APPLY_REMEDY: string = 'csv-lint.applyRemedy';

/** The command that writes a finding's remedy into the config, if the config would then decide those options. */
export function remedyCommand({ uri, path, setup }: Checked, { remedy }: Finding): Command | undefined {
  if (!remedy || path === undefined || !setup.takesConfig) return undefined;
  const entries = Object.entries(remedy);
  if (entries.some(([key]) => key in setup.fixedOptions)) return undefined;
  const options = entries.map(([key, value]) => `"${key}": ${safeJson(value)}`).join(', ');
  const title = `Set ${options} for this file in ${basename(setup.config?.files[0] ?? CONFIG_NAME)}`;
  return { title, command: APPLY_REMEDY, arguments: [uri, remedy] };
}

/** Returns the config's path. A new config goes at the top of the workspace, or beside a file that is outside it. */
export async function applyRemedy(
  { path, setup, review }: Checked,
  remedy: Remedy,
  { folders }: Editor,
): Promise<string> {
  const isOffered = review.outcome.report.findings.some(
    (finding) => safeJson(finding.remedy ?? {}) === safeJson(remedy),
  );
  if (path === undefined || setup.failure !== undefined || !isOffered)
    throw new Error('the file or its config has changed since that was offered');
  const folder = folders.filter((each) => isInside(each, path)).sort((a, b) => b.length - a.length)[0] ?? dirname(path);
  const configPath = setup.config?.files[0] ?? join(folder, CONFIG_NAME);
  await writeOverride(configPath, path, remedy);
  return configPath;
}
