// Random numbers without state: a key and an index give the same value whatever was asked before.
import { normalQuantile } from './normal.js';

/** 32 well-mixed bits for one index of one key. */
export function keyedBits(key: number, index: number): number {
  let bits = (key + Math.imul(index, 0x9e3779b9)) | 0;
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** Uniform between 0 and 1, both excluded. */
export function keyedUniform(key: number, index: number): number {
  return ((keyedBits(key, index) >>> 0) + 0.5) / 4294967296;
}

export function keyedNormal(key: number, index: number): number {
  return normalQuantile(keyedUniform(key, index));
}
