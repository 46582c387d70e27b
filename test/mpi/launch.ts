// Starts programs under the real launchers, on this machine alone.
import { spawn } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { onPath, ROOT, scratchFolder } from '../package/support';
import { lacks } from '../support/needs';

export type Family = 'Open MPI' | 'MPICH';

export interface Job {
  family: Family;
  ranks: number;
  over?: 'memory' | 'tcp';
  cwd?: string;
  /** For rank 0. */
  input?: string;
  env?: Record<string, string>;
  /** After so many it has hung. */
  seconds?: number;
}

const LAUNCHERS = { 'Open MPI': 'mpirun.openmpi', MPICH: 'mpirun.mpich' };
export const FAMILIES = Object.keys(LAUNCHERS) as Family[];
export const lacksMpi = lacks('Open MPI and MPICH', Object.values(LAUNCHERS).every(onPath));

function flagsFor({ family, over }: Job): string[] {
  const tcp = over === 'tcp';
  if (family === 'MPICH') {
    const settings = tcp
      ? { UCX_TLS: 'self,tcp', UCX_NET_DEVICES: 'lo', MPIR_CVAR_NOLOCAL: '1' }
      : { UCX_TLS: 'self,sm' };
    const local = ['-launcher', 'fork', '-hosts', '127.0.0.1', '-iface', 'lo'];
    return [...local, ...Object.entries(settings).flatMap((pair) => ['-genv', ...pair])];
  }
  const settings = {
    pml: 'ob1',
    btl: tcp ? 'self,tcp' : 'self,vader',
    btl_tcp_if_include: 'lo',
    oob_tcp_if_include: 'lo',
    // Otherwise a job that fails takes two seconds to end.
    odls_base_sigkill_timeout: '0',
  };
  const parameters = Object.entries(settings).flatMap((pair) => ['--mca', ...pair]);
  return ['--allow-run-as-root', '--oversubscribe', '--bind-to', 'none', ...parameters];
}

/** Runs Node on every rank. A job that hangs is ended, and is an error. */
export function mpirun(
  job: Job,
  ...args: string[]
): Promise<{ code: number; stdout: string; stderr: string }> {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('SPARSE_F11_'));
  // In runs so short, optimizing the WebAssembly would take a quarter of the time.
  const node = [process.execPath, '--liftoff-only'];
  const child = spawn(
    LAUNCHERS[job.family],
    [...flagsFor(job), '-n', `${job.ranks}`, ...node, ...args],
    {
      cwd: job.cwd,
      env: { ...Object.fromEntries(inherited), ...job.env },
      stdio: ['pipe', 'pipe', 'pipe'],
      timeout: 1000 * (job.seconds ?? 50),
    },
  );
  if (job.input !== undefined) child.stdin.end(job.input);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code) =>
      child.killed
        ? reject(new Error(`the job hung\n${output.stderr}`))
        : resolve({ code: code ?? -1, ...output }),
    );
  });
}

/** A TypeScript program as one file, which can find koffi. */
export function bundled(entry: string): { folder: string; program: string } {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules/koffi'), join(folder, 'node_modules/koffi'));
  const program = join(folder, 'program.cjs');
  buildSync({
    entryPoints: [join(ROOT, entry)],
    outfile: program,
    bundle: true,
    platform: 'node',
    external: ['koffi'],
  });
  return { folder, program };
}
