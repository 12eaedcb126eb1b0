import type { Axis, Scale, Spec } from 'vega';
import { type Cell, entryOf, type Row } from '../tables/row.js';
import {
  axisTitle,
  type DisplayUnit,
  displayUnit,
  extent,
  numbersIn,
  quantityText,
} from './display-units.js';
import { combinations } from './fields.js';
import { framed, INK, nameAxis, textWidth, TICK_FORMAT, totalWidth, wrap } from './frame.js';
import type { Layout, Measure, Plot } from './plot.js';
import { Series } from './series.js';
import { barMarks, lineMarks, warmupMarks, zeroLine } from './xy-marks.js';

const MARKERS_PER_CURVE = 7;
const MAX_MARKED_POINTS = 25;

/** How the rows' x values are placed and written. */
interface Abscissa {
  readonly scale: Scale;
  readonly axis: Partial<Axis>;
  /** Null where a logarithmic axis has no place for it. */
  place(row: Row): number | string | null;
  text(row: Row): string;
  readonly unit?: DisplayUnit;
}

export function measureUnit(measure: Measure, rows: readonly Row[], log = false): DisplayUnit {
  const keys = [measure.key, ...(measure.unit === 'W' ? (measure.interval ?? []) : [])];
  const cells = keys.flatMap((key) => rows.map((row) => row[key]));
  return displayUnit(measure.unit, cells, log || measure.signed);
}

/** Such as `1.2 Mbit/s (95% CI 1.1 Mbit/s to 1.3 Mbit/s)`. */
export function measureText(row: Row, { key, interval }: Measure, unit: DisplayUnit): string {
  const [value, low, high] = [key, ...(interval ?? [])].map((name) =>
    typeof row[name] === 'number' ? quantityText(row[name], unit) : undefined,
  );
  return value === undefined ? 'no value' : low === undefined ? value : `${value} (95% CI ${low} to ${high})`;
}

function namedAbscissa({ x, rows, type }: Plot, { width }: Layout): Abscissa {
  const names = combinations([x], rows, false);
  const domain = names.list.map(({ label }) => label);
  const text = (row: Row): string => domain[names.indexOf(row)];
  const spacing = type === 'bar' ? { type: 'band', padding: 0.25 } : { type: 'point', padding: 0.4 };
  const title = x.key === 'scheduler' && x.title === 'Scheduler' ? undefined : wrap(x.title, width);
  return {
    scale: { name: 'x', domain, range: [0, width], ...spacing } as Scale,
    axis: { title, ...nameAxis(domain, width) },
    place: text,
    text,
  };
}

function numericAbscissa({ x, rows, type, log }: Plot, { width }: Layout): Abscissa {
  const isLog = log?.includes('x') ?? false;
  const cells = rows.map((row) => row[x.key]);
  const unit = displayUnit(x.unit, cells, isLog);
  const placeCell = (cell: Cell): number | null =>
    typeof cell === 'number' && (!isLog || cell > 0) ? Number(unit.convert(cell).toPrecision(12)) : null;
  const places = [...new Set(numbersIn(cells.map(placeCell)))].sort((a, b) => a - b);
  const domain = widened(extent(places), isLog);
  const along = (value: number): number => (isLog ? Math.log(value) : value);
  const pixels = (width - 24) / (along(domain[1]) - along(domain[0]));
  const hasRoom = (value: number, i: number): boolean =>
    i === 0 || (along(value) - along(places[i - 1])) * pixels > textWidth(String(value)) + 10;
  const ticks =
    type === 'line' && places.every(hasRoom) ? { values: places } : { tickCount: isLog ? 10 : width / 70 };
  const scale = { name: 'x', type: isLog ? 'log' : 'linear', domain, zero: false, range: [0, width] };
  return {
    scale: { ...scale, padding: type === 'line' ? 12 : 6, domainRaw: { signal: 'zoom' } } as Scale,
    axis: {
      title: wrap(axisTitle(x.title, unit), width),
      grid: true,
      format: TICK_FORMAT,
      labelOverlap: 'greedy',
      labelSeparation: 6,
      ...ticks,
    },
    place: (row) => placeCell(row[x.key]),
    text: (row) => `${x.title} ${quantityText(row[x.key] as number, unit, 7)}`,
    unit,
  };
}

