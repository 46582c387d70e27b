// Compiles the AssemblyScript. Each module is embedded in a source file, so that no user, bundler or
// worker has a .wasm file to find, together with the layouts of the records that its functions take.
// The worker of solveAsync is embedded too.
import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { describeProgram, describeRecords } from './kernels/describe.mjs';
import { isCurrent, ROOT, stampOf } from './kernels/sources.mjs';
import { embedWorker } from './kernels/worker.mjs';

/** Folders of dual code. Each exports its functions from index.ts. */
const DUAL = [
  'src/precond/elimination',
  'src/ordering',
  'src/direct/columns',
  'src/direct/fronts',
  'src/precond/multigrid/kernels',
];

// Binaryen is itself WebAssembly. Optimizing all of it that runs would take longer than it saves.
setFlagsFromString('--wasm-tiering-budget=300000000');

async function generate(output, entry, settings, describe) {
  if (isCurrent(output)) return;
  // The compiler takes a while to load.
  const { compile } = await import('./kernels/compile.mjs');
  const compiled = await compile(entry, settings);
  writeFileSync(new URL(output, ROOT), describe(compiled) + stampOf(compiled.sources));
}

// V8 inlines little across WebAssembly calls, so helpers are merged into their loops here, and a
// constant argument such as `complex` selects code. But a long function takes V8 much memory to compile,
// so each use of `sweep` gets a copy of its own.
await generate(
  'src/kernels/wasm/kernels.generated.ts',
  'src/kernels/wasm/kernels.as.ts',
  { inlineUpTo: 20_000, apart: '*/sweep' },
  (kernels) => describeProgram(kernels) + describeRecords(kernels),
);

// V8 optimizes a function only for its next call, so what a long loop calls must stay apart from it.
for (const folder of DUAL) {
  const settings = { inlineUpTo: 400, apart: '*#stage*' };
  await generate(`${folder}/program.generated.ts`, `${folder}/index.ts`, settings, describeProgram);
}

await embedWorker();
