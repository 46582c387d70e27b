// Passes the records of dual code into the heap and out of it.
import type { Arena } from '../wasm/memory/arena';
import { newRecord } from '../wasm/memory/records';
import type { FieldType, Layout } from '../wasm/memory/records';

/** Where each record that has been lifted lies, and each array that was made to be an input. */
const addresses = new WeakMap<object, number>();

/** An array in the heap, which `lower` hands over without a copy. */
export function inputDoubles(arena: Arena, length: number): Float64Array {
  const array = arena.doubles(length);
  addresses.set(array, array.byteOffset);
  return array;
}

/** Copies a record into the heap, with its arrays and the records in it. One that came from there is not copied. */
export function lower(arena: Arena, layout: Layout, record: object): number {
  if (addresses.has(record)) return addresses.get(record)!;
  const fields = layout.fields.map(([name, , type]) => {
    const value: unknown = record[name as keyof object];
    if (typeof type === 'object') return [name, lower(arena, type, value as object)];
    const isOutside = typeof value === 'object' && !addresses.has(value!);
    return [name, isOutside ? arena.copyOf(value as Int32Array) : value];
  });
  return newRecord(arena, layout, Object.fromEntries(fields));
}

/** The record at an address. Its arrays are views of the heap, and empty unless the arena holds them. */
export function lift(arena: Arena, layout: Layout, address: number): object {
  const { buffer } = arena.heap.memory;
  const view = new DataView(buffer);
  function read(at: number, type: FieldType | Layout): unknown {
    if (type === 'double') return view.getFloat64(at, true);
    if (type === 'boolean') return view.getUint8(at) !== 0;
    if (type === 'integer') return view.getInt32(at, true);
    const pointer = view.getUint32(at, true);
    if (type === 'address') return pointer;
    if (typeof type === 'object') return lift(arena, type, pointer);
    const Type = type === 'Integers' ? Int32Array : Float64Array;
    return new Type(buffer, pointer, (arena.sizeAt(pointer) ?? 0) / Type.BYTES_PER_ELEMENT);
  }
  const record = Object.fromEntries(
    layout.fields.map(([name, offset, type]) => [name, read(address + offset, type)]),
  );
  addresses.set(record, address);
  return record;
}
