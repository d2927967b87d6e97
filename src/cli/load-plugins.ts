import { Console } from 'node:console';
import { statSync } from 'node:fs';
import Module from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { causeOf } from '../node/failure';
import type { PluginRule } from '../plugins/contract';
import { UsageError } from './usage-error';

type Import = (url: string) => Promise<{ default?: unknown }>;

/** The command runs as cached bytecode or inside a binary, where `import` does not work. It does in a module of Node's. */
function dynamicImport(path: string): Import {
  const loader = new Module(path) as Module & { _compile(code: string, path: string): void };
  loader._compile('module.exports = (url) => import(url);', path);
  return loader.exports as Import;
}

async function loadPlugin(path: string): Promise<PluginRule[]> {
  const file = resolve(path);
  try {
    statSync(file);
    const exported = (await dynamicImport(file)(pathToFileURL(file).href)).default;
    // A compiler that writes CommonJS puts the default export one level down.
    const rules = (exported as { default?: unknown } | undefined)?.default ?? exported;
    if (!Array.isArray(rules)) throw new Error('its default export is not a list of rules');
    return rules as PluginRule[];
  } catch (error) {
    throw new UsageError(`--plugin: Cannot load ${path}: ${causeOf(error)}.`);
  }
}

/** The rules of these files. They are checked later, with the other options. */
export async function loadPlugins(paths: readonly string[]): Promise<PluginRule[]> {
  // Standard output may carry a report, an export or the editor's protocol, which a plugin's log must not damage.
  globalThis.console = new Console(process.stderr);
  const rules = new Set<PluginRule>();
  for (const path of paths) for (const rule of await loadPlugin(path)) rules.add(rule);
  return [...rules];
}
