import { defineFading, keyedUniform, param } from 'relaysim';

export default defineFading({
  name: 'nakagami',
  help: 'Nakagami-m block fading, drawn anew with each Doppler cycle.',
  parameters: {
    m: param.integer({ default: 2, min: 1, max: 100, help: 'The shape. 1 is Rayleigh.' }),
    doppler: param.frequency({ default: '0 Hz', min: 0, help: 'The Doppler of a link at rest.' }),
  },
  create: ({ m, doppler }) => ({
    dopplerFloor: doppler,
    power(linkKey, rb, cycles) {
      const key = Math.floor(keyedUniform(linkKey, rb) * 2 ** 32);
      let sum = 0;
      for (let i = 0; i < m; i++) sum -= Math.log(keyedUniform(key, Math.floor(cycles) * m + i));
      return sum / m;
    },
  }),
});
