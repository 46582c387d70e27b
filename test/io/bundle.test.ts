import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { mtx, scratch } from './support';

const PROGRAM = `
  import { readMatrix, readVector, writeMatrix } from 'sparse-f11/io';
  await writeMatrix('B.mtx.gz', await readMatrix('A.mtx'));
  const [B, b] = [await readMatrix('B.mtx.gz'), await readVector('b.csv')];
  const { message } = await readMatrix('absent').catch((error) => error);
  console.log(JSON.stringify([...B.multiply(b.values), message]));
`;

// The package finds itself by name, so this takes dist/ through `exports`, as a user's bundler does.
test('sparse-f11/io works in a bundle that is an ES module', async () => {
  const cwd = scratch();
  const outfile = join(cwd, 'bundle.mjs');
  const stdin = { contents: PROGRAM, resolveDir: __dirname };
  const { warnings } = await build({
    stdin,
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
  expect(warnings).toEqual([]);

  writeFileSync(join(cwd, 'A.mtx'), mtx('array real general', '2 2|1|2|3|4'));
  writeFileSync(join(cwd, 'b.csv'), '"b";\n"0,5";\n1;\n');
  const printed = execFileSync(process.execPath, [outfile], { cwd, encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual([3.5, 5, 'absent: cannot read: no such file or directory']);
});
