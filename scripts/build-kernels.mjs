// Compiles the AssemblyScript kernels, and embeds the module in a source file so that no user,
// bundler or worker has a .wasm file to find.
import asc from 'assemblyscript/asc';
import { Buffer } from 'node:buffer';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = new URL('../src/kernels/simd/', import.meta.url);
const flags = [
  ['--baseDir', fileURLToPath(folder), '--outFile', 'kernels.wasm'],
  ['-O3', '--noAssert', '--disableWarning', '112', '--runtime', 'stub', '--enable', 'simd,threads'],
  // Lets a small constant in an address become the offset of the load.
  ['--lowMemoryUnused'],
  [
    '--importMemory',
    '--noExportMemory',
    '--sharedMemory',
    '--initialMemory',
    '1',
    '--maximumMemory',
    '65536',
  ],
];

/**
 * V8 inlines nothing across WebAssembly calls, so helpers must be merged into their loops here. But
 * it takes much memory to compile a long function, so each use of `sweep` gets a copy of its own.
 */
class InlineHelpers {
  afterCompile(module) {
    this.binaryen.setAlwaysInlineMaxSize(20_000);
    this.binaryen.setPassArgument('no-inline', 'assembly/sweep/sweep');
    // Optimizing as it goes applies constant arguments before the copies can be folded together again.
    module.runPasses(['no-inline', 'inlining-optimizing', 'monomorphize-always']);
  }
}

let binary;
const { error, stderr } = await asc.main(['assembly/index.ts', ...flags.flat()], {
  transforms: [InlineHelpers],
  writeFile: (_name, contents) => void (binary = contents),
});
if (error) throw new Error(`the kernels did not compile:\n${stderr}`);

const base64 = Buffer.from(binary).toString('base64');
writeFileSync(
  new URL('binary.generated.ts', folder),
  `export const binary: string = '${base64}';\n`,
);
