import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ENUMS, ERROR_CODES, SIGNATURES } from '../../compat/description';
import * as logic from '../../compat/logic';
import { referencePage } from '../../scripts/routines/reference';
import { documented, library } from './program';

describe('the surface of sparse-f11/nag', () => {
  it.each(documented)('has $names.0 under every name, with its arguments', ({ names, args }) => {
    const routine = library[names[0]];
    expect(/\((.*?)\)/s.exec(String(routine))![1].match(/\w+/g)).toEqual(args);
    for (const name of names) expect(library[name]).toBe(routine);
  });

  it('exports the routines, the constants and seven things more', () => {
    const routines = new Set(documented.flatMap(({ names }) => names));
    const others = Object.keys(library).filter(
      (name) => !routines.has(name) && typeof library[name] !== 'number',
    );
    expect(documented).toHaveLength(116);
    expect(others.sort().join(' ')).toBe(
      'HardFailure INIT_FAIL NAGERR_DEFAULT NagError Nag_Sparse_Comm SET_FAIL ref',
    );
  });

  it.each([
    ['enum', Object.values(ENUMS).flatMap((table) => Object.values(table))],
    ['NE_ code', Object.values(ERROR_CODES)],
  ])('gives every %s a value of its own', (_, values) => {
    expect(new Set(values).size).toBe(values.length);
  });

  it('keeps the published values', () => {
    const { NE_NOERROR, NE_BAD_PARAM, NE_SINGULAR, Nag_FALSE, Nag_TRUE } = library;
    expect([NE_NOERROR, NE_BAD_PARAM, NE_SINGULAR, Nag_FALSE, Nag_TRUE]).toEqual([
      0, 70, 366, 0, 1,
    ]);
  });

  it.each(Object.values(SIGNATURES))('describes $name soundly', (signature) => {
    expect(logic).toHaveProperty(signature.logic);
    const integers = signature.arguments.filter((each) => each.type === 'integer' && !each.extent);
    for (const { extent, choices = [] } of signature.arguments) {
      for (const name of extent?.match(/[a-z]+/g) ?? []) {
        expect(integers.map((each) => each.name)).toContain(name);
      }
      for (const { given } of choices) expect(given).toBeDefined();
    }
  });

  it('has a current reference', () => {
    expect(readFileSync(join(__dirname, '../../docs/routines.md'), 'utf8')).toBe(referencePage());
  });
});
