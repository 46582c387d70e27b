import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../package/support';
import { lacksMpi, mpirun } from './launch';

test.skipIf(lacksMpi)('the example in the manual prints what it says', async () => {
  const page = readFileSync(join(ROOT, 'docs/distributed.md'), 'utf8');
  const [, source] = /```js\n(.*?)```/s.exec(page)!;
  const job = { family: 'Open MPI', ranks: 2, cwd: ROOT } as const;
  const { stdout, stderr } = await mpirun(job, '--input-type=module', '--eval', source);
  expect(stdout.trim(), stderr).toBe(/\/\/ → (.*)/.exec(source)![1]);
});
