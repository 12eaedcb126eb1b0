// A mean gain may be worked out alone, in a batch, ahead of its use or in passing. Each way must give the same bits.
import { expect, test } from 'vitest';
import { defineMetric, definePathLoss } from '../../src/index.js';
import { observe } from '../support/probes.js';
import { simulate } from '../support/scenarios.js';

const MOVING = { duration: '4 ms', mobility: { type: 'random-waypoint', speed: '200 km/h' } };
const PAIRS = { type: 'ad-hoc', d2dPairs: 12, area: '300 m' };
const ownLaw = definePathLoss({ name: 'own-law', create: () => ({ lossDb: ({ to }) => 80 + to.x / 100 }) });

test.each([
  ['relays', {}],
  [
    'wrap-around',
    { topology: { type: 'hexagonal', sites: 7, wrapAround: true, cellularUsers: 1, d2dPairs: 1 } },
  ],
  ['UE relays and handover', { topology: { relays: 0, ueRelays: 4 }, association: 'two-hop' }],
  [
    'late reports, packets, lte and a short TTI',
    { tti: '0.25 ms', warmup: '1 ms', cqi: { delay: '1 ms' }, traffic: 'poisson', mac: { link: 'lte' } },
  ],
  ['full duplex', { mac: { duplex: 'full' }, radio: { antennaGain: { relay: '5 dB', enb: '14 dB' } } }],
  [
    'a law for each kind of link',
    {
      channel: {
        pathLoss: { ueRelay: 'log-distance', ueUe: 'itu-p1411', ueEnb: 'own-law' },
        shadowing: { ueUe: 'none' },
      },
      schedulers: ['all-on'],
    },
  ],
  ['no line of sight', { channel: { pathLoss: { type: 'tr36814', lineOfSight: 'never' } } }],
  ['a drawn line of sight', { channel: { pathLoss: { type: 'tr36814', lineOfSight: 'random' } } }],
  [
    'a relay with a height',
    {
      topology: {
        type: 'explicit',
        relays: [
          { id: 'high', at: [100, 0], height: 30 },
          { id: 'idle', at: [-100, 0], height: 20, ue: true },
        ],
        cellularUsers: [
          { id: 'c1', at: [110, 5] },
          { id: 'c2', at: [-110, 5] },
        ],
      },
    },
  ],
  [
    'pairs alone',
    { topology: { ...PAIRS, wrapAround: true }, channel: { pathLoss: 'itu-p1411' }, schedulers: ['fplinq'] },
  ],
  [
    'more links to one hub than a batch holds',
    { topology: { relays: 1, cellularUsers: 600, d2dPairs: 0 }, duration: '3 ms' },
  ],
])('each mean gain follows from its own budget, with %s', async (_, document) => {
  const wrong = [];
  let checked = 0;
  const audit = defineMetric({
    name: 'audit',
    create: (_, { nodes }) => ({
      observe(tti) {
        // Each TTI checks other links, so that those worked out ahead are mixed with new ones.
        for (const from of nodes.slice(0, 30)) {
          for (const to of nodes.filter(({ index }) => index !== from.index && (index + tti.index) % 4 > 0)) {
            const { meanGain, pathLossDb, shadowingDb, antennaGainDb } = tti.link(from, to);
            const lossDb = pathLossDb + shadowingDb - antennaGainDb;
            if (meanGain !== Math.exp((-lossDb * Math.LN10) / 10)) wrong.push([tti.index, from.id, to.id]);
            checked++;
          }
        }
      },
    }),
  });
  await simulate({ ...MOVING, ...document, metrics: ['audit'] }, { modules: [audit, ownLaw] });
  expect(checked).toBeGreaterThan(40);
  expect(wrong).toEqual([]);
});

test.each([
  ['a job of one TTI', '1 ms', 12],
  ['a longer job', '3 ms', 12],
  ['more pairs than a batch holds', '1 ms', 520],
])('a matrix of gains holds those of single links, in %s', async (_, duration, d2dPairs) => {
  const seen = await observe(
    (cell) => {
      const { flows } = cell;
      const matrix = cell.linkGains(0);
      const single = flows
        .slice(0, 12)
        .flatMap((to) => flows.map((from) => cell.gain(from.sender, to.receiver, 0)));
      return { matrix: [...matrix.subarray(0, single.length)], single };
    },
    {
      ...MOVING,
      duration,
      topology: { ...PAIRS, d2dPairs },
      radio: { resourceBlocks: 1 },
      cqi: { errorBound: 0.2, quantization: '0.01 dB' },
    },
  );
  expect(seen[0].single).toHaveLength(12 * d2dPairs);
  for (const { matrix, single } of seen) expect(matrix).toEqual(single);
});
