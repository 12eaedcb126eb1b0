import type { PathLossModule } from '../models.js';
import { tr36814 } from './tr36814.js';

export const pathLossModels: readonly PathLossModule[] = [tr36814];
