import { keyedBits } from '../../kernel/keyed-random.js';
import { param } from '../../modules/param.js';
import { defineShadowing, type Link, type ShadowingModel } from '../models.js';
import { GaussMarkovField } from './gauss-markov-field.js';

class LogNormal implements ShadowingModel {
  readonly #field = new GaussMarkovField();

  constructor(
    private readonly sigma: number | undefined,
    private readonly correlationDistance: number,
    private readonly salt: number,
  ) {}

  lossDb(link: Link, lawSigma: number): number {
    return this.batchLossDb(link.key, link.moved, link.slot | 0, lawSigma);
  }

  batchLossDb(key: number, moved: number, slot: number, lawSigma: number): number {
    const position = moved / this.correlationDistance;
    return (this.sigma ?? lawSigma) * this.#field.at(keyedBits(key, this.salt), position, slot);
  }
}

export const logNormal = defineShadowing({
  name: 'log-normal',
  help: 'Normal in dB, independent between links, and correlated over the distance moved (Gudmundson).',
  parameters: {
    sigma: param.optional(
      param.decibels({ min: 0, max: 50, help: "The standard deviation. Default: the path-loss law's." }),
    ),
    correlationDistance: param.distance({
      default: '50 m',
      min: 0.01,
      help: "The correlation falls to 1/e once a link's ends have together moved this far.",
    }),
  },
  create: ({ sigma, correlationDistance }, context) =>
    new LogNormal(sigma, correlationDistance, context.key()),
});
