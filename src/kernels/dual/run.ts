// Runs a function of dual code (see host.ts) in WebAssembly.
import { compile } from '../wasm/engine';
import type { Engine } from '../wasm/engine';
import { withArena } from '../wasm/memory/arena';
import type { Arena } from '../wasm/memory/arena';
import { HeapExhausted } from '../wasm/memory/heap';
import { newRecord } from '../wasm/memory/records';
import type { FieldType, Layout, Program } from '../wasm/memory/records';
import { abandon } from './host';

/**
 * Calls `task`, which the program exports under `name`: in WebAssembly if there is an engine with room
 * for it, and otherwise as it stands.
 * @param use Must copy what it keeps of the result.
 */
export function runDual<Input extends object, Output, Result>(
  { program, name, task }: { program: Program; name: string; task: (input: Input) => Output },
  engine: Engine | undefined,
  input: Input,
  use: (output: Output) => Result,
): Result {
  try {
    if (engine) {
      return withArena(engine.heap, (arena) => {
        const { takes, returns } = program.signatures[name];
        const address = instantiate(program, arena)[name](lower(arena, takes, input));
        return use(lift(arena, returns!, address >>> 0) as Output);
      });
    }
  } catch (error) {
    if (!(error instanceof HeapExhausted)) throw error;
  }
  return use(task(input));
}

function instantiate(program: Program, arena: Arena): Record<string, (input: number) => number> {
  const host = {
    take: (bytes: number) => arena.take(bytes),
    free: (address: number) => arena.free(address >>> 0),
    abandon,
  };
  const imports = { env: { memory: arena.heap.memory }, host };
  return new WebAssembly.Instance(compile(program), imports).exports as never;
}

/** Copies a record into the heap, with its arrays and the records in it. */
function lower(arena: Arena, layout: Layout, record: object): number {
  const fields = layout.fields.map(([name, , type]) => {
    const value: unknown = record[name as keyof object];
    if (typeof type === 'object') return [name, lower(arena, type, value as object)];
    return [name, typeof value === 'object' ? arena.copyOf(value as Int32Array) : value];
  });
  return newRecord(arena, layout, Object.fromEntries(fields));
}

/** The record at an address. Its arrays are views of the heap. */
function lift(arena: Arena, layout: Layout, address: number): object {
  const { buffer } = arena.heap.memory;
  const view = new DataView(buffer);
  function read(at: number, type: FieldType | Layout): unknown {
    if (type === 'double') return view.getFloat64(at, true);
    if (type === 'boolean') return view.getUint8(at) !== 0;
    if (type === 'integer') return view.getInt32(at, true);
    const pointer = view.getUint32(at, true);
    if (typeof type === 'object') return lift(arena, type, pointer);
    const Type = type === 'Integers' ? Int32Array : Float64Array;
    return new Type(buffer, pointer, arena.sizeAt(pointer) / Type.BYTES_PER_ELEMENT);
  }
  return Object.fromEntries(
    layout.fields.map(([name, offset, type]) => [name, read(address + offset, type)]),
  );
}
