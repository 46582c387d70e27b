/** What one rank has sent. */
export interface Traffic {
  /** Sums and maxima over all ranks. */
  reductions: number;
  /** To single ranks. */
  messages: number;
  bytes: number;
}
