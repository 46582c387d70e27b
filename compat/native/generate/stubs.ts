/** The library's generated C: the exported functions, and the settings of its runtime. */
import {
  type Api,
  type Argument,
  headLength,
  parseExtent,
  type Signature,
  PRINTERS,
  ROUTINES,
} from '../../description';
import * as protocol from '../protocol';
import { C_BANNER, prototype } from './c-declarations';
import { localCall } from './local-call';
import { ALL_ENUMS, ALL_ERROR_CODES } from './other-chapters';

function slot({ name, type, passing, intent }: Argument, api: Api): string {
  if (type === 'text')
    return api === 'FL' ? `sf11_characters(${name}, ${name}_length)` : `sf11_address(${name})`;
  if (passing === 'growing') return `sf11_pointer_at(${name})`;
  if (passing === 'array' || passing === 'struct' || intent === 'out') {
    return `sf11_address(${name})`;
  }
  if (type === 'word') return `sf11_text(${name}, ${name}_length)`;
  if (type === 'letter') return `sf11_text(${name}, (int)${name}_length != 0)`;
  // An enumeration without negative members is unsigned, and would widen as such.
  if (type === 'enum') return `sf11_integer((int)${name})`;
  const byAddress = api === 'FL' || passing === 'ref';
  return `sf11_${type === 'real' ? 'real' : 'integer'}${byAddress ? '_at' : ''}(${name})`;
}

/** An array's length, as a C expression that is safe whatever the arguments hold. */
function length({ name, extent, implied }: Argument, signature: Signature): string {
  const valueOf = (term: string): string =>
    `${slot(
      signature.arguments.find((each) => each.name === term)!,
      signature.api,
    )}.value.integer`;
  if (implied === 'n') return `sf11_order_in(work, ${valueOf('lwork')})`;
  const most = name === 'work' ? headLength(signature) : 'INT32_MAX';
  const { terms, constant } = parseExtent(extent);
  const products = terms.map(
    ({ factor, size }) => `${factor} * sf11_clamp(${valueOf(size)}, ${most})`,
  );
  return [...products, constant].join(' + ');
}

/** Weights and labels are mostly a dummy, and only the logic knows how long most assumed sizes are. */
function slotWithContents(argument: Argument, signature: Signature): string {
  const { name, type, passing, intent, extent, implied = 'n' } = argument;
  const bare = slot(argument, signature.api);
  if (!extent || intent === 'out' || intent === 'scratch') return bare;
  if (name === 'wgt' || type === 'text' || implied !== 'n') return bare;
  const [array, element] =
    passing === 'growing' ? [`${name} ? *${name} : NULL`, `**${name}`] : [name, `*${name}`];
  return `sf11_enclosing(${bare}, ${array}, ${length(argument, signature)}, sizeof ${element})`;
}

function handOver({ api, logic }: Signature): string {
  const [suffix, status] = api === 'FL' ? ['fl', 'ifail'] : ['cl', 'fail'];
  if (logic === 'printMatrix') {
    return `sf11_print_${suffix}(request, ${api === 'CL' ? 'outfile, ' : ''}${status})`;
  }
  return `sf11_call_${suffix}(&request, ${logic === 'iterate' ? 'irevcm' : 'NULL'}, ${status})`;
}

function stub(signature: Signature): string {
  const { name, arguments: all } = signature;
  const slots = all.slice(0, -1).map((argument) => slotWithContents(argument, signature));
  // An array of letters has a hidden length too, which says nothing.
  const unused = all
    .filter(({ type, passing }) => type === 'letter' && passing === 'array')
    .map((argument) => `\n  (void)${argument.name}_length;`);
  return `${prototype(signature)} {${unused.join('')}
  const Request request = {"${name}", sizeof(Integer), {
      ${slots.join(',\n      ')}}};${localCall(signature)}
  ${handOver(signature)};
}
`;
}

const unit = (functions: string[]): string =>
  [C_BANNER, '#include "local.h"\n', ...functions].join('\n');

/** By file name. Like the other helpers, a printer yields to one that the program defines. */
export function stubs(): Record<string, string> {
  const printers = PRINTERS.flatMap(({ fl, cl }) => [fl, cl]);
  return {
    'fl-stubs.c': unit(ROUTINES.map(({ fl }) => stub(fl))),
    'cl-stubs.c': unit(ROUTINES.map(({ cl }) => stub(cl))),
    'printer-stubs.c': unit(printers.map((each) => `__attribute__((weak)) ${stub(each)}`)),
  };
}

/** Octal escapes let a path hold anything. */
function cString(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  return `"${Array.from(Buffer.from(text), octal).join('')}"`;
}

/** `script` is relative to `lib`, the folder of the libraries. */
export function settings(node: string, lib: string, script: string): string {
  const { ORDERS, PROTOCOL, STATUSES, ...numbers } = protocol;
  const prefixed = (prefix: string, table: object): [string, unknown][] =>
    Object.entries(table).map(([name, value]) => [`${prefix}_${name.toUpperCase()}`, value]);
  const visit = (table: object): string[] => Object.keys(table).map((name) => `X(${name})`);
  const macros = [
    ...Object.entries(numbers),
    ...prefixed('ORDER', ORDERS),
    ...prefixed('STATUS', STATUSES),
    ['PROTOCOL', cString(PROTOCOL)],
    ['NODE_AT_BUILD', cString(node)],
    ['LIB_AT_BUILD', cString(lib)],
    ['SERVER_SCRIPT', cString(script)],
    ['EACH_ENUM_CONSTANT(X)', Object.values(ALL_ENUMS).flatMap(visit).join(' ')],
    ['EACH_ERROR_CODE(X)', visit(ALL_ERROR_CODES).join(' ')],
  ];
  return [C_BANNER, ...macros.map(([name, value]) => `#define ${name} ${value}`), ''].join('\n');
}
