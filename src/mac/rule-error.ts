/** A scheduler broke a hard rule of the MAC. */
export class RuleError extends Error {
  override readonly name = 'RuleError';
}

/** Limits are compared with this much relative slack, for rounding. */
export const TOLERANCE = 1e-9;
