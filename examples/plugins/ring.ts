import { defineTopology, param } from 'relaysim';

export default defineTopology({
  name: 'ring',
  help: 'One relay, with CUEs at random angles on a circle round it.',
  parameters: {
    users: param.integer({ default: 6, min: 0, help: 'How many CUEs.' }),
    radius: param.distance({ default: '80 m', above: 0, help: 'Their distance from the relay.' }),
  },
  create: ({ users, radius }, context) => ({
    enbs: [{ id: 'enb', at: [0, 0] }],
    relays: [{ id: 'relay', at: [125, 0] }],
    cellularUsers: Array.from({ length: users }, (_, i) => {
      const id = `user${i + 1}`;
      const angle = context.random(id).uniform(0, 2 * Math.PI);
      return { id, at: [125 + radius * Math.cos(angle), radius * Math.sin(angle)] as const };
    }),
  }),
});
