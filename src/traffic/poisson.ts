import type { RandomStream } from '../kernel/random.js';
import { packetParameters } from './packet-parameters.js';
import { defineTraffic } from './traffic.js';

export function* poissonTimes(random: RandomStream, meanGap: number): Generator<number> {
  for (let time = 0; meanGap < Infinity;) yield (time += random.exponential(meanGap));
}

export const poisson = defineTraffic({
  name: 'poisson',
  help: 'Packets with independent exponential gaps.',
  parameters: packetParameters,
  create: ({ rate, packetSize }, context) => ({
    *arrivals(flow) {
      const meanGap = packetSize / (rate ?? flow.requiredRate);
      for (const time of poissonTimes(context.random(flow.id), meanGap)) yield { time, bits: packetSize };
    },
  }),
});
