import type { Spec } from 'vega';
import { heatmapSpec } from './heatmap-spec.js';
import type { Layout, Plot } from './plot.js';
import { xySpec } from './xy-spec.js';

/** The Vega specification of a plot. Users' text enters it only as data, never within an expression. */
export function chartSpec(plot: Plot, layout: Layout): Spec {
  return plot.type === 'heatmap' ? heatmapSpec(plot, layout) : xySpec(plot, layout);
}