/** Gives a range of one value, or of none, some width. */
function widened([least, greatest]: readonly [number, number], isLog: boolean): [number, number] {
  if (least > greatest) return isLog ? [1, 10] : [0, 1];
  if (greatest - least > 1e-9 * Math.abs(greatest)) return [least, greatest];
  if (isLog) return [least / 2, least * 2];
  return least === 0 ? [0, 1] : [least - Math.abs(least) / 10, least + Math.abs(least) / 10];
}

function yDomain({ type, y }: Plot, values: readonly number[], isLog: boolean): [number, number] {
  const [least, greatest] = extent(isLog ? values.filter((value) => value > 0) : values);
  if (isLog) return widened([type === 'bar' ? least / 2 : least, greatest], true);
  const showsZero = type === 'bar' || type === 'steps' || y.signed || (least >= 0 && least < greatest / 3);
  const [low, high] = widened(
    showsZero ? [Math.min(least, 0), Math.max(greatest, 0)] : [least, greatest],
    false,
  );
  // The margin keeps markers off the frame.
  const margin = (high - low) * 0.04;
  return [
    low === 0 && (type === 'bar' || type === 'steps') ? 0 : low - margin,
    high === 0 && type === 'bar' ? 0 : high + margin,
  ];
}

function notesOn(lost: number, valueCount: number): string[] {
  if (lost > 0)
    return [`The logarithmic axis leaves out ${lost} ${lost > 1 ? 'points' : 'point'} at or below 0.`];
  return valueCount === 0 ? ['No run has a value.'] : [];
}

/** Lines, curves and bars. */
export function xySpec(plot: Plot, layout: Layout): Spec {
  const { type, y, rows } = plot;
  const isLog = plot.log?.includes('y') ?? false;
  const isNamed = type === 'bar' || rows.some((row) => typeof row[plot.x.key] !== 'number');
  const abscissa = isNamed ? namedAbscissa(plot, layout) : numericAbscissa(plot, layout);
  const unit = measureUnit(y, rows, isLog);
  const series = new Series(plot);
  const panels = combinations(plot.panels, rows, true);

  const shown = (cell: Cell | undefined): number | null =>
    typeof cell === 'number' ? unit.convert(cell) : null;
  const fits = (row: Row): boolean =>
    abscissa.place(row) !== null && (!isLog || (shown(row[y.key]) ?? 1) > 0);
  const drawn = rows.filter(fits);
  const values = [y.key, ...(y.interval ?? [])].flatMap((key) => drawn.map((row) => shown(row[key])));
  const domain = yDomain(plot, numbersIn(values), isLog);

  const lines = new Map<string, Row[]>();
  for (const row of rows) {
    if (abscissa.place(row) !== null)
      entryOf(lines, `${panels.indexOf(row)} ${series.all.indexOf(row)}`, () => []).push(row);
  }
  const points = [...lines.values()].flatMap((given) => {
    const line = type === 'steps' && !isLog ? [{ ...given[0], [y.key]: 0 }, ...given] : given;
    const [panel, slot] = [panels.indexOf(line[0]), series.all.indexOf(line[0])];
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
        ...{ low: low === null ? null : Math.max(low, domain[0]), high, banded: y.interval !== undefined },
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
      notes: notesOn(rows.length - drawn.length, numbersIn(values).length),
      panels: panels.list,
      points,
      xAxis: abscissa.axis,
      yAxis: {
        title: wrap(axisTitle(y.title, unit), layout.height + 20),
        ...{ grid: true, format: TICK_FORMAT, labelOverlap: 'greedy', labelSeparation: 4 },
        tickCount: isLog ? 10 : Math.round(layout.height / 42),
      },
      marks: (data) =>
        type === 'bar'
          ? [...barMarks(data, isLog ? domain[0] : 0, series.all.list.length, series.marksBars), ...zero]
          : [...warmup, ...zero, ...lineMarks(data, type, series.all.list.length)],
    },
    layout,
    {
      signals: [{ name: 'zoom', value: null }],
      scales: [
        abscissa.scale,
        {
          name: 'y',
          type: isLog ? 'log' : 'linear',
          domain,
          zero: false,
          range: [layout.height, 0],
          padding: isLog && type !== 'bar' ? 8 : 0,
        } as Scale,
        ...scales,
      ],
      legends,
    },
  );
}
