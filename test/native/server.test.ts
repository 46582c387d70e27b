/** The life of the server, seen from a program that programs/puppet.c lets us steer. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lacksCompilers, Library, program, temporaryFolder } from './workshop';

const WAIT = { timeout: 30_000, interval: 20 };

function status(pid, field, file = 'status') {
  return new RegExp(`^${field}:\\s*(.*)`, 'm').exec(
    fs.readFileSync(`/proc/${pid}/${file}`, 'utf8'),
  )[1];
}

function isAlive(pid) {
  try {
    return !status(pid, 'State').startsWith('Z');
  } catch {
    return false;
  }
}

const megabytes = (pid, field = 'VmRSS') => parseInt(status(pid, field)) / 1024;

describe.skipIf(lacksCompilers)('the server', () => {
  const library = new Library();
  const folder = temporaryFolder();

  /** Node is started through a script that notes the id of each server. */
  function start(env = {}) {
    const cwd = fs.mkdtempSync(join(folder, 'run-'));
    const [node, log] = [join(cwd, 'node'), join(cwd, 'servers')];
    const script = `#!/bin/sh\necho $$ >> '${log}'\nexec '${process.execPath}' "$@"\n`;
    fs.writeFileSync(node, script, { mode: 0o755 });
    const child = spawn(library.compile(program('puppet.c'), { flags: '-fopenmp' }), {
      cwd,
      detached: true,
      env: { ...process.env, SPARSE_F11_NODE: node, ...env },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    const tell = (line) => child.stdin.write(`${line}\n`);
    const hear = async () => (await lines.next()).value;
    const ask = (action, where = 'here') => (tell(`${where} ${action}`), hear());
    const servers = () => fs.readFileSync(log, 'utf8').trim().split('\n').map(Number);
    const succeed = async (...actions) => {
      for (const action of actions) expect(await ask(...action.split(' on a ')), action).toBe('ok');
    };
    /** Returns the server once it has the arrays of an endless solve. */
    const occupy = async () => {
      await succeed('solve');
      const [server] = servers();
      const idle = megabytes(server);
      tell('background endless');
      await expect.poll(() => megabytes(server), WAIT).toBeGreaterThan(idle + 70);
      return server;
    };
    return { child, ask, hear, succeed, servers, occupy };
  }

  describe('serves', () => {
    it.each(['threads', 'openmp', 'interleave', 'copy_head', 'move_work'])('%s', async (action) => {
      const { succeed, servers } = start();
      await succeed(action);
      expect(servers()).toHaveLength(1);
    });

    it('a solve that another thread began, although that thread started it and has ended', () =>
      start().succeed('pause_solve on a thread', 'solve', 'resume on a thread'));

    it('a large solve on worker threads', async () => {
      const { succeed, servers } = start({ SPARSE_F11_THREADS: '2' });
      await succeed('solve');
      const before = Number(status(servers()[0], 'Threads'));
      await succeed('large');
      expect(Number(status(servers()[0], 'Threads'))).toBeGreaterThan(before);
    });

    it('hundreds of abandoned solves in bounded memory, and keeps a live one', async () => {
      const { succeed, servers } = start();
      await succeed('pause_solve');
      const before = megabytes(servers()[0], 'VmData');
      await succeed('abandon', 'resume');
      // The limit is 512 MB, and the collector takes its time.
      expect(megabytes(servers()[0], 'VmData') - before).toBeLessThan(1000);
    });
  });

  describe('is spared', () => {
    const traffic = (pid) =>
      ['syscw', 'rchar', 'wchar'].map((field) => Number(status(pid, field, 'io')));

    /** The server's writes, and the bytes that it reads and writes, during the second `action`. */
    async function costOf(first, action) {
      const { succeed, servers } = start();
      await succeed(first, action);
      const before = traffic(servers()[0]);
      await succeed(action);
      return traffic(servers()[0]).map((count, k) => count - before[k]);
    }

    it.each(['hundred_solves', 'hundred_steps'])(
      'all but one exchange for a small call: %s',
      async (action) => {
        const [writes] = await costOf('solve', action);
        expect(writes).toBeLessThan(150);
      },
    );

    it('all but one vector each way for a step of reverse communication', async () => {
      const [, ...bytes] = await costOf('pause_large', 'ten_steps');
      for (const each of bytes) expect(each / 10).toBeLessThan(1.1 * 8 * 10_000);
    });

    it.each(['in_place', 'own_rounding'])('a product: %s', (action) =>
      start({ SPARSE_F11_NODE: join(folder, 'absent') }).succeed(action),
    );
  });

  it.each([{ OMP_PROC_BIND: 'true' }, { OMP_PLACES: 'threads' }])(
    'has all the cores of a program that OpenMP binds with %o',
    async (env) => {
      const { child, succeed, servers } = start(env);
      await succeed('solve');
      expect(status(child.pid, 'Cpus_allowed_list')).toMatch(/^\d+$/);
      expect(status(servers()[0], 'Cpus_allowed')).toBe(status('self', 'Cpus_allowed'));
    },
  );

  describe('of a program that adopts orphans', () => {
    it('is not among its children, and outlives the signals that the program does', async () => {
      const { succeed, servers } = start();
      await succeed('adopt', 'trap', 'pause_solve on a thread', 'wait_for_all', 'interrupt');
      for (const signal of ['SIGINT', 'SIGTERM']) process.kill(servers()[0], signal);
      await succeed('resume', 'wait_for_all');
    });

    it('is replaced if it dies, and leaves no process behind', async () => {
      const { child, ask, succeed, servers } = start();
      await succeed('adopt', 'solve');
      const first = status(servers()[0], 'PPid');
      process.kill(servers()[0], 'SIGKILL');
      await expect.poll(() => isAlive(first), WAIT).toBe(false);
      expect(await ask('solve')).toContain('ended unexpectedly');
      await succeed('solve', 'wait_for_all');
      expect(fs.existsSync(`/proc/${first}`)).toBe(false);
      const both = [servers()[1], status(servers()[1], 'PPid')];
      child.kill('SIGKILL');
      await expect.poll(() => both.map(isAlive), WAIT).toEqual([false, false]);
    });
  });

  describe('of a forked child', () => {
    it("is its own, and lacks the parent's solve, which goes on", async () => {
      const { ask, succeed, servers } = start();
      await succeed('pause_solve', 'solve on a child');
      expect(await ask('resume', 'child')).toContain('NE_OUT_OF_SEQUENCE');
      await succeed('resume');
      expect(servers().length).toBe(3);
      await expect.poll(() => servers().map(isAlive), WAIT).toEqual([true, false, false]);
    });

    it("cannot mistake the parent's solve for one of its own", async () => {
      const { ask, succeed } = start();
      await succeed('pause_solve');
      expect(await ask('begin_and_resume', 'child')).toContain('another process');
    });

    it('takes a setup that has not started', () =>
      start().succeed('prepare', 'resume on a child', 'resume'));

    it('starts while a thread of the parent is in a call', async () => {
      const { succeed, occupy } = start();
      await occupy();
      await succeed('solve on a child');
    });
  });

  describe('does not disturb the program:', () => {
    it('no child, no SIGCHLD, no signal state inherited, and no death by Ctrl-C', async () => {
      const { succeed, servers } = start();
      await succeed('trap', 'pause_solve', 'childless', 'interrupt', 'resume');
      const [server] = servers();
      expect(BigInt(`0x${status(server, 'SigBlk')}`)).toBe(0n);
      expect(BigInt(`0x${status(server, 'SigIgn')}`) & 1n).toBe(0n);
    });

    it("it holds none of the program's files, and its one socket has no name", async () => {
      const { child, succeed, servers } = start();
      await succeed('trap', 'solve');
      process.kill(servers()[0], 'SIGUSR1'); // Node's request to open its debugging port.
      await succeed('threads');
      const [server] = servers();
      const file = (pid, fd) => fs.readlinkSync(`/proc/${pid}/fd/${fd}`);
      const files = (pid) => fs.readdirSync(`/proc/${pid}/fd`).map((fd) => file(pid, fd));
      const held = files(server);
      for (const fd of [0, 1, 2]) expect(file(server, fd)).toBe('/dev/null');
      // They share only the pipe whose closing ends the server.
      expect(files(child.pid).filter((name) => held.includes(name))).toEqual([file(server, 4)]);
      const sockets = held.filter((name) => name.startsWith('socket:'));
      expect(sockets).toHaveLength(1);
      const inode = /\d+/.exec(sockets[0])[0];
      expect(fs.readFileSync('/proc/net/unix', 'utf8')).toMatch(new RegExp(` ${inode}$`, 'm'));
    });

    it('it starts with the standard streams closed', () => start().succeed('without_streams'));

    it('it ignores NODE_OPTIONS and the working folder', () => {
      const { succeed } = start({ NODE_OPTIONS: '--require ./absent.js' });
      return succeed('lose_folder', 'solve');
    });

    it('it is replaced when the program reuses its descriptors', () =>
      start().succeed('solve', 'reuse_descriptors', 'solve'));
  });

  describe('ends', () => {
    it('with the program', async () => {
      const { child, succeed, servers } = start();
      await succeed('solve');
      child.stdin.end();
      expect(await once(child, 'close')).toEqual([0, null]);
      await expect.poll(() => isAlive(servers()[0]), WAIT).toBe(false);
    });

    it('in mid-solve when the program is killed, though a forked child lives on', async () => {
      const { child, ask, occupy } = start();
      const server = await occupy();
      const orphan = Number(await ask('linger'));
      onTestFinished(() => void process.kill(orphan, 'SIGKILL'));
      child.kill('SIGKILL');
      await expect.poll(() => isAlive(server), WAIT).toBe(false);
    });
  });

  describe('fails the call with a message', () => {
    it('when Node is missing', async () => {
      const { ask } = start({ SPARSE_F11_NODE: join(folder, 'absent') });
      expect(await ask('solve')).toMatch(
        /^NE_INTERNAL_ERROR: +Node.js could not be started as .*absent \(No such file.*SPARSE_F11_NODE/,
      );
    });

    it('when it exits at once', async () => {
      expect(await start({ SPARSE_F11_NODE: 'true' }).ask('large')).toContain('ended unexpectedly');
    });

    it('when it speaks another protocol', async () => {
      const node = join(folder, 'older');
      fs.writeFileSync(node, `#!/bin/sh\nexec '${process.execPath}' "$1"\n`, { mode: 0o755 });
      expect(await start({ SPARSE_F11_NODE: node }).ask('solve')).toContain('ended unexpectedly');
    });

    it('when it has died between two steps, and ends the loop', async () => {
      const { ask, succeed, servers } = start();
      await succeed('pause_solve');
      process.kill(servers()[0], 'SIGKILL');
      await expect.poll(() => isAlive(servers()[0]), WAIT).toBe(false);
      expect(await ask('resume')).toContain('ended unexpectedly');
      await succeed('solve');
    });

    it('when it dies in mid-solve', async () => {
      const { hear, succeed, occupy } = start();
      process.kill(await occupy(), 'SIGKILL');
      expect(await hear()).toContain('ended unexpectedly');
      await succeed('solve');
    });
  });
});
