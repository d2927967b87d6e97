import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

/** The memory never grows. Growing detaches a buffer, after which V8 checks for that at each use of any typed array. */
const PAGE_COUNT = 128;

/** Compiles the SIMD kernel, and embeds it in a TypeScript module that git ignores. */
export async function buildKernel() {
  let binary;
  const flags = [
    '-O3',
    '--enable',
    'simd',
    '--runtime',
    'stub',
    '--noAssert',
    '--initialMemory',
    String(PAGE_COUNT),
    '--use',
    'abort=',
    '--outFile',
    'kernel.wasm',
  ];
  const { error, stderr } = await asc.main(['src/parser/simd/kernel/index.ts', ...flags], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernel did not compile:\n${stderr}`);
  const { memory, MEMORY_SIZE } = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
  if (MEMORY_SIZE.value > memory.buffer.byteLength) throw new Error('The kernel needs a larger PAGE_COUNT.');
  writeFileSync(
    'src/parser/simd/kernel-binary.ts',
    `// Made from kernel/index.ts by \`npm run build\`.\nexport const KERNEL_IN_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
  );
}
