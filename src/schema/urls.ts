// A schema is read from a folder, so a URL in it that has no scheme is kept relative to that folder.

export const isAbsoluteUrl = (url: string): boolean => /^[a-z][a-z\d+.-]*:/i.test(url);

/** The URL that `reference` means in a document at `base`. A `..` that leaves the folder stays at its start. */
export function resolveUrl(reference: string, base: string): string {
  if (isAbsoluteUrl(reference) || isAbsoluteUrl(base))
    return URL.canParse(reference, base || undefined) ? new URL(reference, base || undefined).href : reference;
  if (reference.startsWith('/')) return reference;
  if (/^(#|$)/.test(reference)) return base.replace(/#.*/s, '') + reference;
  const steps: string[] = [];
  for (const step of [...base.split('/').slice(0, -1), ...reference.split('/')]) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** The path in a URL, with `%20` and the like decoded. */
export function pathOfUrl(url: string): string {
  const path = url.replace(/[?#].*/s, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
