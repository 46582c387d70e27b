/**
 * For `skipIf`: true when something optional is missing. CI installs everything, so there its
 * absence is a failure rather than a skip.
 */
export function lacks(what, found) {
  if (found) return false;
  if (process.env.CI) throw new Error(`CI needs ${what}, which was not found`);
  console.warn(`skipped: ${what} not found`);
  return true;
}
