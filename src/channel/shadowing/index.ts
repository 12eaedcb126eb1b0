import { defineShadowing, type ShadowingModel, type ShadowingModule } from '../models.js';
import { logNormal } from './log-normal.js';

export const UNSHADOWED: ShadowingModel = { lossDb: () => 0 };

export const noShadowing = defineShadowing({
  name: 'none',
  help: 'No shadowing.',
  create: () => UNSHADOWED,
});

export const shadowingModels: readonly ShadowingModule[] = [logNormal, noShadowing];
