// Compiles the AssemblyScript. Each module is embedded in a source file, so that no user, bundler or
// worker has a .wasm file to find, together with the layouts of the records that its functions take.
import { writeFileSync } from 'node:fs';
import { compile, ROOT } from './kernels/compile.mjs';
import { describeProgram, describeRecords } from './kernels/describe.mjs';

function write(path, text) {
  writeFileSync(new URL(path, ROOT), text);
}

// V8 inlines little across WebAssembly calls, so helpers are merged into their loops here, and a
// constant argument such as `complex` selects code. But a long function takes V8 much memory to compile,
// so each use of `sweep` gets a copy of its own.
const kernels = await compile('src/kernels/wasm/kernels.as.ts', {
  inlineUpTo: 20_000,
  apart: '*/sweep',
});
write('src/kernels/wasm/kernels.generated.ts', describeProgram(kernels) + describeRecords(kernels));

// V8 optimizes a function only for its next call, so what a long loop calls must stay apart from it.
const elimination = await compile('src/precond/elimination/index.ts', {
  inlineUpTo: 400,
  apart: '*#stage',
});
write('src/precond/elimination/program.generated.ts', describeProgram(elimination));
