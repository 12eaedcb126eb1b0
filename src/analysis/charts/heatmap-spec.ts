import type { Mark, Scale, Spec } from 'vega';
import type { Row } from '../tables/row.js';
import { axisTitle, displayUnit, extent, numbersIn, numberText } from './display-units.js';
import { combinations } from './fields.js';
import { FONT_SIZE, framed, nameAxis, textWidth, TICK_FORMAT, totalWidth, wrap } from './frame.js';
import type { Field, Layout, Measure, Plot } from './plot.js';
import { measureText, measureUnit } from './axes.js';

interface Side {
  readonly title: string;
  readonly labels: string[];
  label(row: Row): string;
}

/** Numbers lose their unit to the title. */
function side(field: Field, rows: readonly Row[]): Side {
  const cells = rows.map((row) => row[field.key]);
  const isNumeric = cells.every((cell) => typeof cell === 'number');
  const steps = combinations([isNumeric ? { ...field, values: undefined } : field], rows, false);
  const unit = displayUnit(isNumeric ? field.unit : '', cells);
  const labels = steps.list.map(({ label, sample }) =>
    isNumeric ? numberText(unit.convert(sample[field.key] as number), 7) : label,
  );
  return { title: axisTitle(field.title, unit), labels, label: (row) => labels[steps.indexOf(row)] };
}

function cellMarks(data: string): Mark[] {
  const at = (band: number): object => ({
    x: { scale: 'x', field: 'x', band },
    y: { scale: 'y', field: 'y', band },
  });
  const fill = "isValid(datum.value) ? scale('color', datum.value) : '#ffffff'";
  const size = { width: { scale: 'x', band: 1 }, height: { scale: 'y', band: 1 } };
  const paint = { fill: { signal: fill }, stroke: { signal: fill }, strokeWidth: { value: 0.5 } };
  return [
    {
      type: 'rect',
      from: { data },
      encode: { update: { ...at(0), ...size, ...paint, tooltip: { field: 'tip' } } },
    },
    {
      type: 'text',
      from: { data },
      interactive: false,
      encode: {
        update: {
          ...at(0.5),
          text: { field: 'text' },
          align: { value: 'center' },
          baseline: { value: 'middle' },
          fontSize: { value: FONT_SIZE - 1 },
          fill: { signal: `luminance(${fill}) > 0.22 ? '#000000' : '#ffffff'` },
        },
      },
    },
  ];
}

/** Cells carry their number where it fits, since in greyscale a gain and a loss look alike. */
export function heatmapSpec(plot: Plot, layout: Layout): Spec {
  const { rows } = plot;
  const { width, height } = layout;
  const color = plot.color as Measure;
  const [across, up] = [side(plot.x, rows), side(plot.y, rows)];
  const panels = combinations(plot.panels, rows, true);
  const unit = measureUnit(color, rows);
  const values = rows.map((row) => (row[color.key] === null ? null : unit.convert(row[color.key] as number)));
  const [least, greatest] = values.some((value) => value !== null) ? extent(numbersIn(values)) : [0, 1];
  const reach = Math.max(Math.abs(least), Math.abs(greatest)) || 1;
  const decimals = Math.min(8, Math.max(0, (color.signed ? 1 : 2) - Math.floor(Math.log10(reach))));
  const texts = values.map((value) => {
    if (value === null) return '–';
    const digits = Math.abs(value).toFixed(decimals);
    return Number(digits) === 0 ? digits : `${value < 0 ? '−' : color.signed ? '+' : ''}${digits}`;
  });
  const hasRoom =
    height / up.labels.length > FONT_SIZE &&
    texts.every((text) => textWidth(text, FONT_SIZE - 1) + 2 < width / across.labels.length);
  const points = rows.map((row, i) => ({
    ...{ panel: panels.indexOf(row), x: across.label(row), y: up.label(row), value: values[i] },
    text: hasRoom ? texts[i] : '',
    tip: `${across.title} ${across.label(row)}, ${up.title} ${up.label(row)}\n${measureText(row, color, unit)}`,
  }));
  const colors = color.signed
    ? { domain: [-reach, reach], range: { scheme: 'redblue' } }
    : { domain: [least, greatest > least ? greatest : least + reach], range: { scheme: 'viridis' } };
  const legendWidth = Math.min(360, totalWidth(layout, panels.list.length));
  return framed(
    {
      title: plot.title,
      panels: panels.list,
      points,
      xAxis: { title: wrap(across.title, width), ...nameAxis(across.labels, width) },
      yAxis: { title: wrap(up.title, height), labelOverlap: true },
      marks: cellMarks,
    },
    layout,
    {
      scales: [
        { name: 'x', type: 'band', domain: across.labels, range: [0, width] },
        { name: 'y', type: 'band', domain: up.labels, range: [height, 0] },
        { name: 'color', type: 'linear', zero: false, ...colors } as Scale,
      ],
      legends: [
        {
          fill: 'color',
          orient: 'bottom',
          direction: 'horizontal',
          offset: 12,
          title: wrap(axisTitle(plot.legendTitle ?? color.title, unit), legendWidth),
          format: TICK_FORMAT,
          tickCount: 5,
          gradientLength: legendWidth,
          gradientThickness: 10,
        },
      ],
    },
  );
}
