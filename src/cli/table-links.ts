import { dirname } from 'node:path';
import { getOrMake } from '../common/cached';
import type { Settings } from '../lint/settings';
import { statOf } from '../node/find-files';
import { readContent } from '../node/read-file';
import type { ForeignKey, Schema } from '../schema/checks/compile';
import { ReferencedKeys } from '../schema/checks/referenced-keys';
import { forEachKey } from '../schema/checks/keys';
import { isSqlSchema } from '../schema/language';
import type { Job } from './run';

const sqlOf = ({ options: { schema } }: Job): string | undefined => (isSqlSchema(schema) ? schema.sql : undefined);

/** Undefined if a file cannot be read whole or lacks those columns. Its own report says so. */
async function readKeys(jobs: readonly Job[], names: readonly string[]): Promise<ReferencedKeys | undefined> {
  const keys = new ReferencedKeys();
  for (const { path, settings } of jobs) {
    const options = { ...settings, fileName: path, schema: settings.schema as Schema, skipsInitialSpace: false };
    if (!(await forEachKey(readContent(path), options, names, (key) => keys.add(key, 1)).catch(() => false)))
      return undefined;
  }
  return keys;
}

/** Lets each file of an SQL table find the keys that it refers to in the other files of the run. */
export function linkTables(jobs: readonly Job[]): void {
  const byTable = new Map<string | undefined, Job[]>();
  // A pipe cannot be read a second time.
  for (const job of jobs.filter(({ isStdin, failure, path }) => !isStdin && !failure && statOf(path)?.isFile())) {
    getOrMake(byTable, job.settings.schema?.model.sql?.id, () => []).push(job);
  }
  /** Where several folders each have all tables, a file refers to those in its own folder. */
  function filesOf({ resource }: ForeignKey, from: Job): Job[] {
    const all = (resource && byTable.get(resource)?.filter((job) => sqlOf(job) === sqlOf(from))) || [];
    const beside = all.filter(({ path }) => dirname(path) === dirname(from.path));
    return beside.length > 0 ? beside : all;
  }
  const known = new Map<string, Promise<ReferencedKeys | undefined>>();
  async function settingsWithKeys(settings: Settings, links: [ForeignKey, Job[]][]): Promise<Settings> {
    const keys = new Map<ForeignKey, ReferencedKeys | undefined>();
    for (const [foreignKey, files] of links) {
      const identity = JSON.stringify([files.map(({ path }) => path), foreignKey.referencedNames]);
      keys.set(foreignKey, await getOrMake(known, identity, () => readKeys(files, foreignKey.referencedNames)));
    }
    return { ...settings, referencedKeys: keys };
  }
  for (const job of jobs) {
    const foreignKeys = sqlOf(job) === undefined ? [] : (job.settings.schema?.foreignKeys ?? []);
    const links = foreignKeys
      .map((key): [ForeignKey, Job[]] => [key, filesOf(key, job)])
      .filter(([, files]) => files.length > 0);
    if (links.length > 0) job.packageSettings = () => settingsWithKeys(job.settings, links);
  }
}
