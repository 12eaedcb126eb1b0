import { listOf } from '../kernel/arrays.js';
import type { Point } from '../modules/compound-parameters.js';
import { InputError } from '../modules/errors.js';
import { suggest } from '../modules/nearest-name.js';
import { type Distance, distanceIn, isCompactLattice } from './distance.js';
import type { Area, Layout } from './topology.js';

export type FlowKind = 'cue' | 'd2d';
export type NodeKind = 'enb' | 'relay' | FlowKind;
export type Equipment = 'ue' | 'relay' | 'enb';

export interface Node {
  readonly id: string;
  /** Its place in `Network.nodes`. */
  readonly index: number;
  readonly kind: NodeKind;
  /** Which power, noise figure, antenna and path loss it has. An idle UE that relays is `ue`. */
  readonly equipment: Equipment;
  /** Where the topology put it. */
  readonly start: Point;
  /** Metres, where the topology gave it a height of its own. */
  readonly height: number | undefined;
}

/** The head of a cell. */
export interface Relay {
  readonly id: string;
  /** Its place in `Network.relays`. */
  readonly index: number;
  /**
   * `enb` at a site without relays, where `node` is the eNB. `none` for the one cell of a network of pairs
   * alone, where `node` and `enb` are a stand-in that is not among the network's nodes.
   */
  readonly kind: 'relay' | 'enb' | 'none';
  readonly node: Node;
  readonly enb: Node;
}

export interface NetworkFlow {
  readonly id: string;
  /** Its place in `Network.flows`. */
  readonly index: number;
  readonly kind: FlowKind;
  /** The name of its entry under `classes`. */
  readonly class: string | undefined;
  readonly sender: Node;
  /** The peer of a D2D pair. A CUE sends to the eNB of whichever relay serves it. */
  readonly receiver: Node | undefined;
  /** The relay that the topology gave it. */
  readonly relay: Relay;
  /** Q, in bit/s. */
  readonly requiredRate: number;
  /** The sender's budget over all its RBs, in watts. */
  readonly maxPower: number;
}

export interface Network {
  /** eNBs, relays, CUEs, then each pair's sender and receiver. */
  readonly nodes: readonly Node[];
  /** The heads of the cells: the relays, then each eNB that has none. */
  readonly relays: readonly Relay[];
  /** CUEs, then pairs. */
  readonly flows: readonly NetworkFlow[];
  readonly area: Area;
  /** @internal The longitude and latitude of [0, 0], where the topology came in degrees. */
  readonly origin?: Point;
  /** @internal */
  readonly distance: Distance;
}

export type FlowNeeds = Pick<NetworkFlow, 'class' | 'requiredRate' | 'maxPower'>;
/** Gives each flow its class, required rate and power. */
export type AssignNeeds = (flows: readonly { readonly id: string; readonly kind: FlowKind }[]) => FlowNeeds[];

export const MAX_NODES = 20_000;
export const MAX_RELAYS = 1_000;
const AREA_MARGIN_M = 200;

export function isAdHoc({ relays }: Pick<Network, 'relays'>): boolean {
  return relays[0].kind === 'none';
}

/** Refuses a network past the limits. Topologies call it before they place anything. */
export function checkNetworkSize(relays: number, nodes: number): void {
  if (relays > MAX_RELAYS)
    throw new InputError(`the network has ${relays} relays; the limit is ${MAX_RELAYS}`);
  if (nodes > MAX_NODES) throw new InputError(`the network has ${nodes} nodes; the limit is ${MAX_NODES}`);
}

function checkLayout({ enbs, relays, cellularUsers = [], d2dPairs = [], wrapAround }: Layout): void {
  if (enbs.length === 0 && relays.length + cellularUsers.length > 0)
    throw new InputError('a network without an eNB can hold only D2D pairs, and no relay or CUE');
  if (wrapAround && !isCompactLattice(wrapAround))
    throw new InputError('wrapAround needs the two shortest shifts by which the network repeats itself');
  const misplaced = relays.find(({ height = 1 }) => !(height > 0 && height < Infinity));
  if (misplaced) throw new InputError(`the height of "${misplaced.id}" must be a number of metres above 0`);
  checkNetworkSize(relays.length, relays.length + enbs.length + cellularUsers.length + 2 * d2dPairs.length);
}

