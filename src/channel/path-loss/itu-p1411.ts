import { param } from '../../modules/param.js';
import { definePathLoss, type DualSlope, SPEED_OF_LIGHT } from '../models.js';
import { dualSlope, lossAt } from './dual-slope.js';

/** The median lies this far above the recommendation's lower bound. */
const MEDIAN_OFFSET_DB = 6;

export const ituP1411 = definePathLoss({
  name: 'itu-p1411',
  help: 'The median line-of-sight law of ITU-R P.1411 for short outdoor links: 20 dB a decade up to a breakpoint, and 40 beyond.',
  parameters: {
    height: param.distance({
      default: '1.5 m',
      min: 0.1,
      max: 300,
      help: 'The height of each antenna that has none of its own.',
    }),
  },
  create({ height }, { carrier }) {
    const wavelength = SPEED_OF_LIGHT / carrier;
    const between = (one: number, other: number): DualSlope => {
      const breakpoint = (4 * one * other) / wavelength;
      const atBreakpointDb =
        Math.abs(20 * Math.log10((8 * Math.PI * one * other) / wavelength ** 2)) + MEDIAN_OFFSET_DB;
      return dualSlope(breakpoint, atBreakpointDb, 20, 20);
    };
    const usual = between(height, height);
    return {
      lossDb(link) {
        if (!link.raised) return lossAt(usual, link.distance);
        const [one, other] = [link.from.node.height ?? height, link.to.node.height ?? height];
        return lossAt(between(one, other), Math.hypot(link.distance, one - other));
      },
      dualSlope: () => usual,
    };
  },
});
