// Reads off the compiler's view of a module what its exports take and return.

const ARRAYS = ['Integers', 'Doubles', 'Singles'];
const SCALARS = { f64: 'double', bool: 'boolean', usize: 'address' };

/** `signatures` names the record that each function takes last, and the one that it returns. */
export function readInterface(program, entry) {
  const layouts = {};

  function typeOf(type) {
    const record = type.getClass();
    if (!record) return SCALARS[type.toString()] ?? 'integer';
    if (ARRAYS.includes(record.name)) return record.name;
    if (record.prototype.name === 'Table') return 'address';
    const fields = [...record.members.values()]
      .filter((member) => member.isField)
      .map(({ name, instance }) => [name, instance.memoryOffset, typeOf(instance.type)]);
    // A record is added after those in it.
    layouts[record.name] ??= { bytes: record.nextMemoryOffset, fields };
    return { record: record.name };
  }

  const signatures = {};
  const file = program.filesByName.get(entry.replace(/\.ts$/, ''));
  for (const [name, element] of file.exports) {
    const [instance] = element.instances?.values() ?? [];
    if (!instance) continue;
    const { parameterTypes, returnType } = instance.signature;
    // Only threads call `perform`, and its job is no business of JavaScript's.
    if (name === 'perform') continue;
    const takes = parameterTypes.length > 0 ? typeOf(parameterTypes.at(-1)).record : undefined;
    if (takes) signatures[name] = { takes, returns: typeOf(returnType).record };
  }
  return { layouts, signatures };
}
