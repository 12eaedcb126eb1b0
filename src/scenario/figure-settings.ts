import { param } from '../kernel/param.js';

export const figureSettings = param.list(param.section({ name: param.text() }), {
  default: [],
  help: 'Figures to draw from the results.',
});
