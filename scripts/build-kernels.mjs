// Compiles the AssemblyScript. Each module is embedded in a source file, so that no user, bundler or
// worker has a .wasm file to find, together with the layouts of the records that its functions take.
// With an argument, only the modules whose paths contain it are compiled. The worker of solveAsync
// is embedded too, always.
import { existsSync, writeFileSync } from 'node:fs';
import { compile, ROOT } from './kernels/compile.mjs';
import { describeProgram, describeRecords } from './kernels/describe.mjs';
import { embedWorker } from './kernels/worker.mjs';

/** Folders of dual code. Each exports its functions from index.ts. */
const DUAL = [
  'src/precond/elimination',
  'src/ordering',
  'src/direct/columns',
  'src/direct/fronts',
  'src/precond/multigrid/kernels',
];

const wanted = (path) => path.includes(process.argv[2] ?? '') && existsSync(new URL(path, ROOT));

function write(path, text) {
  writeFileSync(new URL(path, ROOT), text);
}

// V8 inlines little across WebAssembly calls, so helpers are merged into their loops here, and a
// constant argument such as `complex` selects code. But a long function takes V8 much memory to compile,
// so each use of `sweep` gets a copy of its own.
if (wanted('src/kernels/wasm')) {
  const kernels = await compile('src/kernels/wasm/kernels.as.ts', {
    inlineUpTo: 20_000,
    apart: '*/sweep',
  });
  const text = describeProgram(kernels) + describeRecords(kernels);
  write('src/kernels/wasm/kernels.generated.ts', text);
}

// V8 optimizes a function only for its next call, so what a long loop calls must stay apart from it.
for (const folder of DUAL.filter(wanted)) {
  const program = await compile(`${folder}/index.ts`, { inlineUpTo: 400, apart: '*#stage*' });
  write(`${folder}/program.generated.ts`, describeProgram(program));
}

await embedWorker();
