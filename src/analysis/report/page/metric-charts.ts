import { axisFields } from '../../charts/fields.js';
import { type Arrangement, summaryPlot } from '../../charts/summary-plot.js';
import type { ReportData } from '../report-data.js';
import { Chart } from './chart.js';
import type { Tables } from './comparison-table.js';
import { Choice, controls, type Option, PointChoice } from './controls.js';
import { onWidthChange, remark } from './elements.js';

/** A second key with more values than this is chosen from a list instead of getting a panel each. */
const MAX_PANELS = 4;

/** One metric against the swept keys, or by scheduler when nothing is swept. */
export function showMetrics(section: HTMLElement, data: ReportData, tables: Tables): void {
  const { schedulers, baseline } = data;
  if (data.metrics.length === 0) return;
  const keys = axisFields(data.kept.slice(0, -1)).filter(({ values = [] }) => values.length > 1);
  const comparisons: Option<Arrangement['compare']>[] = [
    ['Mean', undefined],
    [`Gain over ${baseline}`, 'gain'],
    [`Difference from ${baseline}`, 'difference'],
  ];
  const metric = new Choice(
    'Metric',
    draw,
    data.metrics.map((field) => [field.title, field] as const),
  );
  const shown = new Choice('Show', draw, schedulers.length > 1 ? comparisons : comparisons.slice(0, 1));
  const across = new Choice(
    'Against',
    draw,
    keys.map((field) => [field.title, field] as const),
  );
  const second = new Choice<(typeof keys)[number]>('And', draw);
  const point = new PointChoice(data.kept, draw);
  const [lines, heatmap] = [new Chart('The metric against a swept key'), new Chart('Heat map of the metric')];
  const help = remark();

  function draw(): void {
    second.offer(keys.filter((field) => field !== across.value).map((field) => [field.title, field]));
    const [x, y, compare] = [across.value?.key ?? 'scheduler', second.value?.key, shown.value];
    const labels = schedulers.filter((label) => !compare || label !== baseline);
    const kept = [...data.kept.slice(0, -1), { key: 'scheduler', unit: '', values: labels }];
    const rows = (compare ? tables.comparison : tables.summary).filter(
      (row) => row.metric === metric.value.key,
    );
    const show = (chart: Chart, plan: Omit<Arrangement, 'kept'>, maxWidth: number): void => {
      const own = rows.filter(point.test([...plan.along, ...plan.panels]));
      chart.plot(summaryPlot({ ...plan, kept, compare }, [metric.value], own, data), maxWidth);
    };
    const panels = y !== undefined && (second.value.values?.length ?? 0) <= MAX_PANELS ? [y] : [];
    const type = across.value?.values?.every((value) => typeof value === 'number') ? 'line' : 'bar';
    point.hide([x, ...panels]);
    help.textContent = metric.value.help && `${metric.value.key}: ${metric.value.help}`;
    show(lines, { type, along: [x], series: x === 'scheduler' ? [] : ['scheduler'], panels }, 620);
    if (y !== undefined)
      show(heatmap, { type: 'heatmap', along: [x, y], series: [], panels: ['scheduler'] }, 520);
  }

  section.append(
    controls(metric.node, shown.node, across.node, second.node, ...point.nodes),
    help,
    lines.node,
  );
  if (keys.length > 1) section.append(heatmap.node);
  draw();
  onWidthChange(draw);
}
