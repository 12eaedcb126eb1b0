import { bytes, ints, listOf } from '../kernel/arrays.js';
import { perKind } from '../modules/compound-parameters.js';
import { keyedBits } from '../kernel/keyed-random.js';
import { moduleParameter } from '../modules/module-parameter.js';
import { chosenModules } from '../modules/module-instances.js';
import type { AnyModule, Chosen, Instantiate, Model, Module } from '../modules/module.js';
import { param } from '../modules/param.js';
import type { ValueOf } from '../modules/parameter.js';
import type { RandomStreams } from '../kernel/random.js';
import type { Network } from '../network/network.js';
import type { Positions } from '../network/positions.js';
import { type BatchLaw, EQUIPMENT, type Law, lawsOf, LINK_KEY_INDEX } from './laws.js';
import { LinkSlots } from './link-slots.js';
import { checked } from './fading/checked.js';
import { fadingModels, noFading } from './fading/index.js';
import {
  type ChannelContext,
  type FadingModel,
  type FadingModule,
  LINK_KINDS,
  type Link,
  type LinkEnd,
  type LinkKind,
  type PathLossModule,
  type ShadowingModule,
  SPEED_OF_LIGHT,
} from './models.js';
import { freeSpace } from './path-loss/free-space.js';
import { ituP1411 } from './path-loss/itu-p1411.js';
import { logDistance } from './path-loss/log-distance.js';
import { noShadowing } from './shadowing/index.js';
import type { Radio } from './radio.js';

export const channelSettings = param.section(
  {
    pathLoss: perKind(
      moduleParameter<PathLossModule>('path-loss', { default: 'tr36814', help: 'The loss over distance.' }),
      LINK_KINDS,
    ),
    shadowing: perKind(
      moduleParameter<ShadowingModule>('shadowing', { default: 'log-normal', help: 'The slow random loss.' }),
      LINK_KINDS,
    ),
    fading: moduleParameter<FadingModule>('fading', {
      default: 'rayleigh',
      help: 'The fast random gain, per RB.',
    }),
  },
  { help: 'The true gains.' },
);

/** The slow parts of a link's gain, in dB. */
export interface LinkBudget {
  readonly distance: number;
  readonly pathLossDb: number;
  readonly shadowingDb: number;
  readonly antennaGainDb: number;
}

/** The models that never read a link's key. */
const KEYLESS: readonly AnyModule[] = [freeSpace, ituP1411, logDistance, noShadowing, noFading];

const USUAL_HEIGHT_M = { ue: 1.5, relay: 10, enb: 25 };

type Writable<Fields> = { -readonly [Key in keyof Fields]: Fields[Key] };

/** What the jobs of one drop would each work out again. The first fills it in. */
export interface DropMemory {
  /** No other job shares the drop, and this one has one TTI and one RB. Most links are then asked for once. */
  readonly isBrief?: boolean;
  nodeKeys?: Int32Array;
  slots?: LinkSlots;
  /** The links of a `ChannelView` while every node is where the topology put it. */
  linksAtRest?: Float64Array;
}

