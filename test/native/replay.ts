/** Repeats recorded TypeScript calls in C, through programs/replay.c. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { headLength, ROUTINES } from '../../compat/description';
import { Work } from '../../compat/logic/work';
import { program } from './workshop';

const ALL = ROUTINES.flatMap(({ fl, cl }) => [fl, cl]);
const [ABSENT, INPUT, OUTPUT, FORBIDDEN, GROWING, WORK] = [0, 1, 2, 3, 4, 5];
/** What `ifail` and `fail.code` hold before a call. */
export const UNSET = 1;

function cases() {
  return ALL.map(({ name, api, arguments: all }, index) => {
    const pointers = all.map(({ type, passing, enumType }, k) => {
      if (api === 'FL' || passing !== 'value') return `p[${k}]`;
      return `*(${enumType ?? (type === 'real' ? 'double' : 'Integer')} *)p[${k}]`;
    });
    const lengths = all.flatMap(({ type, passing }, k) => {
      if (type !== 'word' && type !== 'letter') return [];
      return passing === 'array' ? '1' : `(Charlen)bytes[${k}]`;
    });
    return `case ${index}: ${name}${api === 'FL' ? '_' : ''}(${[...pointers, ...lengths]}); break;`;
  }).join('\n');
}

/** An argument as the C program holds it. */
function bytesOf({ type }, value, { api }, int64) {
  if (typeof value === 'string' || type === 'letter') return Buffer.from([...value].join(''));
  const list = typeof value === 'object' ? value : [value];
  if (type === 'real' || type === 'complex') return Buffer.from(Float64Array.from(list).buffer);
  const wide = int64 && (type === 'integer' || (type === 'logical' && api === 'FL'));
  return Buffer.from((wide ? BigInt64Array.from(list, BigInt) : Int32Array.from(list)).buffer);
}

function kindOf({ name, passing, intent }, value) {
  if (value === undefined || value === null || passing === 'struct') return ABSENT;
  if (intent === 'scratch') return FORBIDDEN;
  if (passing === 'growing') return GROWING;
  if (name === 'work') return WORK;
  return intent === 'in' ? INPUT : OUTPUT;
}

/** A NagError, or ifail, holding an outcome. */
function statusBytes({ api }, outcome, int64) {
  const code = outcome.status === 'pending' ? UNSET : (outcome.code ?? 0);
  if (api === 'FL') return bytesOf({ type: 'integer' }, code, { api }, int64);
  const fail = Buffer.alloc(int64 ? 552 : 544);
  fail.writeInt32LE(code);
  fail.write(outcome.message ?? '', 8);
  fail.writeInt32LE(outcome.errnum ?? 0, 528);
  return fail;
}

const doubles = (bytes) => new Float64Array(new Uint8Array(bytes).buffer);

/** A work array without what names its solve, which each process does in its own way. */
function withoutTicket(bytes, signature) {
  const numbers = doubles(bytes);
  const work = new Work(numbers, signature);
  if (work.head) work.write({ ...work.head, origin: 0, serial: 0 });
  // What an erased head leaves behind is no one's concern.
  else numbers.fill(0, 0, headLength(signature));
  return Buffer.from(numbers.buffer);
}

/** Neither language says which sign a NaN gets. */
const withOneNan = (bytes) =>
  Buffer.from(doubles(bytes).map((x) => (Number.isNaN(x) ? NaN : x)).buffer);

function essenceOf({ name, type }, signature) {
  if (name === 'work') return (bytes) => withoutTicket(bytes, signature);
  return type === 'real' || type === 'complex' ? withOneNan : undefined;
}

/**
 * Each call is { signature, before, after, outcome, work }: the arguments by name, and a number for
 * the work array. Returns every way in which the native results differ from `after` and `outcome`.
 */
export function differences(library, calls, env = {}) {
  const { int64 } = library.options;
  const input = [];
  const expected = [];
  const words = (...numbers) => input.push(Buffer.from(BigInt64Array.from(numbers, BigInt).buffer));
  calls.forEach(({ signature, before, after, outcome, work = 0 }, index) => {
    const expect = (name, bytes, essence = (same) => same) =>
      expected.push([`${index}: ${signature.name}, ${name}`, bytes, essence]);
    words(ALL.indexOf(signature), signature.arguments.length);
    for (const argument of signature.arguments.slice(0, -1)) {
      const kind = kindOf(argument, before[argument.name]);
      const [entry, exit] = [before, after].map((values) =>
        kind === ABSENT || kind === FORBIDDEN
          ? Buffer.alloc(0)
          : bytesOf(argument, values[argument.name], signature, int64),
      );
      words(kind, kind === WORK ? work : exit.length, entry.length);
      input.push(entry);
      if ([OUTPUT, GROWING, WORK].includes(kind))
        expect(argument.name, exit, essenceOf(argument, signature));
    }
    const unset = statusBytes(signature, { status: 'pending' }, int64);
    words(OUTPUT, 0, unset.length);
    input.push(unset);
    expect(`outcome ${JSON.stringify(outcome)}`, statusBytes(signature, outcome, int64));
  });

  library.build();
  writeFileSync(join(library.prefix, 'include/cases.h'), cases());
  const options = { input: Buffer.concat(input), maxBuffer: 2 ** 30, timeout: 50_000 };
  const output = execFileSync(library.compile(program('replay.c')), {
    ...options,
    env: { ...process.env, ...env },
  });
  let at = 0;
  return expected.flatMap(([label, bytes, essence]) => {
    const actual = output.subarray(at, (at += bytes.length));
    if (essence(actual).equals(essence(bytes))) return [];
    const text = actual.toString('utf8', 8, 300).split('\0')[0];
    return label.includes('outcome') ? `${label}, not ${actual.readInt32LE()} ${text}` : label;
  });
}
