// One long realisation of Clarke's fading process, the same in every run. Links read it at hashed offsets.
import { keyedUniform } from '../../kernel/keyed-random.js';

export const SAMPLES = 2 ** 18;
export const SAMPLES_PER_CYCLE = 64;

export interface ClarkeProcess {
  /** The complex gain, with mean power 1. */
  readonly real: Float32Array;
  readonly imaginary: Float32Array;
  readonly peakPower: number;
}

/** The process's power. It is filled by the first call of `clarkeProcess`. */
export const CLARKE_POWER = new Float32Array(SAMPLES);

let computed: ClarkeProcess | undefined;

export function clarkeProcess(): ClarkeProcess {
  return (computed ??= synthesise());
}

function synthesise(): ClarkeProcess {
  const real = new Float64Array(SAMPLES);
  const imaginary = new Float64Array(SAMPLES);
  // Each bin carries exactly its share of the Jakes spectrum, so the autocorrelation is J0.
  const edge = SAMPLES / SAMPLES_PER_CYCLE;
  const spectrumUpTo = (bin: number): number => Math.asin(Math.max(-1, Math.min(1, bin / edge))) / Math.PI;
  for (let bin = -edge; bin <= edge; bin++) {
    const amplitude = Math.sqrt(spectrumUpTo(bin + 0.5) - spectrumUpTo(bin - 0.5));
    const phase = 2 * Math.PI * keyedUniform(0, bin);
    real[bin & (SAMPLES - 1)] = amplitude * Math.cos(phase);
    imaginary[bin & (SAMPLES - 1)] = amplitude * Math.sin(phase);
  }
  fourierTransform(real, imaginary);
  CLARKE_POWER.set(exactlyExponential(real.map((part, i) => part ** 2 + imaginary[i] ** 2)));
  return {
    real: new Float32Array(real),
    imaginary: new Float32Array(imaginary),
    peakPower: CLARKE_POWER.reduce((a, b) => Math.max(a, b)),
  };
}

/**
 * Replaces each sample by the exponential quantile of its rank. One finite realisation is about 1% off
 * its law, and since every run reads the same one, no number of runs would average that out.
 */
function exactlyExponential(samples: Float64Array): Float32Array {
  // The index rides in the low bits, so that one numeric sort ranks the samples.
  const ranked = samples.map((sample, i) => Math.floor(sample * 2 ** 28) * SAMPLES + i).sort();
  const power = new Float32Array(SAMPLES);
  ranked.forEach((entry, rank) => {
    power[entry % SAMPLES] = -Math.log(1 - (rank + 0.5) / SAMPLES);
  });
  return power;
}

/** Radix-2 decimation in time, in place and unscaled. */
function fourierTransform(real: Float64Array, imaginary: Float64Array): void {
  const size = real.length;
  for (let i = 1, reversed = 0; i < size; i++) {
    let bit = size >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (i < reversed) {
      [real[i], real[reversed]] = [real[reversed], real[i]];
      [imaginary[i], imaginary[reversed]] = [imaginary[reversed], imaginary[i]];
    }
  }
  const cosines = new Float64Array(size / 2).map((_, i) => Math.cos((2 * Math.PI * i) / size));
  const sines = new Float64Array(size / 2).map((_, i) => Math.sin((2 * Math.PI * i) / size));
  for (let half = 1; half < size; half *= 2) {
    const stride = size / (2 * half);
    for (let start = 0; start < size; start += 2 * half) {
      for (let k = 0; k < half; k++) {
        const a = start + k;
        const b = a + half;
        const re = real[b] * cosines[k * stride] - imaginary[b] * sines[k * stride];
        const im = real[b] * sines[k * stride] + imaginary[b] * cosines[k * stride];
        real[b] = real[a] - re;
        imaginary[b] = imaginary[a] - im;
        real[a] += re;
        imaginary[a] += im;
      }
    }
  }
}
