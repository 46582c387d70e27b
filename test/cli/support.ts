import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { hb, mtx, scratch } from '../io/support';

export const ROOT = resolve(__dirname, '../..');
export const MAIN = join(
  ROOT,
  JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8')).bin['sparse-f11'],
);
export const SAMPLE = join(ROOT, 'examples/data/helmholtz.mtx');

/** With t = (6, 10, 8), the solution is (1, 2, 3). */
export const FILES = {
  'T.mtx': mtx('coordinate real symmetric', '3 3 5|1 1 4|2 1 1|2 2 3|3 2 1|3 3 2'),
  't.mtx': mtx('array real general', '3 1|6|10|8'),
  'it.mtx': mtx('coordinate complex general', '3 1 3|1 1 0 6|2 1 0 10|3 1 0 8'),
  'iT.mtx': mtx('array complex symmetric', '3 3|0 4|0 1|0 0|0 3|0 1|0 2'),
  'gap.mtx': mtx('coordinate real symmetric', '3 3 4|2 1 1|2 2 3|3 2 1|3 3 2'),
  'bad.mtx': mtx('array real general', '1 1|1,5'),
  'T.rsa': hb(
    'RSA 3 3 5 0',
    '(4I1) (5I1) (5F2.0) (3F3.0)',
    'FG 2|1356|12233|4.1.3.1.2.|12.20.16.| 1. 1. 1.| 2. 4. 6.| 0. 0. 0.',
    4,
  ),
  'two.csv': 'Load cases;\r\nwind;snow\r\n6;2\r\n;\r\n10;0,5\r\n8;0\r\n',
  'doubtful.txt': '6,5\n10,5\n8,5\n',
  'free.mtx': mtx(
    'coordinate real symmetric',
    '3 3 6|1 1 .3|2 1 -.1|3 1 -.2|2 2 .8|3 2 -.7|3 3 .9',
  ),
  'empty.mtx': mtx('coordinate real general', '0 0 0'),
  'old.txt': 'kept',
};

/** A folder that holds FILES and the sample, and a way to run the command in it. */
export function workspace() {
  const cwd = scratch();
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(join(cwd, name), text);
  fs.copyFileSync(SAMPLE, join(cwd, 'H.mtx'));
  const before = fs.readdirSync(cwd);
  return {
    cwd,
    read: (name) => fs.readFileSync(join(cwd, name), 'utf8'),
    created: () => fs.readdirSync(cwd).filter((name) => !before.includes(name)),
    run: (line, options = {}) =>
      spawnSync(process.execPath, [MAIN, ...line.split(' ')], {
        cwd,
        encoding: 'utf8',
        ...options,
      }),
  };
}
