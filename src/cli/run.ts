import type { Expected } from '../baseline/matcher';
import type { Settings } from '../lint/settings';
import type { Found } from '../node/find-files';
import { readRaw } from '../node/read-file';
import type { CommandOptions } from '../options/command-table';
import type { GivenOptions } from '../options/table';
import type { Notice } from '../schema/model';
import type { Flags } from './flags';
import type { Streams } from './output';
import type { WarningLimit } from './warning-limits';

/** One file to work on. */
export interface Job extends Found {
  isStdin: boolean;
  /** The `failure` comes from a faulty config, which many files may share. */
  hasBadConfig?: boolean;
  options: GivenOptions;
  settings: Settings;
  warningLimit?: WarningLimit;
  command: CommandOptions;
  /** What its baseline holds for it, once that has been read. */
  expected?: Expected;
  /** For a file of a data package, or one that refers to other tables: `settings`, with what must be read from those files. */
  packageSettings?(): Promise<Settings>;
  /** The jobs of further resources that name the same file. Their findings join this job's report. */
  otherResources?: Job[];
  /** For a data package's descriptor: what it asks for that no file's report covers. */
  notices?: Notice[];
}

export type JobOptions = Pick<Job, 'options' | 'settings' | 'warningLimit' | 'command'>;

export interface Plan {
  jobs: Job[];
  /** The built-in rules, and those of the plugins. */
  rules: Settings['rules'];
  /** The folders that were searched. */
  folders: string[];
  /** The configs, schemas and plugins that were read, and the other files of a data package. */
  setupFiles: string[];
  /** Piped input is read because no path was given, not because of `-`. */
  assumesStdin: boolean;
}

/** Everything that a run of the command works with. */
export interface Run extends Streams {
  flags: Flags;
  plan: Plan;
  /** The bytes of piped input, before any decompression. */
  stdin: AsyncGenerator<Uint8Array>;
  version: string;
}

export function storedBytesOf(job: Job, { stdin }: Run): AsyncGenerator<Uint8Array> {
  return job.isStdin ? stdin : readRaw(job.path);
}

/** A config's `fileName` wins over the path. */
export async function settingsOf(job: Job): Promise<Settings> {
  const settings = (await job.packageSettings?.()) ?? job.settings;
  return { ...settings, fileName: settings.fileName ?? job.path };
}
