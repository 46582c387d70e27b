// What a result must say beyond its status, lest x be trusted too far.
import type { Run } from './legs';

/** A larger relative error is more than the tolerance would lead one to expect. */
export const tolerableError = (tolerance: number): number =>
  Math.min(0.1, Math.max(1e-4, Math.sqrt(tolerance)));

/** For a run that is reported as converged. */
export function warningsFor(
  { result, residual }: Run,
  tolerance: number,
  singular: boolean,
): string[] {
  const { status, errorEstimate = 0 } = result;
  const shown = (value: number): string => value.toExponential(1);
  const warnings = [];
  if (status !== 'converged') {
    warnings.push(
      `only the larger rows meet the tolerance: with all scaled alike, the relative residual is ${shown(residual)}`,
    );
  }
  if (singular) warnings.push('A is singular to working precision, so x is one solution of many');
  else if (errorEstimate > tolerableError(tolerance)) {
    const meaning =
      errorEstimate > 0.1
        ? 'x may have no correct digit'
        : 'x is less accurate than the residual suggests';
    warnings.push(`${meaning}: its relative error is estimated at ${shown(errorEstimate)}`);
  }
  return warnings;
}
