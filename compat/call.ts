import type { Caller } from './caller';
import type { Api, Argument, Cause, Extent, Signature, Variant } from './description';
import { parseExtent } from './description';
import { type Failure, violation } from './failure';
import type { Ref } from './types';

interface Entry extends Extent {
  readonly argument: Argument;
}

/** Searching and parsing the description at each use would be much of a small call's time. */
const indexes = new Map<Signature, ReadonlyMap<string, Entry>>();

function indexOf(signature: Signature): ReadonlyMap<string, Entry> {
  if (!indexes.has(signature)) {
    const entries = signature.arguments.map((argument): [string, Entry] => [
      argument.name,
      { argument, ...parseExtent(argument.extent) },
    ]);
    indexes.set(signature, new Map(entries));
  }
  return indexes.get(signature)!;
}

/** Unlike `instanceof`, this knows an array that another realm made. */
function isTyped(value: unknown, type: string): value is Float64Array | Int32Array {
  return ArrayBuffer.isView(value) && (value as Float64Array)[Symbol.toStringTag] === type;
}

export function isRef(value: unknown): value is Ref<unknown> {
  return typeof value === 'object' && value !== null && 'value' in value;
}

function tooShort(
  { name, type, extent, implied }: Argument,
  length: number,
  least: number,
): Failure {
  const content = `${implied ?? extent} ${type === 'complex' ? 're, im pairs' : 'elements'}`;
  const constraint = `be at least ${least}, to hold ${content}`;
  return violation('type', name, length, constraint, `The length of ${name}`);
}

/**
 * The arguments of one call, read by name. Each is checked against its description when the logic
 * asks for it, so one that does not apply is never looked at.
 */
export class Call implements Variant {
  readonly api: Api;
  readonly field: Variant['field'];
  readonly hermitian: boolean;
  /** The doubles in one element of the routine's field. */
  readonly width: number;
  private readonly index: ReadonlyMap<string, Entry>;
  private readonly checked = new Map<string, Float64Array | Int32Array>();

  constructor(
    private readonly signature: Signature,
    private readonly values: Record<string, unknown>,
    readonly caller: Caller,
  ) {
    this.index = indexOf(signature);
    this.api = signature.api;
    this.field = signature.field;
    this.hermitian = signature.hermitian;
    this.width = signature.field === 'complex' ? 2 : 1;
  }

  /** The same call, with these in place of some arrays. They need hold only what will be read. */
  withArrays(arrays: Readonly<Record<string, Float64Array | Int32Array>>): Call {
    const call = new Call(this.signature, this.values, this.caller);
    for (const [name, array] of Object.entries(arrays)) call.checked.set(name, array);
    return call;
  }

  /** Whether this routine takes the argument at all. */
  has(name: string): boolean {
    return name in this.values;
  }

  described(name: string): Argument {
    return this.index.get(name)!.argument;
  }

  /** Element `k`, counted from 0, as the caller's language writes it. */
  element(name: string, k: number): string {
    return this.api === 'FL' ? `${name}(${k + 1})` : `${name}[${k}]`;
  }

  real(name: string): number {
    const value = this.input(name);
    if (typeof value !== 'number') throw violation('type', name, value, 'be a number');
    return value;
  }

  integer(name: string, least = -Infinity, cause: Cause = 'integer'): number {
    const value = this.real(name);
    if (!Number.isInteger(value)) throw violation(cause, name, value, 'be an integer');
    if (value < least) throw violation(cause, name, value, `be at least ${least}`);
    return value;
  }

  checkAtLeast(name: string, least: number): void {
    this.integer(name, least);
  }

  /** The meaning of an option, as its description names it. */
  option<Meaning extends string>(name: string, cause?: Cause): Meaning {
    return this.meaning(name, this.values[name], name, cause);
  }

  /** A yes-or-no option. */
  flag(name: string): boolean {
    return this.option(name) === 'yes';
  }

