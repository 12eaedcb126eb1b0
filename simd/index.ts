export { exp, log, log10 } from './elementary';
export { fractionalStep } from './fractional';

/** The first address past the constants. */
export function firstFreeAddress(): usize {
  return __heap_base;
}
