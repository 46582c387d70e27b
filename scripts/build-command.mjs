// Joins the command's modules into one file. Node takes longer to find and load them one by one than to
// solve a small system, whereas within one file V8 compiles only the functions that run.
import { buildSync } from 'esbuild';
import { chmodSync, readFileSync } from 'node:fs';

const outfile = JSON.parse(readFileSync('package.json', 'utf8')).bin['sparse-f11'];

buildSync({
  entryPoints: ['src/cli/main.ts'],
  outfile,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  // It finds its C sources by its own place. The bundle lies beside main.js, so the import holds.
  external: ['*/compat/native/build.js'],
});
chmodSync(outfile, 0o755);
