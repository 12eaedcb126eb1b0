// Formulas written from the model's description, sharing no code with the product.
export const RB_BANDWIDTH = 180e3;
export const NOISE = 10 ** (-174 / 10) * 1e-3 * RB_BANDWIDTH;
export const UE_POWER = 10 ** 2.3 * 1e-3;
export const RELAY_POWER = 1;
export const THRESHOLD = 1e-10;

const law = (atOneKm, slope) => (metres) =>
  10 ** (-(atOneKm + slope * Math.log10(Math.max(1, metres) / 1000)) / 10);
export const accessGain = law(103.8, 20.9);
export const backhaulGain = law(100.7, 23.5);
export const macroGain = law(103.4, 24.2);

export const relayedRate = (sinr) => (RB_BANDWIDTH / 2) * Math.log2(1 + sinr);

/** Simpson's rule. */
export function integrate(f, from, to, steps = 4000) {
  const width = (to - from) / steps;
  let total = f(from) + f(to);
  for (let i = 1; i < steps; i++) total += (i % 2 ? 4 : 2) * f(from + i * width);
  return (total * width) / 3;
}

export const besselJ0 = (x) => integrate((angle) => Math.cos(x * Math.sin(angle)), 0, Math.PI) / Math.PI;
/** E1(x) = ∫ e^(-t)/t dt from x, with t = e^u. */
export const exponentialIntegral = (x) => integrate((u) => Math.exp(-Math.exp(u)), Math.log(x), 5);
export const normalProbability = (x) =>
  0.5 + integrate((t) => Math.exp((-t * t) / 2), 0, x) / Math.sqrt(2 * Math.PI);

export function correlation(a, b) {
  const centre = (values) => {
    const middle = values.reduce((total, value) => total + value, 0) / values.length;
    return values.map((value) => value - middle);
  };
  const dot = (x, y) => x.reduce((total, value, i) => total + value * y[i], 0);
  const [x, y] = [centre(a), centre(b)];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** The Kolmogorov-Smirnov distance times √n. Samples of `cdf` pass 1.95 once in a thousand. */
export function scaledKsDistance(samples, cdf) {
  const sorted = Float64Array.from(samples).sort();
  const gap = (value, i) => Math.max(cdf(value) - i / sorted.length, (i + 1) / sorted.length - cdf(value));
  return sorted.reduce((widest, value, i) => Math.max(widest, gap(value, i)), 0) * Math.sqrt(sorted.length);
}

export const relativeError = (actual, expected) =>
  actual === expected ? 0 : Math.abs(actual / expected - 1);
