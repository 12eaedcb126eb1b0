import { param } from '../kernel/param.js';

export const extraMetricSettings = param.list(param.choice(['efficiency']), {
  default: [],
  help: 'Costly metrics, which are off unless listed.',
});
