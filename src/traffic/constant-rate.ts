import { packetParameters } from './packet-parameters.js';
import { defineTraffic } from './traffic.js';

export const constantRate = defineTraffic({
  name: 'constant-rate',
  help: 'Evenly spaced packets. Each flow starts at a random phase, so flows do not send in step.',
  parameters: packetParameters,
  create: ({ rate, packetSize }, context) => ({
    *arrivals(flow) {
      const gap = packetSize / (rate ?? flow.requiredRate);
      const phase = context.random(flow.id).uniform();
      for (let packet = 0; gap < Infinity; packet++) yield { time: (phase + packet) * gap, bits: packetSize };
    },
  }),
});