export function buildNetwork(layout: Layout, assignNeeds: AssignNeeds): Network {
  checkLayout(layout);
  const { cellularUsers = [], d2dPairs = [] } = layout;
  const distance = distanceIn(layout.wrapAround);
  const nodes: Node[] = [];
  const ids = new Set<string>();
  const claim = (id: string): string => {
    if (typeof id !== 'string' || id === '') throw new InputError('every node and pair needs an id');
    if (ids.has(id)) throw new InputError(`the id "${id}" is used twice`);
    ids.add(id);
    return id;
  };
  const addNode = (
    id: string,
    kind: NodeKind,
    equipment: Equipment,
    [x, y]: Point,
    height?: number,
  ): Node => {
    if (!Number.isFinite(x + y)) throw new InputError(`the position of "${id}" is not finite`);
    const start = Object.freeze([x, y] as const);
    nodes.push(Object.freeze({ id: claim(id), index: nodes.length, kind, equipment, start, height }));
    return nodes[nodes.length - 1];
  };

  const enbs = listOf(layout.enbs, ({ id, at }) => addNode(id, 'enb', 'enb', at));
  const relays = listOf(layout.relays, ({ id, at, enb, height, ue }, index): Relay => {
    const node = addNode(id, 'relay', ue ? 'ue' : 'relay', at, height);
    return Object.freeze({ id, index, kind: 'relay', node, enb: namedOrNearest(enbs, enb, node, distance) });
  });
  // In a network with relays, an eNB without any stays out of use unless a flow names it.
  const named = new Set(enbs.length > 0 ? [...cellularUsers, ...d2dPairs].map(({ relay }) => relay) : []);
  const headsCell = (enb: Node): boolean =>
    layout.relays.length === 0 || (named.has(enb.id) && !relays.some((relay) => relay.enb === enb));
  for (const enb of enbs)
    if (headsCell(enb))
      relays.push(Object.freeze({ id: enb.id, index: relays.length, kind: 'enb', node: enb, enb }));

  const ends = [
    ...listOf(cellularUsers, (placed) => ({
      placed,
      sender: addNode(placed.id, 'cue', 'ue', placed.at),
      receiver: undefined,
    })),
    ...listOf(d2dPairs, (placed) => ({
      placed,
      sender: addNode(`${claim(placed.id)}.tx`, 'd2d', 'ue', placed.from),
      receiver: addNode(`${placed.id}.rx`, 'd2d', 'ue', placed.to),
    })),
  ];
  const heads = listOf(relays, (relay) => relay.node);
  if (relays.length === 0) relays.push(standIn(nodes.length));
  const needs = assignNeeds(
    listOf(ends, ({ placed, sender }) => ({ id: placed.id, kind: sender.kind as FlowKind })),
  );
  const flows = listOf(ends, (end, index): NetworkFlow => {
    const { placed, sender } = end;
    if (heads.length === 0 && placed.relay !== undefined)
      throw new InputError(`"${placed.id}" names the relay "${placed.relay}", but the network has none`);
    const head =
      heads.length === 0 ? 0 : heads.indexOf(namedOrNearest(heads, placed.relay, sender, distance));
    return Object.freeze({
      id: placed.id,
      index,
      kind: sender.kind as FlowKind,
      class: needs[index].class,
      sender,
      receiver: end.receiver,
      relay: relays[head],
      requiredRate: placed.requiredRate ?? needs[index].requiredRate,
      maxPower: needs[index].maxPower,
    });
  });
  return Object.freeze({
    nodes: Object.freeze(nodes),
    relays: Object.freeze(relays),
    flows: Object.freeze(flows),
    area: layout.area ?? areaAround(nodes, enbs.length === 0),
    origin: layout.origin,
    distance,
  });
}

/** Schedulers keep their state by `cell.relay`, so even a network of pairs alone has one. */
function standIn(index: number): Relay {
  const id = 'ad-hoc';
  const start = Object.freeze([0, 0] as const);
  const node: Node = Object.freeze({ id, index, kind: 'relay', equipment: 'ue', start, height: undefined });
  return Object.freeze({ id, index: 0, kind: 'none', node, enb: node });
}

function namedOrNearest(
  candidates: readonly Node[],
  id: string | undefined,
  asker: Node,
  distance: Distance,
): Node {
  if (id === undefined) {
    const away = ({ start }: Node): number => distance(start[0] - asker.start[0], start[1] - asker.start[1]);
    return candidates.reduce((best, node) => (away(node) < away(best) ? node : best));
  }
  const named = candidates.find((node) => node.id === id);
  if (named) return named;
  const known = candidates.map((node) => node.id);
  const owner = asker.kind === 'd2d' ? asker.id.slice(0, -'.tx'.length) : asker.id;
  throw new InputError(`"${owner}" names the unknown ${candidates[0].kind} "${id}"; ${suggest(id, known)}`);
}

/** The box round the eNBs and relays with a margin, widened where a UE stands outside it. */
function areaAround(nodes: readonly Node[], marginRoundAll: boolean): Area {
  const edge = (axis: 0 | 1, side: 1 | -1): number => {
    const reach = ({ kind, start }: Node): number =>
      side * start[axis] + (marginRoundAll || kind === 'enb' || kind === 'relay' ? AREA_MARGIN_M : 0);
    const none = nodes.length === 0 ? AREA_MARGIN_M : -Infinity;
    return side * nodes.reduce((furthest, node) => Math.max(furthest, reach(node)), none);
  };
  return { minX: edge(0, -1), maxX: edge(0, 1), minY: edge(1, -1), maxY: edge(1, 1) };
}
