export { exp, log10, log2OfOnePlus } from './elementary';
export { fractionalStep } from './fractional';

/** The first address past the constants. */
export function firstFreeAddress(): usize {
  return __heap_base;
}
