import { defineTraffic, param } from 'relaysim';

export default defineTraffic({
  name: 'video',
  help: 'A frame at a fixed interval. Every tenth is a key frame, five times the size.',
  parameters: {
    interval: param.time({ default: '40 ms', above: 0, help: 'The time between frames.' }),
    frame: param.size({ default: '500 B', min: 8, help: 'The size of an ordinary frame.' }),
  },
  create: ({ interval, frame }, context) => ({
    *arrivals(flow) {
      const phase = context.random(flow.id).uniform();
      for (let i = 0; ; i++) yield { time: (phase + i) * interval, bits: i % 10 === 0 ? 5 * frame : frame };
    },
  }),
});
