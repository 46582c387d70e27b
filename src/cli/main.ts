#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError, isOutOfMemory } from '../input-error';
import { ExitCode } from './exit-code';
import { addInfoCommand } from './info-command';
import { addNativeCommand } from './native-command';
import { addSolveCommand } from './solve-command';
import { printable } from './text';

function createProgram(silent = false): Command {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- outside the compiled tree
  const { version } = require('sparse-f11/package.json') as { version: string };
  // Commands made with program.command() inherit these settings, and so fail through `fail` below.
  const program = new Command('sparse-f11')
    .description('Solvers for large sparse real and complex systems.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => {}, ...(silent && { writeOut() {} }) });
  addSolveCommand(program);
  addInfoCommand(program);
  addNativeCommand(program);
  return program;
}

/** Reports any failure in a line, and under --json as the one object on standard output too. */
function fail(error: unknown): void {
  const usage = error instanceof CommanderError;
  if (usage && error.exitCode === 0) return; // --help or --version
  process.exitCode = ExitCode.badInput;
  if (usage && error.code === 'commander.help') return; // No command: the help has been shown.

  const reason = error instanceof Error ? error.message : String(error);
  const text = isOutOfMemory(error) ? `out of memory (${reason})` : reason;
  const message = usage ? text.replace(/^error: /, '').replace('\n', ' ') : text;
  const status = usage || error instanceof InputError ? 'bad-input' : 'error';
  process.stderr.write(`sparse-f11: ${printable(message)}\n`);
  // The arguments may not have parsed, so look for the flag itself.
  if (process.argv.includes('--json')) {
    process.stdout.write(`${JSON.stringify({ status, error: message })}\n`);
  }
}

process.stderr.on('error', () => {}); // There is nowhere left to report it.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return; // The reader has had all that it wanted.
  process.stderr.write(`sparse-f11: standard output: ${error.message}\n`);
  process.exit(ExitCode.badInput);
});

const run = (silent?: boolean): Promise<unknown> => createProgram(silent).parseAsync();
// The ranks must meet before any of them complains of its arguments.
if (process.argv.includes('--mpi')) import('./mpi.js').then(({ underMpi }) => underMpi(run, fail));
else run().catch(fail);
