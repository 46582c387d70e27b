// The TypeScript that stands for a compiled module.
import { Buffer } from 'node:buffer';

/** A `Program` of src/kernels/wasm/memory/records.ts. */
export function describeProgram({ binary, layouts, signatures }) {
  const constants = Object.entries(layouts).map(([name, { bytes, fields }]) => {
    const list = fields.map(
      ([field, offset, type]) => `['${field}', ${offset}, ${type.record ?? `'${type}'`}]`,
    );
    return `const ${name} = { bytes: ${bytes}, fields: [${list.join(', ')}] } as const;`;
  });
  const functions = Object.entries(signatures).map(
    ([name, { takes, returns }]) => `    ${name}: { takes: ${takes}, returns: ${returns} },`,
  );
  return `${constants.join('\n')}
export const program = {
  binary: '${Buffer.from(binary).toString('base64')}' as string,
  layouts: { ${Object.keys(layouts).join(', ')} },
  signatures: {
${functions.join('\n')}
  },
};
`;
}

const TYPES = {
  integer: 'number',
  double: 'number',
  boolean: 'boolean',
  address: 'Int32Array | Float64Array | number',
  Integers: 'Int32Array | number',
  Doubles: 'Float64Array | number',
};

/** The types of the records as JavaScript gives them, and the one that each function takes. */
export function describeRecords({ layouts, signatures }) {
  const records = Object.entries(layouts).map(([name, { fields }]) => {
    const list = fields.map(([field, , type]) => `${field}?: ${TYPES[type] ?? TYPES.address}`);
    return `  ${name}: { ${list.join('; ')} };`;
  });
  const kernels = Object.entries(signatures).map(
    ([name, { takes }]) => `  ${name}: Records['${takes}'];`,
  );
  return `export interface Records {\n${records.join('\n')}\n}
export interface Kernels {\n${kernels.join('\n')}\n}
`;
}
