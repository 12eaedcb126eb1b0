import fc from 'fast-check';
import { InputError } from '../../src/index.js';

const TOKENS = [
  ...'",;\t\n #-.<>/&=$(){}0e',
  '',
  '1e308',
  '1e-320',
  'NaN',
  '__proto__',
  '\u2212',
  '\u00a0',
  '1,000',
  '9'.repeat(400),
];

/** The text after a few cuts, insertions, and copies of its own parts. */
export const mutationsOf = (text) =>
  fc
    .array(
      fc.tuple(fc.nat(text.length), fc.nat(6), fc.oneof(fc.constantFrom(...TOKENS), fc.nat(text.length))),
      { minLength: 1, maxLength: 4 },
    )
    .map((edits) =>
      edits.reduce((mutant, [at, cut, insert]) => {
        const added = typeof insert === 'number' ? text.slice(insert, insert + 30) : insert;
        return mutant.slice(0, at) + added + mutant.slice(at + cut);
      }, text),
    );

/** The result, or undefined after a short refusal that names the file. Any other error fails the test. */
export function resultOrRefusal(parse) {
  try {
    return parse();
  } catch (error) {
    if (error instanceof InputError && error.faults[0].file && error.message.length < 1000) return undefined;
    throw error;
  }
}
