import { defineMobility, param } from 'relaysim';

export default defineMobility({
  name: 'shuttle',
  help: 'Each node goes east along a track and back again.',
  parameters: {
    speed: param.speed({ default: '36 km/h', min: 0, help: 'Its speed.' }),
    track: param.distance({ default: '20 m', above: 0, help: 'The length of the track.' }),
  },
  create: ({ speed, track }) => ({
    trajectory: (node) => (time) => ({
      x: node.start[0] + track - Math.abs(((speed * time) % (2 * track)) - track),
      y: node.start[1],
    }),
  }),
});
