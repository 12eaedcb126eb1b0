import type { ReportData } from '../report-data.js';
import { Chart } from './chart.js';
import { Choice, controls, PointChoice } from './controls.js';
import { onWidthChange } from './elements.js';

const KINDS = [
  ['All flows', 'all'],
  ['CUEs', 'cue'],
  ['D2D pairs', 'd2d'],
] as const;

/** The CDF of flow rates. */
export function showRates(section: HTMLElement, { rates, schedulers }: ReportData): void {
  const point = new PointChoice(rates.kept, draw);
  const kind = new Choice(
    'Flows',
    draw,
    KINDS.filter(([, own]) => rates.curves.some(({ keys }) => keys.kind === own)),
  );
  const chart = new Chart('CDF of flow rates');

  function draw(): void {
    const isChosen = point.test();
    const rows = rates.curves
      .filter(({ keys }) => isChosen(keys) && keys.kind === kind.value)
      .flatMap(({ keys: { scheduler }, points }) => points.map(([rate, cdf]) => ({ scheduler, rate, cdf })));
    const x = { key: 'rate', title: 'Delivered rate', unit: 'bit/s' };
    const series = [{ key: 'scheduler', title: 'Scheduler', unit: '', values: schedulers }];
    chart.plot(
      { type: 'steps', rows, x, y: { key: 'cdf', title: 'CDF', unit: '' }, series, panels: [], schedulers },
      760,
    );
  }

  section.append(controls(...point.nodes, kind.node), chart.node);
  draw();
  onWidthChange(draw);
}
