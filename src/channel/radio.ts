import { fromDecibels } from '../modules/decibels.js';
import { param } from '../modules/param.js';
import type { Parameter, ValueOf } from '../modules/parameter.js';
import { quantity } from '../modules/scalar-parameters.js';
import type { Equipment, Node } from '../network/network.js';

const MAX_RESOURCE_BLOCKS = 1_000;

function perEquipment(help: string, min: number): Parameter<Readonly<Record<Equipment, number>>> {
  const level = (where: string): Parameter<number> =>
    param.decibels({ default: '0 dB', min, max: 100, help: `At ${where}.` });
  return param.section({ ue: level('a UE'), relay: level('a relay'), enb: level('an eNB') }, { help });
}

export const radioSettings = param.section(
  {
    carrier: param.frequency({ default: '2.35 GHz', min: 1e6, max: 1e12, help: 'The carrier frequency.' }),
    resourceBlocks: param.integer({
      default: 13,
      min: 1,
      max: MAX_RESOURCE_BLOCKS,
      help: 'N: the RBs, which every relay reuses.',
    }),
    rbBandwidth: param.frequency({ default: '180 kHz', min: 1e3, max: 1e9, help: 'B: the width of one RB.' }),
    uePower: param.power({ default: '23 dBm', above: 0, max: 1e4, help: "A UE's budget over all its RBs." }),
    relayPower: param.power({
      default: '30 dBm',
      above: 0,
      max: 1e4,
      help: "A relay's budget over all its RBs.",
    }),
    enbPower: param.power({
      default: '46 dBm',
      above: 0,
      max: 1e4,
      help: "An eNB's budget for the pairs that it forwards in cellular mode.",
    }),
    interferenceThreshold: param.power({
      default: '-70 dBm',
      above: 0,
      help: "The most that one RB of one hop may put on another cell's relay or D2D receiver.",
    }),
    noiseDensity: quantity('powerDensity', {
      default: '-174 dBm/Hz',
      min: 1e-33,
      max: 1e-3,
      help: 'Thermal noise.',
    }),
    noiseFigure: perEquipment("The receiver's noise on top of thermal noise.", 0),
    antennaGain: perEquipment('The gain of an omnidirectional antenna, sending and receiving.', -100),
    beamGain: param.decibels({
      default: '0 dB',
      min: 0,
      max: 100,
      help: 'A gain on the wanted signal of every hop. Interference does not get it.',
    }),
    snrGap: param.decibels({
      default: '0 dB',
      min: 0,
      max: 100,
      help: 'Γ: planned and achievable rates are those of the SINR divided by Γ. The `lte` link has a gap of its own.',
    }),
    amplifierEfficiency: param.number({
      default: '35%',
      above: 0,
      max: 1,
      help: 'For energy_efficiency_bpj: the radiated power over what the amplifier draws.',
    }),
    circuitPower: param.power({
      default: '100 mW',
      min: 0,
      max: 1e4,
      help: 'For energy_efficiency_bpj: what a sender or relay draws besides, through each TTI in which it sends.',
    }),
    requiredRate: param.section(
      {
        cue: param.rate({ default: '128 kbit/s', min: 0, help: 'For a CUE.' }),
        d2d: param.rate({ default: '256 kbit/s', min: 0, help: 'For a D2D pair.' }),
      },
      { help: 'Q: the rate that a flow asks for.' },
    ),
  },
  { help: 'The band, the power limits and the receivers.' },
);

export type Radio = ValueOf<typeof radioSettings>;

/** Watts on one RB. */
export function noisePowers({ noiseDensity, rbBandwidth, noiseFigure }: Radio): Record<Equipment, number> {
  const at = (equipment: Equipment): number =>
    noiseDensity * rbBandwidth * fromDecibels(noiseFigure[equipment]);
  return { ue: at('ue'), relay: at('relay'), enb: at('enb') };
}

/** A node's budget over all its RBs, in watts. */
export function powerBudget({ uePower, relayPower, enbPower }: Radio, { equipment }: Node): number {
  return { ue: uePower, relay: relayPower, enb: enbPower }[equipment];
}
