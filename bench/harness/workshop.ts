import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const BENCH = join(__dirname, '..');

/** The output of a tool, or an error that says in one line what is wrong with it. */
export function tool(program: string, args: string[], env?: Record<string, string>): string {
  try {
    const options = { env: { ...process.env, ...env }, stdio: 'pipe', encoding: 'utf8' } as const;
    return execFileSync(program, args, options).trim();
  } catch (cause) {
    const complaint = (cause as { stderr?: string }).stderr?.split('\n')[0] || 'not found';
    throw new Error(`${program}: ${complaint} (see bench/install-peers.sh)`, { cause });
  }
}

/** A temporary folder for data and for programs that depend on the library, removed when the process ends. */
export class Workshop {
  private readonly folder = mkdtempSync(join(tmpdir(), 'sparse-f11-bench-'));

  constructor() {
    process.on('exit', () => rmSync(this.folder, { recursive: true, force: true }));
    mkdirSync(this.path('node_modules'));
    symlinkSync(join(BENCH, '..'), this.path('node_modules/sparse-f11'), 'junction');
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  /** The path of a file that `make` writes when it is first wanted. */
  once(name: string, make: (path: string) => void): string {
    const path = this.path(name);
    if (!existsSync(path)) make(path);
    return path;
  }

  /**
   * The command for a program in ours/. It loads the built package as a user's program would, and
   * holds no TypeScript compiler to blur its memory figures.
   */
  nodeProgram(name: string): string[] {
    const script = this.once(`${name}.js`, (outfile) => {
      const entryPoints = [join(BENCH, 'ours', `${name}.ts`)];
      buildSync({ entryPoints, outfile, bundle: true, platform: 'node', packages: 'external' });
    });
    return [process.execPath, '--expose-gc', script];
  }
}
