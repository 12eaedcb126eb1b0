import { param } from '../../modules/param.js';
import { definePathLoss, rangeOf } from '../models.js';
import { dualSlope, lossAt } from './dual-slope.js';
import { freeSpaceLossDb } from './free-space.js';

export const logDistance = definePathLoss({
  name: 'log-distance',
  help: 'A reference loss, plus 10·exponent dB for each decade past the reference distance.',
  parameters: {
    exponent: param.number({ default: 3, min: 0, max: 10, help: 'The path-loss exponent.' }),
    referenceDistance: param.distance({
      default: '1 m',
      min: 0.01,
      max: 1e7,
      help: 'Where the reference loss holds. The law runs on below it, down to a loss of 0 dB.',
    }),
    referenceLoss: param.optional(
      param.decibels({ min: 0, max: 300, help: 'Default: the free-space loss at the reference distance.' }),
    ),
  },
  create({ exponent, referenceDistance, referenceLoss }, { carrier }) {
    const reference = referenceLoss ?? freeSpaceLossDb(referenceDistance, carrier);
    const law = dualSlope(referenceDistance, reference, 10 * exponent);
    return { lossDb: (link) => lossAt(law, rangeOf(link)), dualSlope: () => law };
  },
});
