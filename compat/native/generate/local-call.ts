/** The C with which a stub offers its call to a loop of runtime/local.h, before the server. */
import type { Api, Argument, Signature } from '../../description';

/** The logic that has a twin in C, and the twin's name. */
const LOOPS: Readonly<Record<string, string | undefined>> = {
  multiply: 'multiply',
  multiplyColumns: 'multiply_columns',
  applyFactor: 'apply_factor',
  applySsor: 'apply_ssor',
  applyJacobi: 'apply_jacobi',
};

/** The members of Operands that an argument fills. */
function members({ name, intent }: Argument): string[] {
  if (intent === 'scratch') return [];
  if (['x', 'y', 'b', 'c'].includes(name)) return [intent === 'in' ? 'input' : 'output'];
  return name === 'ipiv' ? ['ipivp', 'ipivq'] : [name.replace(/^pd/, 'ld')];
}

/** A null pointer to a scalar becomes NaN or, in its slot, zero. No loop takes either. */
function operand({ name, type, passing, choices }: Argument, slot: string, api: Api): string {
  if (passing === 'array') return name;
  if (type === 'real') return api === 'FL' ? `${name} ? *${name} : NAN` : name;
  if (!choices) return `(Integer)${slot}.integer`;
  const cases = choices.map(({ given, meaning }) => {
    const test =
      typeof given === 'string'
        ? `${slot}.text[0] == '${given}' || ${slot}.text[0] == '${given.toLowerCase()}'`
        : `${slot}.integer == ${given}`;
    return `${test} ? MEANS_${meaning.toUpperCase()} : `;
  });
  return `${cases.join('')}MEANS_NOTHING`;
}

/** Statements that return from the stub if the loop takes the call. Empty if there is no loop. */
export function localCall({ api, field, hermitian, logic, arguments: all }: Signature): string {
  if (!LOOPS[logic]) return '';
  const operands = all.slice(0, -1).flatMap((argument, k) => {
    const value = operand(argument, `request.slots[${k}].value`, api);
    return members(argument).map((member) => `.${member} = ${value}`);
  });
  if (api === 'FL') operands.push('.order = MEANS_COLUMNS');
  return `
  const Operands operands = {
      ${[`.hermitian = ${hermitian}`, ...operands].join(',\n      ')}};
  if (sf11_run_locally(sf11_${field}_${LOOPS[logic]}, &operands)) {
    sf11_succeed_${api.toLowerCase()}(${all.at(-1)!.name});
    return;
  }`;
}
