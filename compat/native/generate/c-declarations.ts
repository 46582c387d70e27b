/** A routine as C declares it. */
import type { Argument, Signature } from '../../description';

export const C_BANNER =
  '/* Written by `sparse-f11 native build`. sparse-f11 is independent of NAG. */';

const isText = ({ type }: Argument): boolean => ['letter', 'word', 'text'].includes(type);

function baseType({ type, enumType }: Argument, { api }: Signature): string {
  return {
    integer: 'Integer',
    real: 'double',
    complex: 'Complex',
    logical: api === 'FL' ? 'Integer' : 'Nag_Boolean',
    letter: 'char',
    word: 'char',
    text: 'char',
    enum: enumType!,
    comm: 'Nag_Sparse_Comm',
    error: 'NagError',
  }[type];
}

function parameter(argument: Argument, signature: Signature): string {
  const { name, passing, intent } = argument;
  const type = baseType(argument, signature);
  if (isText(argument) && signature.api === 'CL')
    return `const char *${name}${passing === 'array' ? '[]' : ''}`;
  if (passing === 'value' && signature.api === 'CL') return `${type} ${name}`;
  return `${intent === 'in' ? 'const ' : ''}${type} ${passing === 'growing' ? '**' : '*'}${name}`;
}

export function prototype(signature: Signature): string {
  const parameters = [
    ...signature.arguments.map((argument) => parameter(argument, signature)),
    ...(signature.api === 'FL' ? signature.arguments.filter(isText) : []).map(
      ({ name }) => `Charlen ${name}_length`,
    ),
  ];
  const symbol = signature.name + (signature.api === 'FL' ? '_' : '');
  return `void ${symbol}(\n    ${parameters.join(',\n    ')})`;
}
