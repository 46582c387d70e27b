import { InputError } from '../../input-error';
import type { Communicator } from './communicator';

/** Settings by their paths, such as `preconditioner.fill`. Of arrays and functions, only that they are given. */
function flatten(settings: object, prefix = ''): [string, string][] {
  return Object.entries(settings).flatMap(([key, value]): [string, string][] => {
    if (value === undefined) return [];
    if (typeof value === 'string') return [[prefix + key, `'${value}'`]];
    if (Object(value) !== value) return [[prefix + key, String(value)]];
    return 'length' in value || 'apply' in value
      ? [[prefix + key, 'given']]
      : flatten(value, `${prefix}${key}.`);
  });
}

/** Ranks that went by different settings would wait for messages that never come. */
export function insistOnAgreement(communicator: Communicator, settings: object): void {
  const own = new Map(flatten(settings));
  const model = new Map(communicator.broadcast([...own]));
  for (const key of new Set([...model.keys(), ...own.keys()])) {
    const [here = 'absent', there = 'absent'] = [own.get(key), model.get(key)];
    if (here !== there)
      throw new InputError(`${key} is ${here}, but must be ${there} as on rank 0`);
  }
}
