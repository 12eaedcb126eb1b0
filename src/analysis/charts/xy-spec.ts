import type { Spec } from 'vega';
import { entryOf, type Row } from '../tables/row.js';
import { abscissaOf, measureText, type Ordinate, ordinateOf } from './axes.js';
import { combinations } from './fields.js';
import { framed, INK, totalWidth } from './frame.js';
import type { Layout, Plot } from './plot.js';
import { Series } from './series.js';
import { barMarks, lineMarks, warmupMarks, zeroLine } from './xy-marks.js';

const MARKERS_PER_CURVE = 7;
const MAX_MARKED_POINTS = 25;

function notesOn(lost: number, hasValues: boolean): string[] {
  if (lost > 0)
    return [`The logarithmic axis leaves out ${lost} ${lost > 1 ? 'points' : 'point'} at or below 0.`];
  return hasValues ? [] : ['No run has a value.'];
}

/** Lines, curves and bars. */
export function xySpec(plot: Plot, layout: Layout): Spec {
  const { type, y, rows } = plot;
  const isLog = plot.log?.includes('y') ?? false;
  const abscissa = abscissaOf(plot, layout);
  const series = new Series(plot);
  const panels = combinations(plot.panels, rows, true);

  const placed = rows.filter((row) => abscissa.place(row) !== null);
  const common = ordinateOf({ ...plot, rows: placed }, layout);
  const ordinates = panels.list.map(({ sample: { metric } }): Ordinate => {
    const own = plot.yByMetric?.get(metric);
    return own
      ? ordinateOf({ ...plot, y: own, rows: placed.filter((row) => row.metric === metric) }, layout)
      : common;
  });
  const fits = (row: Row): boolean => !isLog || Number(row[y.key] ?? 1) > 0;

  const lines = new Map<string, Row[]>();
  for (const row of placed)
    entryOf(lines, `${panels.indexOf(row)} ${series.all.indexOf(row)}`, () => []).push(row);
  const points = [...lines.values()].flatMap((given) => {
    const line = type === 'steps' && !isLog ? [{ ...given[0], [y.key]: 0 }, ...given] : given;
    const [panel, slot] = [panels.indexOf(line[0]), series.all.indexOf(line[0])];
    const { unit, floor } = ordinates[panel];
    const shown = (cell: unknown): number | null => (typeof cell === 'number' ? unit.convert(cell) : null);
    const heights = line.map((row) => (fits(row) ? shown(row[y.key]) : null));
    const spacing = line.length > MAX_MARKED_POINTS ? Math.ceil(line.length / MARKERS_PER_CURVE) : 1;
    const firstMarked = Math.floor((spacing * (slot + 0.5)) / series.all.list.length);
    return line.map((row, i) => {
      const style = series.style(row);
      const [low = null, high = null] =
        heights[i] === null ? [] : (y.interval ?? []).map((key) => shown(row[key]));
      const alone = (heights[i - 1] ?? null) === null && (heights[i + 1] ?? null) === null;
      const label = series.all.list[slot].label;
      return {
        ...{ panel, series: slot, slot, x: abscissa.place(row), y: heights[i], alone, ...style },
        ...{ low: low === null ? null : Math.max(low, floor), high, banded: y.interval !== undefined },
        marked: heights[i] !== null && (alone || i % spacing === firstMarked),
        thickness: type === 'curve' && line.length > 100 ? 1.3 : 1.8,
        edge: type === 'bar' ? INK : style.color,
        barFill: series.barFill(row, style),
        tip: `${abscissa.text(row)}\n${label && `${label}: `}${measureText(row, y, unit)}`,
      };
    });
  });

  const { scales, legends } = series.legend(totalWidth(layout, panels.list.length) + 20);
  const warmup =
    plot.warmup && abscissa.unit ? warmupMarks(abscissa.unit.convert(plot.warmup), layout.height) : [];
  const zero = y.signed && !isLog ? [zeroLine(layout.width)] : [];
  return framed(
    {
      title: plot.title,
      notes: notesOn(
        rows.length - placed.filter(fits).length,
        points.some((point) => point.y !== null),
      ),
      panels: panels.list,
      points,
      xAxis: abscissa.axis,
      yAxis: common.axis,
      ownY: plot.yByMetric && ordinates,
      marks: (data, panel) =>
        type === 'bar'
          ? [
              ...barMarks(data, isLog ? ordinates[panel].floor : 0, series.all.list.length, series.marksBars),
              ...zero,
            ]
          : [...warmup, ...zero, ...lineMarks(data, type, series.all.list.length)],
    },
    layout,
    {
      signals: [{ name: 'zoom', value: null }],
      scales: [abscissa.scale, (ordinates[0] ?? common).scale, ...scales],
      legends,
    },
  );
}
