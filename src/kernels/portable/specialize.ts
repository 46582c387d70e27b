// V8 reloads the address and length of a typed array in every pass of a loop, unless the array is a
// constant of the compiled code. A program calls f11xn and f11dp again and again on the same arrays, so
// a loop that has taken long enough is compiled anew for exactly its arguments. No result changes.

type Argument = Float64Array | Int32Array | number | boolean;

/** A loop over shorter arrays is not even timed. */
const MIN_LENGTH = 2 ** 15;
/** About what compiling costs, and so the time to spend before it. */
const COMPILE_MILLISECONDS = 20;
/** For one set of buffers, which a caller might cut into ever new views. */
const MAX_USES = 64;

interface Use<Result> {
  milliseconds: number;
  run?: () => Result;
}

/** A tree with a level for each array, so that a use is forgotten as soon as any of its buffers is. */
class Uses<Result> {
  private readonly branches = new WeakMap<ArrayBufferLike, Uses<Result>>();
  private readonly leaves = new Map<string, Use<Result>>();

  of(args: readonly Argument[]): Use<Result> {
    const { leaves } = args.reduce<Uses<Result>>(
      (tree, arg) => (typeof arg === 'object' ? tree.branch(arg.buffer) : tree),
      this,
    );
    const key = args
      .map((arg) => (typeof arg === 'object' ? [arg.byteOffset, arg.length] : arg))
      .join();
    const use = leaves.get(key) ?? { milliseconds: 0 };
    if (leaves.size < MAX_USES) leaves.set(key, use);
    return use;
  }

  private branch(buffer: ArrayBufferLike): Uses<Result> {
    if (!this.branches.has(buffer)) this.branches.set(buffer, new Uses());
    return this.branches.get(buffer)!;
  }
}

/**
 * @param loop Has plain parameters, the first a long array. It refers to nothing outside itself, and
 * never throws.
 */
export function specializing<Args extends [Float64Array | Int32Array, ...Argument[]], Result>(
  loop: (...args: Args) => Result,
): (...args: Args) => Result {
  const uses = new Uses<Result>();
  return (...args) => {
    if (args[0].length < MIN_LENGTH) return loop(...args);
    const use = uses.of(args);
    if (use.run) return use.run();
    const start = performance.now();
    if (use.milliseconds < COMPILE_MILLISECONDS) {
      const result = loop(...args);
      use.milliseconds += performance.now() - start;
      return result;
    }
    try {
      return (use.run = compile(loop, args))();
    } catch {
      // The host forbids compiling, or a tool has put calls of its own at the head of the loop.
      return (use.run = () => loop(...args))();
    }
  };
}

let compilations = 0;

function compile<Args extends unknown[], Result>(
  loop: (...args: Args) => Result,
  args: Args,
): () => Result {
  const [, parameters, body] = /\(([^)]*)\)[^{]*(\{.*\})/s.exec(String(loop))!;
  // V8 would give equal texts the same code, which could then hold no constants.
  return new Function(parameters, `return () => ${body} // ${compilations++}`)(...args);
}
