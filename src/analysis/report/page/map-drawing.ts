import { displayUnit, extent, numberText, quantityText } from '../../charts/display-units.js';
import type { FlowUse, MapNode, NetworkMap } from '../report-data.js';
import { element, shape } from './elements.js';
import { KIND_COLORS } from './grid-spec.js';

const MARGIN = 40;
const MAX_HEIGHT = 560;
const MAX_LABELLED_FLOWS = 40;

const NODES: Readonly<Record<string, { name: string; path: string; fill: string; stroke: string }>> = {
  enb: { name: 'eNB', path: 'M0,-11L9,7H-9Z', fill: '#222222', stroke: '#ffffff' },
  relay: { name: 'Relay', path: 'M-6,-6H6V6H-6Z', fill: '#555555', stroke: '#ffffff' },
  cue: {
    name: 'Cellular user',
    path: 'M-5,0a5,5 0 1 0 10,0a5,5 0 1 0 -10,0',
    fill: KIND_COLORS.cue,
    stroke: '#ffffff',
  },
  'd2d-tx': { name: 'D2D sender', path: 'M0,-6L6,0L0,6L-6,0Z', fill: KIND_COLORS.d2d, stroke: '#ffffff' },
  'd2d-rx': { name: 'D2D receiver', path: 'M0,-5L5,0L0,5L-5,0Z', fill: '#ffffff', stroke: KIND_COLORS.d2d },
};

const LINKS = {
  cue: { name: 'CUE to its relay', look: { stroke: KIND_COLORS.cue, opacity: 0.65 } },
  d2d: { name: 'D2D through the relay', look: { stroke: KIND_COLORS.d2d, opacity: 0.75 } },
  direct: { name: 'Direct D2D', look: { stroke: KIND_COLORS.direct, 'stroke-dasharray': '6 2' } },
  idle: { name: 'Attached, without a traced grant', look: { stroke: '#8a939c', 'stroke-dasharray': '2 3' } },
  backhaul: { name: 'Relay to eNB', look: { stroke: '#c4cad0' } },
};

type Place = readonly [x: number, y: number];

function nodeShape(kind: string, [x, y]: Place, tip = ''): SVGElement {
  const { path, fill, stroke } = NODES[kind] ?? NODES.cue;
  return shape('path', {
    d: path,
    fill,
    stroke,
    'stroke-width': 1.4,
    transform: `translate(${x},${y})`,
    'data-tip': tip,
  });
}

function linkShape(kind: keyof typeof LINKS, [x1, y1]: Place, [x2, y2]: Place, width: number): SVGElement {
  return shape('line', { x1, y1, x2, y2, 'stroke-width': width, class: kind, ...LINKS[kind].look });
}

export function mapKey(): HTMLElement {
  const entry = (name: string, sample: SVGElement): HTMLElement =>
    element('li', {}, shape('svg', { width: 30, height: 22 }, sample), name);
  return element(
    'ul',
    { class: 'key' },
    ...Object.entries(NODES).map(([kind, { name }]) => entry(name, nodeShape(kind, [15, 12]))),
    ...Object.entries(LINKS).map(([kind, { name }]) =>
      entry(name, linkShape(kind as keyof typeof LINKS, [0, 11], [30, 11], kind === 'idle' ? 1 : 3)),
    ),
  );
}

/** Draws the frames of a map at one scale, north up, within a width. */
export class MapDrawing {
  readonly size: { readonly width: number; readonly height: number };
  readonly #scale: number;
  readonly #centre: Place;
  readonly #topRate: number;

