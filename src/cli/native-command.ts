import type { Command } from 'commander';
import type { BuildOptions } from '../../compat/native/build';

export function addNativeCommand(program: Command): void {
  program
    .command('native')
    .description('the library for C and Fortran programs')
    .command('build')
    .description('compile libsparsef11, its headers and its Fortran module')
    .requiredOption('--prefix <dir>', 'folder that receives include/ and lib/')
    .option('--int64', 'make Integer 64 bits wide instead of 32')
    .addHelpText('after', '\nCC, CFLAGS, FC and AR choose the tools; gfortran is optional.')
    .action(run);
}

async function run(options: BuildOptions): Promise<void> {
  // It brings the description of every routine, which the other commands start faster without.
  const { buildNative } = await import('../../compat/native/build.js');
  const { prefix, hasFortran } = buildNative(options);
  const lines = [
    `Built libsparsef11 with ${options.int64 ? 64 : 32}-bit integers in ${prefix}`,
    ...(hasFortran ? [] : ['gfortran was not found, so the module nag_library was not compiled.']),
    'To compile and link a program:',
    `  export PKG_CONFIG_PATH='${prefix}/lib/pkgconfig'`,
    '  gcc program.c $(pkg-config --cflags --libs sparse-f11)',
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}
