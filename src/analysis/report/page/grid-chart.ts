import type { JobViews } from '../report-data.js';
import { ZoomChart } from './chart.js';
import { Choice, controls } from './controls.js';
import { element, remark } from './elements.js';
import { type GridColoring, gridSpec } from './grid-spec.js';

/** Who holds which RB of one relay, over time. */
export class GridChart {
  readonly node: HTMLElement;
  readonly #redraw = (): void => this.show(this.#jobs);
  readonly #job = new Choice<JobViews>('Scheduler', this.#redraw);
  readonly #relay = new Choice<string>('Relay', this.#redraw);
  readonly #coloring = new Choice<GridColoring>('Colour by', this.#redraw, [
    ['Flow', 'flow'],
    ['SINR', 'sinr'],
    ['Rate', 'rate'],
  ]);
  readonly #chart = new ZoomChart('Resource blocks over time');
  readonly #note = remark();
  #jobs: readonly JobViews[] = [];

  constructor() {
    const bar = controls(this.#job.node, this.#relay.node, this.#coloring.node, this.#chart.resetButton);
    this.node = element(
      'div',
      { id: 'grid' },
      element('h3', {}, 'Resource blocks'),
      this.#note,
      bar,
      this.#chart.node,
    );
  }

  show(jobs: readonly JobViews[]): void {
    this.#jobs = jobs;
    this.#job.offer(jobs.filter(({ grid }) => grid).map((job) => [job.scheduler, job]));
    const grid = this.#job.value?.grid;
    this.node.hidden = !grid;
    if (!grid) return;
    const relays = [...new Set(grid.frames.flatMap(({ items }) => items.map(([relay]) => relay)))];
    this.#relay.offer(
      relays.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).map((relay) => [relay, relay]),
    );
    const sampling = grid.spacing > 1 ? ` One TTI in ${grid.spacing} is shown.` : '';
    this.#note.textContent = `Who holds each RB of a relay. Flows that share an RB split its row; white has no traced grant.${sampling}`;
    const view = { relay: this.#relay.value, coloring: this.#coloring.value, tti: this.#job.value.tti };
    this.#chart.draw(gridSpec(grid, { ...view, width: this.#chart.room }), 'canvas');
  }
}
