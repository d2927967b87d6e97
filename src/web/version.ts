import type { LintOptions } from '../options/table';

/** The file at one step of the user's work. An edit makes a new one, whose Blob shares the untouched bytes. */
export interface Version {
  content: Blob;
  /** How it is read and checked. Remedies and settings change only this. */
  options: LintOptions;
}

/** A reason, worded for the user, why something was not done. */
export class Refusal extends Error {
  override name = 'Refusal';
}
