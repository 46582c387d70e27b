/** The library's generated C: the exported functions, and the settings of its runtime. */
import {
  type Api,
  type Argument,
  ENUMS,
  ERROR_CODES,
  type Signature,
  SIGNATURES,
} from '../../description';
import * as protocol from '../protocol';
import { C_BANNER, prototype } from './c-declarations';

function slot({ name, type, passing, intent }: Argument, api: Api): string {
  if (passing === 'growing') return `sf11_pointer_at(${name})`;
  if (passing === 'array' || passing === 'struct' || intent === 'out') {
    return `sf11_address(${name})`;
  }
  if (type === 'word') return `sf11_text(${name}, ${name}_length)`;
  if (type === 'letter') return `sf11_text(${name}, (int)${name}_length != 0)`;
  const byAddress = api === 'FL' || passing === 'ref';
  return `sf11_${type === 'real' ? 'real' : 'integer'}${byAddress ? '_at' : ''}(${name})`;
}

function stub(signature: Signature): string {
  const { name, api, logic, arguments: all } = signature;
  const slots = all.slice(0, -1).map((argument) => slot(argument, api));
  const irevcm = logic === 'iterate' ? 'irevcm' : 'NULL';
  // An array of letters has a hidden length too, which says nothing.
  const unused = all
    .filter(({ type, passing }) => type === 'letter' && passing === 'array')
    .map((argument) => `\n  (void)${argument.name}_length;`);
  return `${prototype(signature)} {${unused.join('')}
  const Request request = {"${name}", sizeof(Integer), {
      ${slots.join(',\n      ')}}};
  sf11_call_${api.toLowerCase()}(&request, ${irevcm}, ${all.at(-1)!.name});
}
`;
}

export function stubs(api: Api): string {
  const signatures = Object.values(SIGNATURES).filter((signature) => signature.api === api);
  return [C_BANNER, '#include "runtime.h"\n', ...signatures.map(stub)].join('\n');
}

/** Octal escapes let a path hold anything. */
function cString(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  return `"${Array.from(Buffer.from(text), octal).join('')}"`;
}

export function settings(node: string, script: string): string {
  const { ORDERS, STATUSES, SERVER_LIFELINE, SERVER_SOCKET, SLOT_COUNT, SLOT_TEXT_BYTES } =
    protocol;
  const prefixed = (prefix: string, table: object): [string, unknown][] =>
    Object.entries(table).map(([name, value]) => [`${prefix}_${name.toUpperCase()}`, value]);
  const visit = (table: object): string[] => Object.keys(table).map((name) => `X(${name})`);
  const macros = [
    ...Object.entries({ SERVER_SOCKET, SERVER_LIFELINE, SLOT_COUNT, SLOT_TEXT_BYTES }),
    ...prefixed('ORDER', ORDERS),
    ...prefixed('STATUS', STATUSES),
    ['NODE_AT_BUILD', cString(node)],
    ['SERVER_SCRIPT', cString(script)],
    ['EACH_ENUM_CONSTANT(X)', Object.values(ENUMS).flatMap(visit).join(' ')],
    ['EACH_ERROR_CODE(X)', visit(ERROR_CODES).join(' ')],
  ];
  return [C_BANNER, ...macros.map(([name, value]) => `#define ${name} ${value}`), ''].join('\n');
}
