import { ratio, sum } from '../averages.js';
import { defineMetric } from '../metric.js';

const rate = { unit: 'bit/s', better: 'higher', group: 'Rates' } as const;

/** Linear between the two nearest ranks, as NumPy's `percentile` is. */
function quantile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (place - Math.floor(place)) * (above - below);
}

export const spread = defineMetric({
  name: 'spread',
  columns: {
    jain_index: {
      label: "Jain's index",
      better: 'higher',
      group: 'Rates',
      help: "Fairness of the flows' mean achievable rates, from 1/flows to 1.",
    },
    min_rate_bps: {
      ...rate,
      label: 'Lowest achievable rate',
      help: 'The mean achievable rate of the slowest flow.',
    },
    sum_rate_bps: {
      ...rate,
      label: 'Achievable sum rate',
      help: "The whole network's achievable rate, over the measured time.",
    },
    rate_p5_bps: {
      ...rate,
      label: '5th-percentile achievable rate',
      help: "The cell edge: the 5th percentile of the flows' mean achievable rates within a run, linear between ranks.",
    },
  },
  create: (_, { totals }) => ({
    metrics() {
      const rates = totals.active().map((flow) => flow.rate);
      const sorted = new Float64Array(rates).sort();
      return {
        jain_index: ratio(sum(rates) ** 2, rates.length * sum(rates.map((own) => own ** 2))),
        min_rate_bps: sorted[0] ?? null,
        sum_rate_bps: ratio(sum(totals.all.map((flow) => flow.rateSum)), totals.ttis),
        rate_p5_bps: sorted.length === 0 ? null : quantile(sorted, 0.05),
      };
    },
  }),
});
