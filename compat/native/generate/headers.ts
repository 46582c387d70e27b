/** The public headers that follow from the description. The others are in ../include. */
import { PRINTERS, type Routine, ROUTINES } from '../../description';
import { C_BANNER, prototype } from './c-declarations';
import { ALL_ENUMS, ALL_ERROR_CODES, MARKS, OTHER_CHAPTERS } from './other-chapters';

function header(name: string, body: string): [string, string] {
  const guard = `SPARSE_F11_${name.replace('.', '_').toUpperCase()}`;
  return [name, `${C_BANNER}\n#ifndef ${guard}\n#define ${guard}\n\n${body}\n\n#endif\n`];
}

function constants(int64: boolean): string {
  const enums = Object.entries(ALL_ENUMS).map(([type, values]) => {
    const members = Object.entries(values).map(([name, value]) => `  ${name} = ${value}`);
    return `typedef enum {\n${members.join(',\n')}\n} ${type};`;
  });
  return [
    `typedef ${int64 ? 'long' : 'int'} Integer;\n#define NAG_IFMT "${int64 ? 'ld' : 'd'}"`,
    ...enums,
    Object.entries(ALL_ERROR_CODES)
      .map(([name, code]) => `#define ${name} ${code}`)
      .join('\n'),
  ].join('\n\n');
}

function declare(routines: readonly Routine[]): string {
  const declarations = routines.map(({ fl, cl }) =>
    [
      `/* ${cl.summary} */`,
      `${prototype(cl)};`,
      ...cl.longNames.map((longName) => `#define ${longName} ${cl.name}`),
      `${prototype(fl)};`,
    ].join('\n'),
  );
  return [
    '#include "nag_types.h"',
    '#ifdef __cplusplus\nextern "C" {\n#endif',
    ...declarations,
    '#ifdef __cplusplus\n}\n#endif',
  ].join('\n\n');
}

/** By file name. */
export function headers(int64: boolean): Record<string, string> {
  // These declare no routine of their own, so a call into another chapter fails to build.
  const aliases = [...OTHER_CHAPTERS, ...MARKS.map((mark) => `mk${mark}`), '_names', '_errlist'];
  return Object.fromEntries([
    header('nag_constants.h', constants(int64)),
    header('nagf11.h', declare(ROUTINES)),
    header('nag_printers.h', declare(PRINTERS)),
    ...aliases.map((name) => header(`nag${name}.h`, '#include "nag.h"')),
  ]);
}
