import { definePathLoss, type LinkKind } from '../models.js';

const LINE_OF_SIGHT: Readonly<Record<LinkKind, readonly [atOneKm: number, perDecade: number]>> = {
  ueRelay: [103.8, 20.9],
  ueUe: [103.8, 20.9],
  relayEnb: [100.7, 23.5],
  ueEnb: [103.4, 24.2],
};

export const tr36814 = definePathLoss({
  name: 'tr36814',
  help: 'The laws of 3GPP TR 36.814 for relays. UE to UE uses the law from UE to relay.',
  create: () => ({
    lossDb({ kind, distance }) {
      const [atOneKm, perDecade] = LINE_OF_SIGHT[kind];
      return atOneKm + perDecade * Math.log10(distance / 1000);
    },
  }),
});
