import { definePathLoss, param } from 'relaysim';

export default definePathLoss({
  name: 'two-slope',
  help: 'Free space up to a breakpoint, and 40 dB a decade beyond it.',
  parameters: { breakpoint: param.distance({ default: '50 m', above: 0, help: 'Where the slope changes.' }) },
  create: ({ breakpoint }, { carrier }) => ({
    lossDb: ({ distance }) =>
      20 * Math.log10((4 * Math.PI * distance * carrier) / 299_792_458) +
      20 * Math.log10(Math.max(1, distance / breakpoint)),
  }),
});
