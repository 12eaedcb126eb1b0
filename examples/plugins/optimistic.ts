import { defineCqiError } from 'relaysim';

export default defineCqiError({
  name: 'optimistic',
  help: 'Reports never understate a gain: the error is uniform from minus the bound to 0.',
  create: () => ({ quantile: (p) => p - 1 }),
});
