import { resolve } from 'node:path';
import { type Package, readDataPackage } from '../node/data-package';
import { reportsNotices } from '../node/descriptor-result';
import type { Found } from '../node/find-files';
import { PackageReader } from '../node/package-reader';
import type { Resource } from '../node/package-resource';
import type { Notice } from '../schema/model';
import type { Job, JobOptions } from './run';
import { UsageError } from './usage-error';

export function openPackage(path: string, descriptor: object): Package {
  const dataPackage = readDataPackage(path, descriptor);
  const { resources, failures } = dataPackage;
  if (failures.length > 0 || resources.some(({ paths }) => paths.length > 0)) return dataPackage;
  const reason = resources[0]?.notices[0]?.message;
  throw new UsageError(`${path}: the package has no CSV resource.${reason ? ` ${reason}` : ''}`);
}

/** The first job of each file, with the later ones as its `otherResources`. */
function oneJobPerFile(jobs: readonly Job[]): Job[] {
  const byFile = new Map<string, Job>();
  for (const job of jobs) {
    const first = byFile.get(resolve(job.path));
    if (first) (first.otherResources ??= []).push(job);
    else byFile.set(resolve(job.path), job);
  }
  return [...byFile.values()];
}

/** A job for each file that a resource names; or, with `found`, for each of those files. */
export function packageJobs(
  { path: descriptorPath, resources, failures, notices: ownNotices, unlistedFailure }: Package,
  found: Found[] | undefined,
  optionsOf: (path: string, resource?: Resource) => JobOptions,
): Job[] {
  const reader = new PackageReader(resources, (resource, path) => optionsOf(path, resource).settings);
  const plainJob = (path: string): Job => ({ path, isStdin: false, ...optionsOf(path) });
  const resourceJobs = resources.flatMap((resource) =>
    resource.paths.map((path, index) => ({
      path,
      isStdin: false,
      ...optionsOf(path, resource),
      packageSettings: () => reader.settingsFor(resource, index),
    })),
  );
  const fileJobs = oneJobPerFile(resourceJobs);
  const names = ({ namedPaths }: Resource, path: string): boolean =>
    namedPaths.some((each) => resolve(each) === resolve(path));
  const failureMessages = failures
    .filter(({ resource, isMalformed }) => isMalformed || (found?.some(({ path }) => names(resource, path)) ?? true))
    .map(({ message }) => message);
  // Resources that share a faulty schema or dialect have the same message.
  const failedJobs = [...new Set(failureMessages)].map((failure) => ({ ...plainJob(descriptorPath), failure }));
  function descriptorJobs(notices: Notice[]): Job[] {
    if (notices.length === 0) return [];
    const job = { ...plainJob(descriptorPath), notices };
    return reportsNotices(job.settings) ? [job] : [];
  }
  if (found) {
    const namedJobs = found.flatMap(({ path, failure = unlistedFailure }) => {
      const jobs = fileJobs.filter((job) => resolve(job.path) === resolve(path)).map((job): Job => ({ ...job, path }));
      return resources.some((resource) => names(resource, path)) ? jobs : { ...plainJob(path), failure };
    });
    return [...failedJobs, ...namedJobs, ...descriptorJobs(ownNotices)];
  }
  const notices = resources.flatMap((resource) =>
    resource.paths.length > 0 || resource.failure ? [] : resource.notices,
  );
  return [...failedJobs, ...fileJobs, ...descriptorJobs([...ownNotices, ...notices])];
}
