import { defineShadowing, keyedUniform, param } from 'relaysim';

export default defineShadowing({
  name: 'blockage',
  help: 'Each link is either clear or blocked for the whole run.',
  parameters: {
    chance: param.number({ default: '30%', min: 0, max: 1, help: 'The share of links that are blocked.' }),
    loss: param.decibels({ default: '20 dB', help: 'What a blockage costs.' }),
  },
  create({ chance, loss }, context) {
    const key = context.key();
    // A keyed draw, not a stream: schedulers ask for links in different orders, and must meet the same ones.
    return { lossDb: (link) => (keyedUniform(link.key, key) < chance ? loss : 0) };
  },
});
