/** Every exit that a bad argument causes in a direct routine. */
import { describe, expect, it } from 'vitest';
import { DIRECT, DirectProgram, FAULTS, STYLES } from './direct-program';

/** Everything that the caller owns but nzlumx, which a shortage sets. */
const snapshot = ({ v }: DirectProgram) => JSON.stringify({ ...v, nzlumx: 0 });

describe.each(STYLES)('in %s', (style) => {
  it.each(FAULTS)('f11$routine gives $ifail or $code for case %#', (fault) => {
    const program = new DirectProgram(style).readyFor(fault.routine);
    const before = snapshot(program);
    const result = program.call(fault.routine, fault.change(program.v));
    expect(result).toBe(style === 'FL' ? fault.ifail : fault.code);
    expect(snapshot(program)).toBe(before);
  });

  it.each(DIRECT)('f11%s names each argument of the wrong type or length', (routine) => {
    const program = new DirectProgram(style).readyFor(routine);
    const before = snapshot(program);
    for (const name of program.argumentNames(routine)) {
      const key = name.replace(/^pd/, 'ld');
      const good = program.v[key];
      const spoilt: unknown[] = [undefined, null, true];
      if (good.length > 1) spoilt.push(new Float32Array(5000), good.slice(0, 1));
      for (const bad of spoilt) {
        const result = program.call(routine, { [key]: bad });
        if (style === 'FL') expect(result, name).toBe(1);
        else expect(program.fail.message).toContain(` ${name} = `);
        expect(snapshot(program)).toBe(before);
      }
    }
    expect(program.call(routine)).toBe(0);
  });
});
