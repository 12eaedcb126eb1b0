import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Kernel, TraceSource } from '../../src/index.js';

test('events run by time, then priority, then first in first out, and cancelled ones never', () => {
  const event = fc.record({
    time: fc.nat(5),
    priority: fc.integer({ min: -1, max: 1 }),
    cancel: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(event, { maxLength: 60, size: 'max' }), (events) => {
      const kernel = new Kernel();
      const ran = [];
      const handles = events.map(({ time, priority }, i) =>
        kernel.schedule(time, () => ran.push([i, kernel.now]), priority),
      );
      events.forEach(({ cancel }, i) => cancel && handles[i].cancel());
      kernel.run();
      const kept = events.map((entry, i) => ({ ...entry, i })).filter(({ cancel }) => !cancel);
      expect(ran).toEqual(
        kept.sort((a, b) => a.time - b.time || a.priority - b.priority).map(({ i, time }) => [i, time]),
      );
    }),
  );
});

test('ticks keep their period and end when cancelled from inside', () => {
  const kernel = new Kernel();
  const times = [];
  const ticks = kernel.every(7, () => times.push(kernel.now) === 4 && ticks.cancel());
  kernel.run();
  expect(times).toEqual([0, 7, 14, 21]);
});

test('run ends before its limit, stop pauses, and both can be resumed', () => {
  const kernel = new Kernel();
  const times = [];
  kernel.every(10, () => times.push(kernel.now));
  kernel.schedule(35, () => kernel.stop());
  kernel.run(20);
  expect([times, kernel.now]).toEqual([[0, 10], 20]);
  kernel.run(100);
  expect([times, kernel.now]).toEqual([[0, 10, 20, 30], 35]);
  kernel.run(41);
  expect(times).toEqual([0, 10, 20, 30, 40]);
});

test.each([-1, 0.5, NaN, Infinity])('a delay or period of %d is refused', (time) => {
  expect(() => new Kernel().schedule(time, () => {})).toThrow(/whole number/);
  expect(() => new Kernel().every(time, () => {})).toThrow(/whole number/);
});

test('a trace source reaches each listener until it disconnects', () => {
  const source = new TraceSource();
  const heard = [];
  expect(source.connected).toBe(false);
  const disconnect = source.connect((value) => heard.push(`a${value}`));
  source.connect((value) => heard.push(`b${value}`));
  source.emit(1);
  disconnect();
  source.emit(2);
  expect([heard, source.connected]).toEqual([['a1', 'b1', 'b2'], true]);
});
