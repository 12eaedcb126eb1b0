import type * as Vega from 'vega';
import { chartSpec } from '../../charts/chart-spec.js';
import { combinations } from '../../charts/fields.js';
import type { Plot } from '../../charts/plot.js';
import { element } from './elements.js';
import { showTooltip } from './tooltip.js';

declare const vega: typeof Vega;

/** Pixels beside the panels, for the y axis. */
const AXIS_ROOM = 92;
const PANEL_GAP = 26;
const MIN_PANEL_WIDTH = 220;
const MIN_BRUSH_WIDTH = 6;

/** A point of the dataset `points`. Its tip has a line for x and a line for its value. */
interface Point {
  readonly series: number;
  readonly x: number;
  readonly tip: string;
}

/** A place on the page for one chart at a time. */
export class Chart {
  readonly node: HTMLElement;
  protected readonly surface = element('div');
  protected view: Vega.View | undefined;
  #readsCurves = false;

  constructor(name: string) {
    this.node = element('div', { class: 'chart', role: 'img', 'aria-label': name }, this.surface);
    this.surface.addEventListener(
      'pointermove',
      (event) => this.#readsCurves && showTooltip(event, this.#readout(event)),
    );
    this.surface.addEventListener('pointerleave', (event) => showTooltip(event, undefined));
  }

  /** The width that a single panel can have. */
  get room(): number {
    return Math.max(MIN_PANEL_WIDTH - 40, this.node.clientWidth - AXIS_ROOM);
  }

  plot(plot: Plot, maxWidth: number): void {
    const panels = combinations(plot.panels, plot.rows, false).list.length;
    const fitting = Math.floor((this.room + PANEL_GAP) / (MIN_PANEL_WIDTH + PANEL_GAP));
    const columns = Math.max(1, Math.ceil(panels / Math.ceil(panels / Math.max(1, fitting))) || 1);
    const width = Math.floor(Math.min(maxWidth, (this.room + PANEL_GAP) / columns - PANEL_GAP));
    const height =
      plot.type === 'heatmap'
        ? Math.min(300, Math.max(140, 44 * (plot.y.values?.length ?? 0)))
        : width < 400
          ? 220
          : 270;
    this.draw(plot.rows.length > 0 ? chartSpec(plot, { width, height, columns }) : undefined, 'svg');
    this.#readsCurves = plot.rows.length > 0 && (plot.type === 'curve' || plot.type === 'steps');
  }

  draw(spec: Vega.Spec | undefined, renderer: 'svg' | 'canvas'): void {
    this.view?.finalize();
    this.surface.replaceChildren(spec ? '' : 'There are no values to show.');
    this.view = spec && new vega.View(vega.parse(spec), { renderer, container: this.surface, hover: true });
    this.view?.tooltip((_handler, event, _item, text) => showTooltip(event, text)).run();
  }

  /** Pixels from the left edge of the panel. */
  protected offsetOf({ clientX }: MouseEvent, view: Vega.View): number {
    const { left = 0 } = view.padding() as { left?: number };
    return clientX - this.surface.getBoundingClientRect().left - left - view.origin()[0];
  }

  /** The point of each curve that is nearest to the pointer along x. */
  #readout(event: MouseEvent): string | undefined {
    const { view } = this;
    const offset = view ? this.offsetOf(event, view) : -1;
    if (!view || offset < 0 || offset > view.width()) return undefined;
    const x: number = view.scale('x').invert(offset);
    const nearest = new Map<number, Point>();
    for (const point of view.data('points') as Point[]) {
      if (Math.abs(point.x - x) <= Math.abs((nearest.get(point.series)?.x ?? Infinity) - x))
        nearest.set(point.series, point);
    }
    const lines = [...nearest.values()].flatMap(({ tip }) => tip.split('\n'));
    return lines.filter((line, i) => i % 2 === 1 || line !== lines[i - 2]).join('\n');
  }
}

/** A single panel whose x axis zooms to the stretch that is dragged across. */
export class ZoomChart extends Chart {
  readonly resetButton = element('button', { type: 'button', disabled: '' }, 'Reset zoom');
  readonly #brush = element('div', { class: 'brush', hidden: '' });
  #start: PointerEvent | undefined;

  constructor(name: string) {
    super(name);
    const { surface } = this;
    this.node.append(this.#brush);
    surface.classList.add('zoomable');
    surface.addEventListener('pointerdown', (event) => event.button === 0 && (this.#start = event));
    addEventListener('pointermove', (event) => this.#drag(event));
    addEventListener('pointerup', (event) => this.#drop(event));
    addEventListener('pointercancel', () => this.#drop(this.#start));
    surface.addEventListener('dblclick', () => this.#zoom(null));
    this.resetButton.addEventListener('click', () => this.#zoom(null));
  }

  override draw(spec: Vega.Spec | undefined, renderer: 'svg' | 'canvas'): void {
    super.draw(spec, renderer);
    this.resetButton.disabled = true;
  }

  #drag({ clientX }: PointerEvent): void {
    if (!this.#start || !this.view) return;
    const left = Math.min(clientX, this.#start.clientX) - this.node.getBoundingClientRect().left;
    const size = {
      width: `${Math.abs(clientX - this.#start.clientX)}px`,
      height: `${this.view.height() + 10}px`,
    };
    Object.assign(this.#brush.style, { left: `${left}px`, ...size });
    this.#brush.hidden = false;
  }

  #drop(end: PointerEvent | undefined): void {
    const [start, view] = [this.#start, this.view];
    [this.#start, this.#brush.hidden] = [undefined, true];
    if (!start || !end || !view) return;
    const offsets = [start, end].map((event) =>
      Math.max(0, Math.min(view.width(), this.offsetOf(event, view))),
    );
    if (Math.abs(offsets[1] - offsets[0]) < MIN_BRUSH_WIDTH) return;
    this.#zoom(offsets.sort((a, b) => a - b).map((offset) => view.scale('x').invert(offset)));
  }

  #zoom(domain: number[] | null): void {
    this.view?.signal('zoom', domain).run();
    this.resetButton.disabled = domain === null;
  }
}
