import type { ORDER } from './storage';

/** The work in one timed run. */
export interface Task {
  method: keyof typeof ORDER;
  /** The level of fill. Default 0. */
  fill?: number;
  /** Complete pivoting, or Markowitz for a Hermitian matrix. */
  pivoting?: boolean;
  /** In place of the one-call solver: a loop over f11bsf, f11xnf and f11dpf, or `prepare`. */
  through?: 'loop' | 'prepare';
  /** Solves with one factor. The times reported are each one's share. Default 1. */
  solves?: number;
  /** Times to do all this in each run after the first, whose mean time is reported. */
  repeats?: number;
}

/** A user's program, in the two steps that are timed. */
export interface Program {
  factorize(): void;
  /** From a zero first iterate. */
  solve(): void;
  /** What the last solve left. */
  outcome(): { x: Float64Array; iterations: number; factorEntries?: number };
}