/** One job's channel models. It has no time of its own: a `ChannelView` reads it at some positions. */
export class Channel {
  readonly fading: FadingModel;
  readonly wavelength: number;
  /** Each node's share of a link's key. Keyed by id, so that one more node changes no other link. */
  readonly nodeKeys: Int32Array;
  readonly slots: LinkSlots;
  /** By node: 1 for a UE without a height of its own. */
  readonly isPlainUe: Uint8Array;
  /** By the equipment of one end, then of the other. */
  readonly #laws: readonly Law[];
  /** By node: its place in `EQUIPMENT`. */
  readonly #equipment: Uint8Array;
  readonly #isRaised: Uint8Array;
  readonly #ends: Writable<LinkEnd>[] = [];
  readonly #link: Writable<Link>;
  // Fractions, so that the compiler keeps these fields as doubles from the start.
  readonly #budget: Writable<LinkBudget> = {
    distance: 0.5,
    pathLossDb: 0.5,
    shadowingDb: 0.5,
    antennaGainDb: 0.5,
  };

  constructor(
    settings: ValueOf<typeof channelSettings>,
    readonly radio: Radio,
    readonly network: Network,
    streams: RandomStreams,
    instantiate: Instantiate,
    readonly memory: DropMemory,
    hasCqiErrors: boolean,
  ) {
    const { carrier, resourceBlocks, rbBandwidth } = radio;
    const context = { carrier, resourceBlocks, rbBandwidth };
    const byKind = <Made extends Model>(
      chosen: { readonly shared: Chosen<Module<Made, ChannelContext>> } & Partial<
        Record<LinkKind, Chosen<Module<Made, ChannelContext>>>
      >,
    ): ((kind: LinkKind) => Made) => {
      const shared = instantiate(chosen.shared, context);
      const models = listOf(LINK_KINDS, (kind) =>
        chosen[kind] ? instantiate(chosen[kind], context) : shared,
      );
      return (kind) => models[LINK_KINDS.indexOf(kind)];
    };
    this.#laws = lawsOf(byKind(settings.pathLoss), byKind(settings.shadowing), radio);
    const { nodes } = network;
    this.#equipment = bytes(nodes.length);
    this.#isRaised = bytes(nodes.length);
    this.isPlainUe = bytes(nodes.length);
    for (const node of nodes) {
      const { index, equipment, height } = node;
      this.#equipment[index] = EQUIPMENT.indexOf(equipment);
      this.#isRaised[index] = Number(height !== undefined);
      this.isPlainUe[index] = Number(equipment === 'ue' && height === undefined);
      this.#ends.push({ node, x: 0.5, y: 0.5, height: height ?? USUAL_HEIGHT_M[equipment] });
    }
    const [end] = this.#ends;
    this.#link = {
      kind: 'ueRelay',
      from: end,
      to: end,
      distance: 1.5,
      raised: false,
      moved: 0.5,
      key: 0,
      slot: 0,
    };
    this.slots = memory.slots ??= new LinkSlots(network);
    const { definition } = settings.fading;
    const fading = instantiate(settings.fading, context);
    this.fading = fadingModels.includes(definition) ? fading : checked(fading, definition.name);
    this.wavelength = SPEED_OF_LIGHT / carrier;
    // Hashing the ids is much of a one-TTI job, so it is left out where nothing draws from a key.
    const isRandom =
      hasCqiErrors || !chosenModules(settings).every(({ definition }) => KEYLESS.includes(definition));
    this.nodeKeys = memory.nodeKeys ??= isRandom
      ? new Int32Array(nodes.map(({ id }) => streams.key('channel', id)))
      : ints(nodes.length);
  }

  /** The speed whose Doppler equals the fading's floor. */
  get floorSpeed(): number {
    return (this.fading.dopplerFloor ?? 0) * this.wavelength;
  }

  /** The law of this node's links to plain UEs, if they can be worked out in a batch. */
  batchLawOf(node: number): BatchLaw | undefined {
    const law = this.#laws[EQUIPMENT.indexOf('ue') * EQUIPMENT.length + this.#equipment[node]];
    return law.slope && this.#isRaised[node] === 0 ? (law as BatchLaw) : undefined;
  }

  /** The next call reuses the result. */
  budget(one: number, other: number, slot: number, { x, y, odometer }: Positions): LinkBudget {
    const a = one < other ? one : other;
    const b = one + other - a;
    const law = this.#laws[this.#equipment[a] * EQUIPMENT.length + this.#equipment[b]];
    const link = this.#link;
    const from = (link.from = this.#ends[a]);
    const to = (link.to = this.#ends[b]);
    from.x = x[a];
    from.y = y[a];
    to.x = x[b];
    to.y = y[b];
    const distance = this.network.distance(x[a] - x[b], y[a] - y[b]);
    link.kind = law.kind;
    link.distance = Math.max(1, distance);
    link.raised = this.#isRaised[a] + this.#isRaised[b] > 0;
    link.moved = odometer[a] + odometer[b];
    link.key = keyedBits((this.nodeKeys[a] + this.nodeKeys[b]) | 0, LINK_KEY_INDEX);
    link.slot = slot;
    const pathLossDb = law.pathLoss.lossDb(link);
    const shadowingDb = law.shadowing.lossDb(link, law.pathLoss.shadowingSigmaDb?.(link) ?? law.usualSigmaDb);
    const budget = this.#budget;
    budget.distance = distance;
    budget.pathLossDb = pathLossDb;
    budget.shadowingDb = shadowingDb;
    budget.antennaGainDb = law.antennaGainDb;
    if (!Number.isFinite(pathLossDb + shadowingDb)) throw notFinite(link, budget);
    return budget;
  }
}

function notFinite({ from, to }: Link, { pathLossDb, shadowingDb }: LinkBudget): Error {
  return new Error(
    `the link from "${from.node.id}" to "${to.node.id}" has a path loss of ${pathLossDb} dB and shadowing of ${shadowingDb} dB`,
  );
}
