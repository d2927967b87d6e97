import { rmSync, writeFileSync } from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';
import ts from 'typescript';

const WORK = 'build/declarations';

/**
 * Returns the declarations of each entry point as one file. The bundler is given declarations and not the source, since
 * it would check all the source first, which takes several times as long. `npm run lint` does that.
 */
export function buildTypes(entries) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram(entries, { ...options, ...emitting, rootDir: 'src', outDir: WORK });
  rmSync(WORK, { recursive: true, force: true });
  const [fault] = program.emit().diagnostics;
  if (fault) throw new Error(`${fault.file?.fileName}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`);
  writeFileSync(`${WORK}/tsconfig.json`, JSON.stringify({ compilerOptions: { ...config.compilerOptions, types: [] } }));
  const output = { noBanner: true, exportReferencedTypes: false };
  return generateDtsBundle(
    entries.map((entry) => ({ filePath: entry.replace(/^src(.*)\.ts$/, `${WORK}$1.d.ts`), output })),
    { preferredConfigPath: `${WORK}/tsconfig.json` },
  );
}
