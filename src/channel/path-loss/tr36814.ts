import { definePathLoss, type DualSlope, type Link, type LinkKind, rangeOf } from '../models.js';
import { dualSlope, lossAt } from './dual-slope.js';
import { lineOfSight, sightTest, urbanSightProbability } from './line-of-sight.js';

type Laws = Readonly<Record<'ueRelay' | 'relayEnb' | 'ueEnb', DualSlope>>;

const line = (atOneKmDb: number, perDecadeDb: number): DualSlope => dualSlope(1000, atOneKmDb, perDecadeDb);

const IN_SIGHT: Laws = {
  ueRelay: line(103.8, 20.9),
  relayEnb: line(100.7, 23.5),
  ueEnb: line(103.4, 24.2),
};

const OUT_OF_SIGHT: Laws = {
  ueRelay: line(145.4, 37.5),
  relayEnb: line(125.2, 36.3),
  ueEnb: line(131.1, 42.8),
};

const lineOf = (laws: Laws, kind: LinkKind): DualSlope =>
  kind === 'ueEnb' ? laws.ueEnb : kind === 'relayEnb' ? laws.relayEnb : laws.ueRelay;

function sightProbability({ kind, distance }: Link): number {
  if (kind === 'ueEnb') return urbanSightProbability(distance, 63);
  if (kind === 'relayEnb') return urbanSightProbability(distance, 72);
  return 0.5 - Math.min(0.5, 5 * Math.exp(-156 / distance)) + Math.min(0.5, 5 * Math.exp(-distance / 30));
}

export const tr36814 = definePathLoss({
  name: 'tr36814',
  help: 'The urban laws of 3GPP TR 36.814 for relays. UE to UE uses the law from UE to relay.',
  parameters: { lineOfSight: lineOfSight('always') },
  create(law, context) {
    const inSight = sightTest(law.lineOfSight, context, sightProbability);
    return {
      lossDb: (link) => lossAt(lineOf(inSight(link) ? IN_SIGHT : OUT_OF_SIGHT, link.kind), rangeOf(link)),
      dualSlope: (kind) =>
        law.lineOfSight === 'random'
          ? undefined
          : lineOf(law.lineOfSight === 'always' ? IN_SIGHT : OUT_OF_SIGHT, kind),
    };
  },
});
