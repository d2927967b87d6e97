// A JSON Schema or CSVW metadata may name other files. Only `src/node` can read them, and a schema must stay plain
// data that can be sent to a thread, so their content is added to the schema under one key.

import { isPlainObject } from '../common/plain-object';
import { DescriptorNode } from './descriptor/descriptor-node';
import { isAbsoluteUrl, pathOfUrl } from './urls';

/** Its value has each file's content by its path from the schema's folder. */
export const FILES_KEY: string = 'csv-lint:files';

export interface ReferencedFiles {
  /** The top of the file at a URL, if it was read. The place of each of its parts starts with the file's path and `#`. */
  rootOf(url: string): DescriptorNode | undefined;
  whyMissing(url: string): [reason: string, help: string];
}

/** A schema without the files that were added to it, and those files. */
export function splitReferencedFiles(content: object): [own: object, files: ReferencedFiles] {
  const { [FILES_KEY]: added, ...own } = content as Record<string, unknown>;
  const files = isPlainObject(added) ? added : undefined;
  return [
    own,
    {
      rootOf(url) {
        const path = pathOfUrl(url);
        return files && Object.hasOwn(files, path) ? new DescriptorNode(files[path], `${path}#`) : undefined;
      },
      whyMissing(url) {
        const copy = "Copy that file into the schema's folder, and give its path.";
        if (isAbsoluteUrl(url)) return ['it is remote, and csv-lint makes no network request', copy];
        if (files) return ["it leaves the schema's folder", copy];
        return [
          'it is another file',
          'Put its content in its place, or use the csv-lint command, which reads such files.',
        ];
      },
    },
  ];
}
