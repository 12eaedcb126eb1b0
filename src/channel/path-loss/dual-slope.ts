import type { DualSlope } from '../models.js';

/** `decades` is log₁₀(distance / reference). */
export function lossAtDecades(law: DualSlope, decades: number): number {
  // Without a branch, which would be a coin toss for the processor.
  const perDecade = law.nearDb + Number(decades > 0) * law.steeperDb;
  return Math.max(0, law.atReferenceDb + perDecade * decades);
}

export function lossAt(law: DualSlope, distance: number): number {
  return lossAtDecades(law, Math.log10(distance / law.reference));
}

export function dualSlope(
  reference: number,
  atReferenceDb: number,
  nearDb: number,
  steeperDb = 0,
): DualSlope {
  return { reference, atReferenceDb, nearDb, steeperDb };
}
