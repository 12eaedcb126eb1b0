import { listOf } from '../kernel/arrays.js';
import type { Equipment } from '../network/network.js';
import type { DualSlope, LinkKind, PathLossModel, ShadowingModel } from './models.js';
import type { Radio } from './radio.js';
import { UNSHADOWED } from './shadowing/index.js';

/** All that the equipment at a link's two ends fixes. */
export interface Law {
  readonly kind: LinkKind;
  readonly pathLoss: PathLossModel;
  readonly shadowing: ShadowingModel;
  readonly usualSigmaDb: number;
  readonly antennaGainDb: number;
  /** Only where `workOutBatch` can stand in for both models. */
  readonly slope: DualSlope | undefined;
}

export type BatchLaw = Law & { readonly slope: DualSlope };

/** Turns the sum of two nodes' keys into the key that the models of their link see. */
export const LINK_KEY_INDEX = -1000;

/** A link out of all range keeps a gain above 0, so that ratios of gains stay finite. */
const MAX_LOSS_DB = 600;

/** The natural logarithm of the gain at this loss. */
export const logGainOf = (lossDb: number): number => (-Math.min(MAX_LOSS_DB, lossDb) * Math.LN10) / 10;

export const EQUIPMENT: readonly Equipment[] = ['ue', 'relay', 'enb'];
const PAIRINGS = EQUIPMENT.flatMap((a) => EQUIPMENT.map((b) => [a, b] as const));

function linkKind(a: Equipment, b: Equipment): LinkKind {
  if (a !== 'ue' && b !== 'ue') return 'relayEnb';
  if (a === 'enb' || b === 'enb') return 'ueEnb';
  return a === 'relay' || b === 'relay' ? 'ueRelay' : 'ueUe';
}

/** By the place in `EQUIPMENT` of one end, then of the other. */
export function lawsOf(
  pathLoss: (kind: LinkKind) => PathLossModel,
  shadowing: (kind: LinkKind) => ShadowingModel,
  { antennaGain }: Radio,
): Law[] {
  return listOf(PAIRINGS, ([a, b]) => {
    const kind = linkKind(a, b);
    const isBatched = shadowing(kind) === UNSHADOWED || shadowing(kind).batchLossDb !== undefined;
    return {
      kind,
      pathLoss: pathLoss(kind),
      shadowing: shadowing(kind),
      usualSigmaDb: kind === 'relayEnb' ? 6 : 10,
      antennaGainDb: antennaGain[a] + antennaGain[b],
      slope: isBatched ? pathLoss(kind).dualSlope?.(kind) : undefined,
    };
  });
}
