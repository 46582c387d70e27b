import asc from 'assemblyscript/asc';
import { fileURLToPath } from 'node:url';
import { readInterface } from './interface.mjs';
import { readSource, ROOT } from './sources.mjs';

// `new` allocates from the host, and there is no collector to tell of links. A runtime that is named by
// a path would be taken for one, and given a stack of roots in the memory.
asc.libraryFiles['rt/index-stub'] = `
  @external('host', 'take') declare function take(bytes: f64): usize;
  @global function __new(bytes: usize, id: u32): usize { return take(bytes); }
  @global function __link(parent: usize, child: usize, many: bool): void {}`;

const FLAGS = [
  ['--baseDir', fileURLToPath(ROOT), '--outFile', 'module.wasm'],
  ['-O3', '--noAssert', '--disableWarning', '112', '--enable', 'simd,threads'],
  ['--runtime', 'stub'],
  ['--importMemory', '--noExportMemory', '--sharedMemory'],
  ['--initialMemory', '1', '--maximumMemory', '65536'],
].flat();

/**
 * @param inlineUpTo The size, in Binaryen's nodes, up to which a function is merged into its callers.
 * @param apart A pattern for the names of functions that never are.
 */
export async function compile(entry, { inlineUpTo, apart }) {
  let binary, exported;
  const sources = new Set();
  class Transform {
    afterCompile(module) {
      exported = readInterface(this.program, entry);
      this.binaryen.setAlwaysInlineMaxSize(inlineUpTo);
      this.binaryen.setOneCallerInlineMaxSize(inlineUpTo);
      this.binaryen.setPassArgument('no-inline', apart);
      // Optimizing as it goes applies constant arguments before the copies can be folded together again.
      module.runPasses(['no-inline', 'inlining-optimizing', 'monomorphize-always']);
      // The memory belongs to the heap, and every instance would write its constants there.
      if (module.getNumDataSegments() > 0) throw new Error(`${entry} has static data`);
    }
  }
  const { error, stderr } = await asc.main([entry, ...FLAGS], {
    transforms: [Transform],
    readFile: (path) => (sources.add(path), readSource(path)),
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${entry} did not compile: ${error.message}\n${stderr}`);
  return { binary, sources: [...sources], ...exported };
}
