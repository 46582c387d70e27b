/** Records what TypeScript calls do, in the form that replay.ts takes. */

const snapshot = (values) =>
  Object.fromEntries(
    Object.entries(values).map(([name, held]) => {
      const value = held?.value ?? held;
      return [name, value?.slice?.() ?? value];
    }),
  );

/** A stand-in for the module compat/attempt, which adds each call to `calls`. */
export function recording({ attempt }, calls) {
  const works = new Map();
  return {
    attempt(signature, values) {
      const before = snapshot(values);
      const outcome = attempt(signature, values);
      const after = snapshot(values);
      if (!works.has(values.work)) works.set(values.work, works.size);
      // Where a factor ends, TypeScript may leave scratch that native code does not write back.
      for (const name of 'nnzc' in values ? ['a', 'irow', 'icol'] : []) {
        const used = outcome.status === 'success' ? after.nnz + after.nnzc : 0;
        const end = used * (name === 'a' && signature.field === 'complex' ? 2 : 1);
        if (after.la === before.la) after[name].set(before[name].subarray(end), end);
        else after[name] = after[name].slice(0, end);
      }
      calls.push({ signature, before, after, outcome, work: works.get(values.work) });
      return outcome;
    },
  };
}