  /** The meaning of element `k` of an array of options. */
  optionAt<Meaning extends string>(name: string, k: number): Meaning {
    const list = this.api === 'CL' ? this.integers(name) : this.values[name];
    if (this.api === 'FL' && !Array.isArray(list)) {
      throw violation('type', name, list, 'be an array of strings');
    }
    return this.meaning(name, (list as unknown[])[k], this.element(name, k));
  }

  text(name: string): string {
    const value = this.values[name] ?? (this.described(name).optional ? '' : this.values[name]);
    if (typeof value !== 'string') throw violation('type', name, value, 'be a string');
    return value;
  }

  /** An array of text, cut to its extent. */
  texts(name: string): string[] {
    const [list, count] = [this.values[name], this.extent(this.described(name))];
    const texts = Array.isArray(list) ? list.slice(0, count) : [];
    if (texts.filter((text) => typeof text === 'string').length === count) return texts;
    throw violation('type', name, list, `be an array of ${count} strings`);
  }

  ref<T = number>(name: string): Ref<T> {
    const holder = this.values[name];
    if (!isRef(holder)) throw violation('type', name, holder, 'be a { value }, as made by ref()');
    return holder as Ref<T>;
  }

  /**
   * A real or complex array, cut to its extent or to its first `count` elements. An assumed size needs
   * a count, and may be asked for again with a larger one. Only that much travels to and from a native
   * caller, so ask for no more of an output than will be written: 0 checks it and no more.
   */
  floats(name: string, count?: number): Float64Array {
    return this.array(name, 'Float64Array', count) as Float64Array;
  }

  /** A real or complex array if it is one, before its turn to be checked has come. */
  peek(name: string): Float64Array | undefined {
    const value = this.values[name];
    return isTyped(value, 'Float64Array') ? (value as Float64Array) : undefined;
  }

  /** An integer or logical array, cut like `floats`. */
  integers(name: string, count?: number): Int32Array {
    return this.array(name, 'Int32Array', count) as Int32Array;
  }

  /** Checks FL's workspace, although nothing uses it. `least` bounds its length argument. */
  checkScratch(name: 'work' | 'iwork', least?: number): void {
    if (!this.has(name)) return;
    if (least !== undefined) this.checkAtLeast(`l${name}`, least);
    this.array(name, name === 'work' ? 'Float64Array' : 'Int32Array');
  }

  private input(name: string): unknown {
    const { passing } = this.described(name);
    return passing === 'ref' || passing === 'growing' ? this.ref(name).value : this.values[name];
  }

  /** The length that the description gives an array. */
  extent({ name }: Argument): number {
    const { terms, constant } = this.index.get(name)!;
    return terms.reduce((sum, { factor, size }) => sum + factor * this.integer(size, 0), constant);
  }

  private array(name: string, type: string, count?: number): Float64Array | Int32Array {
    const known = this.checked.get(name);
    if (known && count === undefined) return known;
    const argument = this.described(name);
    const width = argument.type === 'complex' ? 2 : 1;
    if (known && known.length >= width * count!) return known.subarray(0, width * count!);

    const extent = this.extent(argument);
    const given = this.caller.leading?.(argument, count ?? extent) ?? this.input(name);
    if (!isTyped(given, type)) throw violation('type', name, given, `be of type ${type}`);
    const least = width * Math.max(extent, count ?? 0);
    if (given.length < least && this.caller.checksLengths)
      throw tooShort(argument, given.length, least);
    const array = given.subarray(0, width * (count ?? extent));
    if (count === undefined && argument.passing !== 'growing') this.checked.set(name, array);
    return array;
  }

  private meaning<Meaning>(
    name: string,
    value: unknown,
    label: string,
    cause: Cause = 'option',
  ): Meaning {
    const { type, choices = [] } = this.described(name);
    const given =
      typeof value === 'string'
        ? (type === 'letter' ? value.charAt(0) : value.trimEnd()).toUpperCase()
        : value;
    const choice = choices.find((each) => each.given === given);
    if (choice) return choice.meaning as Meaning;
    const spellings = choices.map((each) => each.spelling);
    const constraint = `be ${spellings.slice(0, -1).join(', ')} or ${spellings.at(-1)}`;
    throw violation(cause, name, value, constraint, label);
  }
}
