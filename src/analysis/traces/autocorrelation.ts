import { Sample } from '../../experiment/statistics/estimates.js';
import { toSeconds } from '../../kernel/time.js';
import { entryOf } from '../tables/row.js';
import type { RunStatistic } from './analysis.js';
import type { Query } from './query.js';
import { type Group, meanOf, type Samples, type Series } from './samples.js';

const DEFAULT_LAGS = 50;
/** A series that varies by less than this part of its mean differs only by rounding. */
const LEAST_VARIATION = 1e-10;

/**
 * For each lag, the mean product of all pairs of values that far apart in one series, each series scaled to mean 0 and
 * variance 1. Pairs go by time, so a gap shifts nothing. It reads the trace twice and holds `lags` values per series.
 */
export function autocorrelation(samples: Samples, { lags = DEFAULT_LAGS }: Query): RunStatistic {
  const size = lags + 1;
  return {
    value: { key: 'autocorrelation', title: 'Autocorrelation', unit: '' },
    along: { key: 'lag_s', title: 'Lag', unit: 's' },
    async *measure(job) {
      const step = samples.step(job);
      const moments = new Map<Series, Sample>();
      for await (const { tallies } of samples.frames(job, step)) {
        for (const [series, tally] of tallies)
          entryOf(moments, series, () => new Sample()).add(meanOf(tally));
      }
      const recent = new Map<Series, { indices: Float64Array; scores: Float64Array }>();
      const groups = new Map<Group, { products: Float64Array; pairs: Float64Array }>();
      const zeros = (): Float64Array => new Float64Array(size);
      for await (const { index, tallies } of samples.frames(job, step)) {
        for (const [series, tally] of tallies) {
          const { products, pairs } = entryOf(groups, series.group, () => ({
            products: zeros(),
            pairs: zeros(),
          }));
          const { mean, count, varianceOfMean } = moments.get(series) as Sample;
          const deviation = Math.sqrt(varianceOfMean * (count - 1));
          if (!(deviation > LEAST_VARIATION * Math.abs(mean))) {
            samples.selection.notes.add('A constant series has no autocorrelation, and is left out.');
            continue;
          }
          const { indices, scores } = entryOf(recent, series, () => ({
            indices: zeros().fill(NaN),
            scores: zeros(),
          }));
          const newest = (index + size) % size;
          [indices[newest], scores[newest]] = [index, (meanOf(tally) - mean) / deviation];
          for (let lag = 0; lag < size; lag++) {
            const earlier = (newest - lag + size) % size;
            if (indices[earlier] !== index - lag) continue;
            products[lag] += scores[newest] * scores[earlier];
            pairs[lag]++;
          }
        }
      }
      for (const [group, { products, pairs }] of groups) {
        for (let lag = 0; lag < size && lag * step < job.to - job.from; lag++) {
          const value = pairs[lag] > 0 ? products[lag] / pairs[lag] : null;
          yield { group, step: lag, at: toSeconds(lag * step), value };
        }
      }
    },
  };
}
