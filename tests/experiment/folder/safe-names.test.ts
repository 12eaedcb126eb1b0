import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  pointFolder,
  safeName,
  studyFolder,
  traceFileName,
} from '../../../src/experiment/folder/safe-names.js';

const AWKWARD = [
  '',
  '.',
  '..',
  '../x',
  'a/b',
  'a\\b',
  'a-b',
  'a_b',
  'A',
  'a',
  'a.',
  'con',
  'NUL.txt',
  'é',
  'e\u0301',
  'x'.repeat(300),
  'x'.repeat(301),
];
const texts = fc.uniqueArray(
  fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary' }), fc.string()),
);

it.each([safeName, traceFileName, (value) => pointFolder({ 'a/../b': value, c: value })])(
  'gives distinct texts distinct and harmless names, whatever the case (%#)',
  (nameOf) => {
    fc.assert(
      fc.property(texts, (list) => {
        const names = list.map((text) => nameOf(text).toLowerCase());
        expect(new Set(names).size).toBe(list.length);
        for (const name of names) {
          expect(name).toMatch(/^[\w+-][\w.~+-]{0,119}$/);
          expect(name).not.toMatch(/\.$|^(con|nul)(\.|$)/);
        }
      }),
      { examples: [[AWKWARD]] },
    );
  },
);

it('keeps plain names readable', () => {
  expect(pointFolder({ 'topology.peerDistance': 20, 'cqi.errorBound': 0.25 })).toBe(
    'topology.peerDistance_20_cqi.errorBound_0.25',
  );
  expect([safeName('stable-matching'), traceFileName('my_state'), studyFolder('Étude 2')]).toEqual([
    'stable-matching',
    'my_state',
    'Étude 2',
  ]);
  for (const name of ['../up', '/root', '..', 'a\\b']) expect(studyFolder(name)).toMatch(/^[\w~-]+$/);
});
