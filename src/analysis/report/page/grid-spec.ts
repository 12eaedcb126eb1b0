import type { Legend, Scale, Spec } from 'vega';
import { axisTitle, displayUnit, extent, quantityText } from '../../charts/display-units.js';
import { framed, textWidth, TICK_FORMAT } from '../../charts/frame.js';
import { shade } from '../../charts/styles.js';
import { entryOf } from '../../tables/row.js';
import type { Grid, GridGrant } from '../report-data.js';

export type GridColoring = 'flow' | 'sinr' | 'rate';

/** Apart from the schedulers' colours, and from each other in any kind of colour vision. */
export const KIND_COLORS = { cue: '#6a51a3', d2d: '#3f9b8f', direct: '#c2571a' };
const KIND_NAMES = { cue: 'CUE', d2d: 'relayed', direct: 'direct' };
const MAX_LEGEND_ENTRIES = 36;

const holderOf = ([, , flow, kind]: GridGrant): string => `${flow} (${KIND_NAMES[kind]})`;

function byFlow(grants: readonly GridGrant[], width: number): [Scale, Legend] {
  const entries = Object.entries(KIND_COLORS).flatMap(([kind, color]) => {
    const holders = [...new Set(grants.filter((grant) => grant[3] === kind).map(holderOf))];
    holders.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    return holders.map((holder, i) => [
      holder,
      shade(color, holders.length > 1 ? -0.5 + (1.25 * i) / (holders.length - 1) : 0),
    ]);
  });
  const columns = Math.max(
    1,
    Math.floor(width / (Math.max(...entries.map(([holder]) => textWidth(holder))) + 26)),
  );
  return [
    {
      name: 'color',
      type: 'ordinal',
      domain: entries.map(([holder]) => holder),
      range: entries.map(([, color]) => color),
    },
    { columns, symbolType: 'square', symbolSize: 130, symbolStrokeWidth: 0, symbolLimit: MAX_LEGEND_ENTRIES },
  ];
}

function byValue(values: readonly number[], title: string, width: number): [Scale, Legend] {
  return [
    {
      name: 'color',
      type: 'linear',
      zero: false,
      domain: values.length > 0 ? extent(values) : [0, 1],
      range: { scheme: 'viridis' },
    },
    { title, format: TICK_FORMAT, gradientLength: Math.min(width, 320), gradientThickness: 10 },
  ];
}

/** One relay's RBs over time. Grants that share an RB split its row. */
export function gridSpec(
  grid: Grid,
  view: { relay: string; coloring: GridColoring; tti: number; width: number },
): Spec {
  const { relay, coloring, tti, width } = view;
  const frames = grid.frames.map(({ time, items }) => ({
    time,
    items: items.filter(([own]) => own === relay),
  }));
  const grants = frames.flatMap(({ items }) => items);
  const span = [frames[0].time * tti, (frames[frames.length - 1].time + grid.spacing) * tti];
  const [time, rate] = [
    displayUnit('s', span),
    displayUnit(
      'bit/s',
      grants.map((grant) => grant[4]),
    ),
  ];
  const valueOf = (grant: GridGrant): string | number | null =>
    coloring === 'flow' ? holderOf(grant) : coloring === 'rate' ? rate.convert(grant[4]) : grant[5];
  const points = frames.flatMap(({ time: start, items }) => {
    const rbs = new Map<number, GridGrant[]>();
    for (const grant of items) entryOf(rbs, grant[1], () => []).push(grant);
    return [...rbs].flatMap(([rb, sharing]) =>
      sharing.map((grant, i) => ({
        ...{ panel: 0, x: time.convert(start * tti), x2: time.convert((start + grid.spacing) * tti) },
        ...{ y: rb - 0.45 + (0.9 * i) / sharing.length, y2: rb - 0.45 + (0.9 * (i + 1)) / sharing.length },
        value: valueOf(grant),
        tip: `RB ${rb} at ${quantityText(start * tti, time, 7)}: ${holderOf(grant)}\n${quantityText(grant[4], rate)}${grant[5] === null ? '' : `, SINR ${grant[5]} dB`}`,
      })),
    );
  });
  const rbCount = 1 + extent(grid.frames.flatMap(({ items }) => items.map(([, rb]) => rb)))[1];
  const height = Math.max(80, Math.min(400, 18 * rbCount));
  const numbers = points.map(({ value }) => value).filter((value) => typeof value === 'number');
  const [color, legend] =
    coloring === 'flow'
      ? byFlow(grants, width)
      : byValue(
          numbers,
          coloring === 'rate' ? axisTitle('Delivered rate', rate) : 'SINR of the weaker hop (dB)',
          width,
        );
  const across = { x: { scale: 'x', field: 'x' }, x2: { scale: 'x', field: 'x2', offset: 0.5 } };
  const up = { y: { scale: 'y', field: 'y' }, y2: { scale: 'y', field: 'y2' } };
  const paint = {
    fill: { signal: "isValid(datum.value) ? scale('color', datum.value) : '#cccccc'" },
    tooltip: { field: 'tip' },
  };
  return framed(
    {
      panels: [{ label: '', sample: {} }],
      points,
      xAxis: { title: axisTitle('Time', time), format: TICK_FORMAT, tickCount: width / 70 },
      yAxis: { title: 'Resource block', format: 'd', tickMinStep: 1, tickCount: Math.min(rbCount, 8) },
      marks: (data) => [{ type: 'rect', from: { data }, encode: { update: { ...across, ...up, ...paint } } }],
    },
    { width, height, columns: 1 },
    {
      signals: [{ name: 'zoom', value: null }],
      scales: [
        {
          name: 'x',
          type: 'linear',
          zero: false,
          domain: span.map(time.convert),
          domainRaw: { signal: 'zoom' },
          range: [0, width],
        },
        { name: 'y', type: 'linear', zero: false, domain: [-0.5, rbCount - 0.5], range: [height, 0] },
        color,
      ],
      legends: [{ fill: 'color', orient: 'bottom', direction: 'horizontal', offset: 10, ...legend }],
    },
  );
}
