import { resolve } from 'node:path';
import { DataPackage } from '../node/data-package';
import type { Found } from '../node/find-files';
import { PackageReader } from '../node/package-reader';
import type { Resource } from '../node/package-resource';
import type { Job, JobOptions } from './jobs';
import { UsageError } from './usage-error';

export function openPackage(path: string, descriptor: object): DataPackage {
  const dataPackage = new DataPackage(path, descriptor);
  const { resources, failures } = dataPackage;
  if (failures.length > 0 || resources.some(({ paths }) => paths.length > 0)) return dataPackage;
  const reason = resources[0]?.notices[0]?.message;
  throw new UsageError(`${path}: the package has no CSV resource.${reason ? ` ${reason}` : ''}`);
}

/** A job for each file of each resource; or, with `found`, for each resource that names one of those files. */
export function packageJobs(
  { path: descriptorPath, resources, failures }: DataPackage,
  found: Found[] | undefined,
  optionsOf: (path: string, resource?: Resource) => JobOptions,
): Job[] {
  const reader = new PackageReader(resources, (resource, path) => optionsOf(path, resource).settings);
  const plainJob = (path: string): Job => ({ path, isStdin: false, ...optionsOf(path) });
  const fileJobs = resources.flatMap((resource) =>
    resource.paths.map((path, index) => ({
      path,
      isStdin: false,
      ...optionsOf(path, resource),
      packageSettings: () => reader.settingsFor(resource, index),
    })),
  );
  const names = ({ namedPaths }: Resource, path: string): boolean =>
    namedPaths.some((each) => resolve(each) === resolve(path));
  const failedJobs = failures
    .filter(({ resource, isMalformed }) => isMalformed || (found?.some(({ path }) => names(resource, path)) ?? true))
    .map(({ message }) => ({ ...plainJob(descriptorPath), failure: message }));
  if (found) {
    const namedJobs = found.flatMap(({ path, failure = 'This file is not a resource of the data package.' }) => {
      const jobs = fileJobs.filter((job) => resolve(job.path) === resolve(path)).map((job): Job => ({ ...job, path }));
      return resources.some((resource) => names(resource, path)) ? jobs : { ...plainJob(path), failure };
    });
    return [...failedJobs, ...namedJobs];
  }
  const notices = resources.flatMap((resource) =>
    resource.paths.length > 0 || resource.failure ? [] : resource.notices,
  );
  const descriptorJob = { ...plainJob(descriptorPath), notices };
  const hasFindings = notices.length > 0 && descriptorJob.settings.levels.has('schema-descriptor');
  return [...failedJobs, ...fileJobs, ...(hasFindings ? [descriptorJob] : [])];
}
