import type { Mark } from 'vega';
import { INK } from './frame.js';
import type { Plot } from './plot.js';
import { MARKER_RADIUS } from './series.js';

const x = { scale: 'x', field: 'x' };
const y = { scale: 'y', field: 'y' };
const interval = { y: { scale: 'y', field: 'low' }, y2: { scale: 'y', field: 'high' } };

function markers(data: string, position: { signal: string }): Mark {
  return {
    type: 'symbol',
    from: { data },
    encode: {
      update: {
        x: position,
        y,
        shape: { field: 'marker' },
        size: { value: (2 * MARKER_RADIUS) ** 2 },
        fill: { field: 'markerFill' },
        stroke: { field: 'edge' },
        strokeWidth: { value: 1.3 },
        tooltip: { field: 'tip' },
      },
    },
  };
}

/** Draws a mark from those points of a dataset that pass a test. */
function where(data: string, expr: string, mark: (passed: string) => Mark): Mark {
  return {
    type: 'group',
    data: [{ name: 'passed', source: data, transform: [{ type: 'filter', expr }] }],
    marks: [mark('passed')],
  };
}

function perSeries(data: string, mark: Mark): Mark {
  return { type: 'group', from: { facet: { name: 'series', data, groupby: 'series' } }, marks: [mark] };
}

export function lineMarks(data: string, type: Plot['type'], seriesCount: number): Mark[] {
  const interpolate = { value: type === 'steps' ? ('step-after' as const) : ('linear' as const) };
  const color = { field: 'color' };
  const common = { from: { data: 'series' }, interactive: false };
  const band = { x, ...interval, fill: color, fillOpacity: { value: seriesCount > 2 ? 0.1 : 0.16 } };
  const stroke = { stroke: color, strokeDash: { field: 'dash' }, strokeWidth: { field: 'thickness' } };
  return [
    where(data, 'datum.banded', (passed) =>
      perSeries(passed, {
        type: 'area',
        ...common,
        encode: { update: { ...band, interpolate, defined: { signal: 'isValid(datum.low)' } } },
      }),
    ),
    // A band has no width at a point without neighbours.
    where(data, 'datum.alone && isValid(datum.low)', (passed) => ({
      type: 'rule',
      from: { data: passed },
      encode: { update: { x, ...interval, stroke: color } },
    })),
    perSeries(data, {
      type: 'line',
      ...common,
      encode: {
        update: {
          x,
          y,
          ...stroke,
          interpolate,
          strokeJoin: { value: 'round' },
          defined: { signal: 'isValid(datum.y)' },
        },
      },
    }),
    where(data, 'datum.marked', (passed) => markers(passed, { signal: "scale('x', datum.x)" })),
  ];
}

/** `base` is where the bars start. Each point's `slot` places it among the `slots` bars of its group. */
export function barMarks(data: string, base: number, slots: number, isMarked: boolean): Mark[] {
  const at = (part: number, pixels = 0): { signal: string } => ({
    signal: `scale('x', datum.x) + bandwidth('x') * (datum.slot + ${part}) / ${slots} + ${pixels}`,
  });
  const whisker = (update: object): Mark =>
    where(data, 'isValid(datum.low)', (passed) => ({
      type: 'rule',
      from: { data: passed },
      interactive: false,
      encode: { update: { ...update, stroke: { value: INK } } },
    }));
  const bar = { x: at(0.06), x2: at(0.94), y, y2: { scale: 'y', value: base } };
  const paint = { fill: { field: 'barFill' }, stroke: { field: 'color' }, tooltip: { field: 'tip' } };
  return [
    where(data, 'isValid(datum.y)', (passed) => ({
      type: 'rect',
      from: { data: passed },
      encode: { update: { ...bar, ...paint } },
    })),
    whisker({ x: at(0.5), ...interval }),
    ...['low', 'high'].map((field) => whisker({ x: at(0.5, -4), x2: at(0.5, 4), y: { scale: 'y', field } })),
    ...(isMarked ? [where(data, 'isValid(datum.y)', (passed) => markers(passed, at(0.5)))] : []),
  ];
}

export function zeroLine(width: number): Mark {
  const across = { x: { value: 0 }, x2: { value: width }, y: { scale: 'y', value: 0 } };
  return { type: 'rule', encode: { update: { ...across, stroke: { value: '#777777' } } } };
}

export function warmupMarks(end: number, height: number): Mark[] {
  const edge = { scale: 'x', value: end };
  const area = { x: { scale: 'x', value: 0 }, x2: edge, height: { value: height } };
  const place = { x: { ...edge, offset: -4 }, y: { value: height - 6 }, align: { value: 'right' as const } };
  const text = { signal: `scale('x', ${end}) > 56 ? 'warm-up' : ''` };
  return [
    {
      type: 'rect',
      encode: { update: { ...area, fill: { value: '#000000' }, fillOpacity: { value: 0.05 } } },
    },
    { type: 'text', encode: { update: { ...place, text, fill: { value: '#666666' } } } },
  ];
}
