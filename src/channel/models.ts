// The three parts of a gain. Each is a pure function of its arguments, so the order of asking never matters.
import { type Definer, definer, type Model, type Module, type ModuleContext } from '../modules/module.js';
import type { Node } from '../network/network.js';

export const LINK_KINDS = ['ueRelay', 'ueUe', 'relayEnb', 'ueEnb'] as const;
export type LinkKind = (typeof LINK_KINDS)[number];

/** One end of a link, in metres. */
export interface LinkEnd {
  readonly node: Node;
  readonly x: number;
  readonly y: number;
  /** The node's own, or else 1.5 m for a UE, 10 m for a relay and 25 m for an eNB. */
  readonly height: number;
}

/** A link at one moment. The object is reused, so copy what you want to keep. */
export interface Link {
  readonly kind: LinkKind;
  /** A link is the same both ways. This end is the first among the nodes: eNBs, then relays, then UEs. */
  readonly from: LinkEnd;
  readonly to: LinkEnd;
  /** Ground distance in metres, at least 1. With wrap-around it is the shortest way. */
  readonly distance: number;
  /** @internal Whether an end has a height of its own. */
  readonly raised: boolean;
  /** @internal A small number of its own, by which a model may remember things. */
  readonly slot: number;
  /** Metres that its two ends together have travelled since time 0. */
  readonly moved: number;
  /** Stands for this link, seed and run in `keyedUniform(link.key, context.key())`. */
  readonly key: number;
}

/** For laws that know no heights: the ground distance, or the slant one if an end has a height of its own. */
export function rangeOf(link: Link): number {
  return link.raised ? Math.hypot(link.distance, link.from.height - link.to.height) : link.distance;
}

export interface ChannelContext extends ModuleContext {
  /** Hertz. */
  readonly carrier: number;
  readonly resourceBlocks: number;
  /** Hertz. */
  readonly rbBandwidth: number;
}

/** A loss that is linear in the logarithm of the distance, on each side of a reference distance, down to 0 dB. */
export interface DualSlope {
  readonly reference: number;
  readonly atReferenceDb: number;
  /** For each decade up to the reference. */
  readonly nearDb: number;
  /** What each decade past the reference adds to that. */
  readonly steeperDb: number;
}

export interface PathLossModel extends Model {
  lossDb(link: Link): number;
  /** @internal The same as a formula, where it has that form between ends without heights of their own. */
  dualSlope?(kind: LinkKind): DualSlope | undefined;
  /** The shadowing that goes with this law. Default: 6 dB from relay to eNB, else 10 dB. */
  shadowingSigmaDb?(link: Link): number;
}

export interface ShadowingModel extends Model {
  /** The loss on top of the path loss. `sigmaDb` is what the path-loss law asks for. */
  lossDb(link: Link, sigmaDb: number): number;
  /** @internal The same, for a model that needs no more of the link than this. */
  batchLossDb?(key: number, moved: number, slot: number, sigmaDb: number): number;
}

export interface FadingModel extends Model {
  /** The power gain, with mean 1. `cycles` is the link's Doppler frequency integrated over time. */
  power(linkKey: number, rb: number, cycles: number): number;
  /** The Doppler frequency of a link at rest, in hertz. Default 0. */
  readonly dopplerFloor?: number;
  /** A value that `power` never passes. It lets searches for the strongest link skip weak ones. */
  readonly peak?: number;
}

export type PathLossModule = Module<PathLossModel, ChannelContext>;
export type ShadowingModule = Module<ShadowingModel, ChannelContext>;
export type FadingModule = Module<FadingModel, ChannelContext>;

export const definePathLoss: Definer<PathLossModel, ChannelContext> = definer('path-loss');
export const defineShadowing: Definer<ShadowingModel, ChannelContext> = definer('shadowing');
export const defineFading: Definer<FadingModel, ChannelContext> = definer('fading');

export const SPEED_OF_LIGHT = 299_792_458;
