/** An array's declared length, such as `7*n+nzlmx+4`, taken apart. */
export interface Extent {
  /** `factor` times the integer argument `size`. */
  readonly terms: readonly { readonly factor: number; readonly size: string }[];
  readonly constant: number;
}

/** An assumed size, `*`, promises nothing, and so comes to zero. */
export function parseExtent(extent = '*'): Extent {
  const terms = [...extent.matchAll(/(?:(\d+)\*)?([a-z]+)/g)].map(([, factor = 1, size]) => ({
    factor: Number(factor),
    size,
  }));
  return { terms, constant: Number(/\d*$/.exec(extent)![0]) };
}
