// An ESLint rule. Unlike the usual plug-ins, it also follows imports of types and calls of `require` inside functions.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

/** The files of the project that a file imports, each with the offset at which it is named. */
function importsIn(file, text) {
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    const stem = join(dirname(file), fileName);
    const target = fileName.startsWith('.') && [`${stem}.ts`, join(stem, 'index.ts')].find(existsSync);
    return target ? { target, offset: pos } : [];
  });
}

/** The shortest chain of imports that leads from one file to another. */
function chainBetween(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    if (!importsByFile.has(file)) importsByFile.set(file, importsIn(file, readFileSync(file, 'utf8')));
    for (const { target } of importsByFile.get(file)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: 'problem', messages: { circle: 'This import closes a circle: {{chain}}.' } },
  create: ({ filename, sourceCode, cwd, report }) => ({
    Program() {
      importsByFile.set(filename, importsIn(filename, sourceCode.text));
      for (const { target, offset } of importsByFile.get(filename)) {
        const chain = chainBetween(target, filename)?.map((file) => relative(cwd, file));
        if (chain)
          report({ loc: sourceCode.getLocFromIndex(offset), messageId: 'circle', data: { chain: chain.join(' -> ') } });
      }
    },
  }),
};
