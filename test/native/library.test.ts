/** What the build installs, and how programs that use it report failures. */
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as nag from '../../compat';
import { attempt } from '../../compat/attempt';
import { PRINTERS, ROUTINES, SIGNATURES } from '../../compat/description';
import { flReport } from '../../compat/report';
import { COMMAND, lacksCompilers, Library, program, ROOT, run, temporaryFolder } from './workshop';

/** Both streams through one pipe, where each runtime would buffer its own output. */
const together = (file, env) => run('sh', ['-c', '"$0" 2>&1', file], env);

const isAlias = (header) => header.endsWith('_H\n\n#include "nag.h"\n\n#endif\n');

describe.skipIf(lacksCompilers)('the native library', () => {
  const library = new Library();
  const folder = temporaryFolder();
  const write = (name, text) => (fs.writeFileSync(join(folder, name), text), join(folder, name));
  const tool = (name, ...args) => execFileSync(name, args, { cwd: folder, stdio: 'pipe' });

  describe('reports a failure', () => {
    it('as IFAIL and x04aaf say, in order among Fortran output', () => {
      const { message } = attempt(SIGNATURES.f11zaf, {
        ...{ n: 1, nnz: nag.ref(2), a: Float64Array.of(1, 1), dup: 'F', zer: 'K' },
        ...{ irow: Int32Array.of(1, 1), icol: Int32Array.of(1, 1), istr: new Int32Array(2) },
      });
      const [soft, hard] = [false, true].map((fatal) => flReport('f11zaf', 3, message, fatal));
      const executable = library.compile(program('messages.f90'));
      const { status, stdout } = together(executable);
      expect(stdout.split('\n')).toEqual(
        [
          ...['unit 6 T', 'before 1', 'after 3', 'before -1', soft, 'after 3'],
          ...['before -1', 'after 3', 'before -1', soft, 'after 3', 'before 0', hard, ''],
        ].flatMap((text) => text.split('\n')),
      );
      expect(status).toBe(1);
      expect(run(executable).stderr).toBe(`${soft}\n`);
    });

    it('to start Node as IFAIL = -99, in lines that wrap as TypeScript wraps them', () => {
      const node = `/absent/${'é'.repeat(90)}`;
      const { stdout } = run(library.compile(program('messages.f90')), [], {
        SPARSE_F11_NODE: node,
      });
      const message = `Node.js could not be started as ${node} (No such file or directory). sparse-f11 needs it at run time: install it, or set SPARSE_F11_NODE to its path.`;
      expect(stdout).toContain(`${flReport('f11zaf', -99, message, false)}\nafter -99`);
    });

    function expectCMessages(built) {
      const why = 'n = 0, but it must be at least 1.';
      const printed = `f11xac: NE_INT:\n  ${why}`;
      const { status, stdout } = together(built.compile(program('messages.c')));
      expect(stdout).toBe(
        [
          ...['quiet: 1', printed, 'handler: f11xac, NE_INT, NE_INT:', "success: 0 ''"],
          ...[flReport('f11xef', 2, why, false), 'ifail: 2', printed, ''],
        ].join('\n'),
      );
      expect(status).toBe(1);
    }

    it('as NagError says, in order among C output', () => expectCMessages(library));

    const bin = join(folder, 'bin');
    const withoutFortran = new Library({ env: { PATH: bin, FC: '' } });

    it('likewise when built without gfortran', () => {
      fs.mkdirSync(bin);
      for (const name of ['gcc', 'as', 'ld', 'ar']) {
        fs.symlinkSync(String(tool('sh', '-c', `command -v ${name}`)).trim(), join(bin, name));
      }
      expectCMessages(withoutFortran);
      expect(fs.readdirSync(join(withoutFortran.prefix, 'include'))).not.toContain(
        'nag_library.mod',
      );
    });
  });

  it.each([
    ['helpers.c', '-std=c89 -pedantic'],
    ['helpers.cpp', '-std=c++98'],
  ])('has the helpers of other chapters (%s)', (name, flags) => {
    const source = write(name, fs.readFileSync(program('helpers.c')));
    expect(run(library.compile(source, { flags }))).toMatchObject({ status: 0, stdout: '' });
  });

  it('has the helpers of other chapters in Fortran', () => {
    expect(run(library.compile(program('helpers.f90'))).stdout).toBe('TTTTTTTTTT\n');
  });

  describe('prints a matrix', () => {
    const page = (heading, columnLabels, ...more) =>
      [
        ...[
          'before',
          ' A title',
          heading,
          ' 1      1.0000     3.0000',
          ' 2      2.0000     4.0000',
        ],
        ...['between', columnLabels, '      one    1.00   3.00', '   second           1.00'],
        ...[...more, 'after', ''],
      ].join('\n');

    /** After the page, lines come in pairs: the language's own, and then ours. */
    function expectEqualPairs(stdout, forms, essence) {
      const lines = stdout.split('after\n')[1].split('\n').slice(0, -1).map(essence);
      expect(lines).toHaveLength(2 * 114 * forms.length);
      const unequal = lines.flatMap((line, k) =>
        k % 2 && line !== lines[k - 1] ? [[forms[Math.floor(k / 228)], lines[k - 1], line]] : [],
      );
      expect(unequal).toEqual([]);
    }

    it('on the unit of x04abf, with the numbers that gfortran writes', () => {
      const forms = `F8.4 f5.4 F3.0 2PF12.1 SP,1X,F9.2 1PE13.4 E10.4 -1P,D13.4 3PE12.3E1 ES25.16E3
        EN12.2 G12.4 1PG11.3E3`.split(/\s+/);
      const { stdout, stderr } = run(library.compile(program('printing.f90')), forms);
      const start = page('             1          2', '             left  right');
      expect([stdout.slice(0, start.length), stderr]).toEqual([start, ' on unit 0\n']);
      expectEqualPairs(stdout, forms, (line) => line.trimEnd());
    });

    it('to a file or standard output, with the numbers that printf writes', () => {
      const forms = '%8.4f %.0f %+013.4e %#.0E %8.2g %-12G| %#.5g [%lf]'.split(' ');
      const file = join(folder, 'printed');
      const { stdout } = run(library.compile(program('printing.c')), [file, ...forms]);
      const refusal = "NE_NOT_WRITE_FILE:\n  outfile = '/' could not be written (Is a directory).";
      const labels = ['            1          2', '            left  right'];
      const start = page(...labels, refusal, 'appended', 'appended');
      expect(stdout.slice(0, start.length)).toBe(start);
      expect(fs.readFileSync(file, 'utf8')).toBe(' né\n né\n');
      expectEqualPairs(stdout, forms, (line) => line.trim());
    });
  });

  it("runs a C++ program that includes other chapters' headers", () => {
    const { stdout } = run(library.compile(program('other-chapters.cpp')));
    expect(stdout).toBe('Nag_RowMajor: 1 2 3\n');
  });

  it.each(['call.c', 'call.cpp'])('fails to build a call into another chapter (%s)', (name) => {
    const source = write(name, '#include <nagf04.h>\nint main(void) { f04bac(); }\n');
    expect(() => library.compile(source, { flags: '-w' })).toThrow(/f04bac/);
  });

  it('yields to a helper that the program defines itself', () => {
    const text = 'call f11xef(0, 0, x, i, i, "C", x, x, 0 + i)\nend\nsubroutine x04abf\nend\n';
    const options = { flags: '-static', query: '--static sparse-f11' };
    expect(() => library.compile(write('own.f90', text), options)).not.toThrow();
  });

  it('works from a moved prefix, or says to build again', () => {
    const source = join(ROOT, 'examples/native/rod.f');
    const fixed = library.compile(source, { flags: '-static', query: '--static sparse-f11' });
    const { prefix } = library;
    fs.renameSync(prefix, (library.prefix = `${prefix} moved`));
    try {
      expect(run(library.compile(source, { flags: '-g' })).stdout).toContain('f11jef:');
      expect(run(fixed).stdout.replaceAll('\n **', '')).toContain('native build again');
    } finally {
      fs.renameSync(library.prefix, (library.prefix = prefix));
    }
  });

  it('has headers that each stand alone', () => {
    library.build();
    const include = join(library.prefix, 'include');
    const sources = fs
      .readdirSync(include)
      .filter((name) => name.endsWith('.h'))
      // Most differ only in their names, so one of those stands for all.
      .filter(
        (name) => name === 'nagf04.h' || !isAlias(fs.readFileSync(join(include, name), 'utf8')),
      )
      .map((name) => write(`${name}.c`, `#include <${name}>\nint unused;\n`));
    expect(sources.length).toBeGreaterThan(6);
    for (const language of ['c', 'c++']) {
      tool(
        'gcc',
        '-fsyntax-only',
        '-Wall',
        '-pedantic',
        '-Werror',
        `-I${include}`,
        '-x',
        language,
        ...sources,
      );
    }
  });

  it('has every long name, in C and in Fortran', () => {
    const all = [...ROUTINES, ...PRINTERS];
    const same = all.flatMap(({ cl }) =>
      cl.longNames.map((name) => `  if (!same((Any)${name}, (Any)${cl.name})) return 1;`),
    );
    const c = `#include <nag.h>\ntypedef void (*Any)(void);
      static int same(Any p, Any q) { return p == q; }
      int main(void) {\n${same.join('\n')}\n}\n`;
    const fortran = [
      'use nag_library\nimplicit none',
      ...all.map(({ fl }) => `if (loc(${fl.longNames[0]}) /= loc(${fl.name})) stop 1`),
      'end\n',
    ];
    expect(run(library.compile(write('names.c', c))).status).toBe(0);
    expect(run(library.compile(write('names.f90', fortran.join('\n')))).status).toBe(0);
  });

  it('has Fortran interfaces that catch a wrong argument', () => {
    const call = "call f11xef(1, 1, [2.0], [1], [1], 'C', [1d0], y, i)";
    const source = write('wrong.f90', `use nag_library\nreal(nag_wp) y(1)\n${call}\nend\n`);
    expect(() => library.compile(source)).toThrow(/Type mismatch in argument .a./);
  });

  describe("links ahead of a library with NAG's other chapters", () => {
    it.each([
      ['shared', `-Wl,-rpath,${folder} -lother`, 'sparse-f11-fl'],
      ['an archive', `${folder}/libother.a`, 'sparse-f11-fl'],
      ['all static', '-static -lother', '--static sparse-f11-fl'],
    ])('%s', (_, link, query) => {
      tool('gfortran', '-c', '-fPIC', program('other-library.f90'), program('other-f11.f90'));
      tool('gfortran', '-shared', '-o', 'libother.so', 'other-library.o', 'other-f11.o');
      tool('ar', 'rcs', 'libother.a', 'other-library.o', 'other-f11.o');
      const flags = `-I${folder} -L${folder} ${link}`;
      const { stdout, stderr } = run(
        library.compile(program('two-libraries.f90'), { flags, query }),
      );
      expect(stdout).toBe('6.0\n');
      expect(stderr).toMatch(/^the other library writes to unit 0\n \*\* n = 0, .*f11xaf/s);
    });
  });

  describe('is built', () => {
    it('again in the same prefix, and runs after its package has gone', () => {
      const copy = join(folder, 'package');
      const { files } = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8'));
      const shipped = files.filter((path) => /^(dist|compat)/.test(path));
      for (const path of ['package.json', 'node_modules/commander', ...shipped]) {
        fs.cpSync(join(ROOT, path), join(copy, path), { recursive: true });
      }
      const executable = library.compile(join(ROOT, 'examples/native/rod.f'));
      const command = join(copy, 'dist/src/cli/main.js');
      tool(
        'env',
        'CFLAGS=-O0',
        process.execPath,
        command,
        'native',
        'build',
        '--prefix',
        library.prefix,
      );
      fs.rmSync(copy, { recursive: true });
      expect(run(executable, [], { PATH: '' }).stdout).toContain('f11jef:');
    });

    it.each([
      ['a,b', {}, '--prefix holds ","'],
      ['unmade', { CC: 'absent-cc' }, 'the C compiler absent-cc was not found'],
      ['unmade', { FC: 'absent-fc' }, 'the Fortran compiler absent-fc'],
      ['unmade', { CFLAGS: '--nonsense' }, 'gcc failed'],
    ])('not at all for %s with %o', (name, env, message) => {
      const prefix = join(folder, name);
      const { status, stderr } = run(
        process.execPath,
        [COMMAND, 'native', 'build', '--prefix', prefix],
        env,
      );
      expect(stderr).toContain(message);
      expect(status).toBe(2);
      expect(fs.existsSync(prefix)).toBe(false);
    });
  });
});
