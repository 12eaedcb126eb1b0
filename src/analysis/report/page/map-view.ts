import { displayUnit, quantityText } from '../../charts/display-units.js';
import type { JobViews } from '../report-data.js';
import { Choice, controls } from './controls.js';
import { element, remark, shape } from './elements.js';
import { MapDrawing, mapKey } from './map-drawing.js';
import { showTooltip } from './tooltip.js';

const MAX_WIDTH = 680;
const FRAME_MS = 120;

/** The network and its links at the time that a slider sets. */
export class MapView {
  readonly node: HTMLElement;
  readonly #job = new Choice<JobViews>('Scheduler', () => this.show(this.#jobs));
  readonly #canvas = shape('svg', { role: 'img', 'aria-label': 'Map of the network' });
  readonly #slider = element('input', { type: 'range', min: 0, max: 0, value: 0, 'aria-label': 'Time' });
  readonly #play = element('button', { type: 'button' }, 'Play');
  readonly #clock = element('output');
  readonly #note = remark();
  #jobs: readonly JobViews[] = [];
  #drawing: MapDrawing | undefined;
  #timer: number | undefined;

  constructor() {
    this.node = element(
      'div',
      { id: 'map' },
      ...[element('h3', {}, 'Map'), this.#note, controls(this.#job.node)],
      element('div', { class: 'timeline' }, this.#play, this.#slider, this.#clock),
      element('div', { class: 'map' }, this.#canvas, mapKey()),
    );
    this.#slider.addEventListener('input', () => this.#drawFrame());
    this.#play.addEventListener('click', () => this.#setPlaying(this.#timer === undefined));
    this.#canvas.addEventListener('pointermove', (event) =>
      showTooltip(event, (event.target as Element).getAttribute('data-tip')),
    );
    this.#canvas.addEventListener('pointerleave', (event) => showTooltip(event, undefined));
  }

  show(jobs: readonly JobViews[]): void {
    this.#jobs = jobs;
    this.#job.offer(jobs.filter(({ map }) => map).map((job) => [job.scheduler, job]));
    const map = this.#job.value?.map;
    this.node.hidden = !map;
    if (!map) return this.#setPlaying(false);
    this.#drawing = new MapDrawing(map, Math.min(MAX_WIDTH, this.node.clientWidth));
    for (const [name, pixels] of Object.entries(this.#drawing.size))
      this.#canvas.setAttribute(name, String(pixels));
    this.#slider.max = String(map.frames.length - 1);
    this.#slider.disabled = this.#play.disabled = map.frames.length < 2;
    const hasGrants = Object.keys(map.uses).length > 0;
    this.#note.textContent = [
      hasGrants
        ? "A link's width grows with its flow's delivered rate in that TTI."
        : 'Trace "grants" too, to see which links carry data.',
      map.spacing > 1 ? `One TTI in ${map.spacing} is shown.` : '',
    ].join(' ');
    this.#drawFrame();
  }

  #drawFrame(): void {
    const { map, tti } = this.#job.value;
    if (!map || !this.#drawing) return;
    const index = this.#slider.valueAsNumber;
    const times = map.frames.map(({ time }) => time * tti);
    this.#clock.value = quantityText(times[index], displayUnit('s', times), 7);
    this.#slider.setAttribute('aria-valuetext', this.#clock.value);
    this.#canvas.replaceChildren(...this.#drawing.frame(index));
  }

  #setPlaying(isPlaying: boolean): void {
    clearInterval(this.#timer);
    this.#play.textContent = isPlaying ? 'Pause' : 'Play';
    const advance = (): void => {
      this.#slider.valueAsNumber = (this.#slider.valueAsNumber + 1) % (Number(this.#slider.max) + 1);
      this.#drawFrame();
    };
    this.#timer = isPlaying ? window.setInterval(advance, FRAME_MS) : undefined;
  }
}
