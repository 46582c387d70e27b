// Compiled code takes its arguments as records with named fields. The build reads their layouts off
// the AssemblyScript classes, so neither side counts offsets.
import type { Arena } from './arena';

export type FieldType =
  'integer' | 'address' | 'double' | 'boolean' | 'Integers' | 'Doubles' | 'Singles';

export interface Layout {
  readonly bytes: number;
  /** A field that is itself a record holds its address. */
  readonly fields: readonly (readonly [name: string, offset: number, type: FieldType | Layout])[];
}

/** What the build makes of a module. Each function takes a record last, and may return one. */
export interface Program {
  readonly binary: string;
  readonly signatures: Readonly<Record<string, { takes: Layout; returns?: Layout }>>;
}

/** An array, which must be in the heap, stands for its address. A field that is absent becomes zero. */
export function writeRecord(view: DataView, address: number, layout: Layout, record: object): void {
  for (const [name, offset, type] of layout.fields) {
    const given =
      (record as Record<string, ArrayBufferView | number | boolean | undefined>)[name] ?? 0;
    const value = typeof given === 'object' ? given.byteOffset : Number(given);
    if (type === 'double') view.setFloat64(address + offset, value, true);
    else if (type === 'boolean') view.setUint8(address + offset, value);
    else view.setUint32(address + offset, value, true);
  }
}

/** The address of a new record. */
export function newRecord(arena: Arena, layout: Layout, record: object): number {
  const address = arena.take(layout.bytes);
  writeRecord(new DataView(arena.heap.memory.buffer), address, layout, record);
  return address;
}
