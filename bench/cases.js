// The simulations that bench/run.js times.
const network = (relays, flows, resourceBlocks) => {
  const d2dPairs = Math.round((flows * 3) / 8);
  return {
    radio: { resourceBlocks },
    topology: { type: 'hexagonal', sites: relays / 3, cellularUsers: flows - d2dPairs, d2dPairs },
    channel: { fading: { type: 'rayleigh', doppler: '10 Hz' } },
    cqi: { errorBound: 0.25, period: '1 ms' },
    schedulers: ['stable-matching'],
  };
};

export const SIZES = { small: [3, 8, 15], large: [21, 10, 50] };

const walking = (base) => ({ ...base, mobility: { type: 'random-waypoint', speed: '3 km/h' } });

const under = (scheduler, ttis) => ({
  [`at rest, ${scheduler}`]: {
    ttis: { small: ttis },
    change: (base) => ({ ...base, schedulers: [scheduler] }),
  },
});

/** Each changes a network at rest. `ttis` is how long it runs at each size. */
export const VARIANTS = {
  'at rest': { ttis: { small: 100_000, large: 2000 }, change: (base) => base },
  walking: { ttis: { small: 100_000, large: 2000 }, change: walking },
  'walking, without shadowing': {
    ttis: { small: 100_000, large: 2000 },
    change: (base) => walking({ ...base, channel: { ...base.channel, shadowing: 'none' } }),
  },
  'walking, with handover, Poisson packets and lte': {
    ttis: { small: 50_000, large: 1000 },
    change: (base) =>
      walking({ ...base, association: 'strongest', traffic: 'poisson', mac: { link: 'lte' } }),
  },
  'at rest, with delaySpread': {
    ttis: { small: 10_000 },
    change: (base) => ({ ...base, channel: { fading: { ...base.channel.fading, delaySpread: '1 us' } } }),
  },
  'at rest, with Poisson packets': {
    ttis: { small: 100_000 },
    change: (base) => ({ ...base, traffic: 'poisson' }),
  },
  ...under('proportional-fair', 100_000),
  ...under('max-rate', 100_000),
  ...under('round-robin', 100_000),
  ...under('direct-d2d', 20_000),
  ...under('coordinated', 5000),
};

export function scenarioOf(size, variant, ttis = VARIANTS[variant].ttis[size]) {
  return { ...VARIANTS[variant].change(network(...(SIZES[size] ?? size))), duration: `${ttis} ms` };
}

const FADING = { fading: { type: 'rayleigh', doppler: '10 Hz' } };

/** Every pair sends in every TTI, at the density of the link-scheduling benchmark, and hears all the others. */
export const adHoc = (pairs) => ({
  name: `${pairs} ad hoc pairs`,
  links: pairs ** 2,
  scenario: {
    duration: `${Math.max(20, Math.round(8e7 / pairs ** 2))} ms`,
    topology: { type: 'ad-hoc', d2dPairs: pairs, area: 500 * Math.sqrt(pairs / 50) },
    radio: { resourceBlocks: 1 },
    channel: FADING,
    schedulers: ['all-on'],
  },
});

/** 20 walking flows choose among the idle UEs in every TTI, so both hops of every choice are heard. */
export const ueRelays = (relays) => ({
  name: `${relays} UE relays`,
  links: relays * (20 + 10 + 1),
  scenario: walking({
    duration: '3 s',
    topology: { relays: 0, ueRelays: relays, cellularUsers: 10, d2dPairs: 10, d2dRadius: 200 },
    association: 'two-hop',
    channel: FADING,
    schedulers: ['stable-matching'],
  }),
});