  constructor(
    private readonly map: NetworkMap,
    width: number,
  ) {
    const nodes = map.frames.flatMap(({ items }) => items);
    const [east, north] = [extent(nodes.map((node) => node[2])), extent(nodes.map((node) => node[3]))];
    const [across, up] = [east, north].map(([least, greatest]) => Math.max(10, greatest - least));
    this.#scale = Math.min((width - 2 * MARGIN) / across, (MAX_HEIGHT - 2 * MARGIN) / up);
    this.#centre = [(east[0] + east[1]) / 2, (north[0] + north[1]) / 2];
    this.size = { width, height: Math.max(220, Math.ceil(up * this.#scale + 2 * MARGIN)) };
    const uses = Object.values(map.uses).flatMap((flows = []) => flows);
    this.#topRate = extent([1, ...uses.map(([, relayed, direct]) => Math.max(relayed ?? 0, direct ?? 0))])[1];
  }

  frame(index: number): SVGElement[] {
    const { time, items } = this.map.frames[index];
    const uses = new Map(this.map.uses[time]?.map((use) => [use[0], use]));
    const byId = new Map(items.map((node) => [node[0], node]));
    const senders = new Map(items.filter(([, kind]) => kind !== 'd2d-rx').map((node) => [node[4], node]));
    const links = items.flatMap((node) => {
      const [, , , , flow, parent] = node;
      return this.#links(node, byId.get(parent ?? ''), senders.get(flow), uses.get(flow ?? ''));
    });
    const tip = ([id, kind, x, y, flow]: MapNode): string => {
      const [, relayed = null, direct = null] = uses.get(flow ?? '') ?? [];
      const rate = (relayed ?? 0) + (direct ?? 0);
      const delivered = uses.has(flow ?? '')
        ? `\n${quantityText(rate, displayUnit('bit/s', [rate]))} delivered`
        : '';
      return `${id}: ${NODES[kind]?.name ?? kind} at ${numberText(x)}, ${numberText(y)} m${delivered}`;
    };
    const namesUsers = senders.size <= MAX_LABELLED_FLOWS && this.size.width > 480;
    const labels = items
      .filter(([, kind]) => kind === 'enb' || kind === 'relay' || (namesUsers && kind === 'cue'))
      .map((node) => this.#label(node[0], this.#place(node), node[1] !== 'cue'));
    const nodes = items.toReversed().map((node) => nodeShape(node[1], this.#place(node), tip(node)));
    return [
      this.#scaleBar(),
      shape('g', { class: 'links' }, ...links),
      shape('g', { class: 'nodes' }, ...nodes),
      ...labels,
    ];
  }

  #place([, , x, y]: MapNode): Place {
    const { width, height } = this.size;
    return [
      width / 2 + (x - this.#centre[0]) * this.#scale,
      height / 2 - (y - this.#centre[1]) * this.#scale,
    ];
  }

  #links(node: MapNode, parent?: MapNode, sender?: MapNode, use?: FlowUse): SVGElement[] {
    const [kind, [, relayed = null, direct = null] = []] = [node[1], use];
    const link = (look: keyof typeof LINKS, to: MapNode | undefined, width: number): SVGElement[] =>
      to ? [linkShape(look, this.#place(node), this.#place(to), width)] : [];
    const widthOf = (rate: number): number => 0.5 + 5 * Math.sqrt(rate / this.#topRate);
    if (kind === 'relay') return link('backhaul', parent, 3);
    if (!use) return link('idle', kind === 'd2d-rx' ? sender : parent, 1);
    return [
      ...(relayed === null ? [] : link(kind === 'cue' ? 'cue' : 'd2d', parent, widthOf(relayed))),
      ...(direct === null || kind !== 'd2d-rx' ? [] : link('direct', sender, widthOf(direct))),
    ];
  }

  #label(text: string, [x, y]: Place, isBold: boolean): SVGElement {
    const halo = { stroke: '#ffffff', 'stroke-width': 3, 'paint-order': 'stroke', 'pointer-events': 'none' };
    const font = {
      'font-size': isBold ? 13 : 11,
      'font-weight': isBold ? 600 : 400,
      fill: isBold ? '#1d2329' : '#59636d',
    };
    return shape('text', { x: x + 8, y: y - 7, ...font, ...halo }, text);
  }

  #scaleBar(): SVGElement {
    const most = this.size.width / 4 / this.#scale;
    const decade = 10 ** Math.floor(Math.log10(most));
    const metres = decade * ([5, 2].find((factor) => factor * decade <= most) ?? 1);
    const bar = shape('path', { d: `M0,-4V0H${metres * this.#scale}V-4`, fill: 'none', stroke: '#1d2329' });
    const text = shape('text', { x: 4, y: -6, 'font-size': 12 }, `${numberText(metres)} m`);
    return shape('g', { transform: `translate(12,${this.size.height - 10})` }, bar, text);
  }
}
