import type { FadingModel } from '../models.js';

/** A plug-in's fading, checked on each call: a value in dB, or past its own peak, would skew rates without a sign. */
export function checked(model: FadingModel, name: string): FadingModel {
  const { peak = Infinity, dopplerFloor = 0 } = model;
  if (!(peak > 0 && dopplerFloor >= 0 && dopplerFloor < Infinity)) {
    throw new Error(`the fading "${name}" needs a peak above 0 and a dopplerFloor of 0 Hz or more`);
  }
  return {
    peak,
    dopplerFloor,
    power(linkKey, rb, cycles) {
      const power = model.power(linkKey, rb, cycles);
      if (Number.isFinite(power) && power >= 0 && power <= peak) return power;
      const limit = peak < Infinity ? `from 0 to its peak of ${peak}` : 'of 0 or more';
      throw new Error(`the fading "${name}" gave ${power}; expected a power ratio ${limit}, not dB`);
    },
  };
}
