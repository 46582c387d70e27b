// Node's modules are fetched, not imported: an import compiles to `require`, which a bundle in the
// form of an ES module lacks. It also spares the command's start those that a run does not use.
export const builtin: typeof process.getBuiltinModule = (name: string) =>
  process.getBuiltinModule(name)!;
