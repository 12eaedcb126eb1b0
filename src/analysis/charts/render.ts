import { createRequire } from 'node:module';
import * as vega from 'vega';
import { entryOf } from '../tables/row.js';
import { chartSpec } from './chart-spec.js';
import { combinations } from './fields.js';
import { FONT_SIZE, textWidth } from './frame.js';
import type { Layout, Plot } from './plot.js';

/** One panel with its axes fills an 89 mm column at over 300 dpi. */
const PNG_ZOOM = 3;
const FONT_FILES = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];
/** Scripts and symbols beyond those that DejaVu Sans is sure to hold. */
const OTHER_SCRIPTS = /[\u0530-\u1dff\u2e80-\uffff]/;

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: unknown): number;
}

// Without a canvas Vega takes every letter as 0.8 em wide, which leaves ragged legends and wide margins.
(vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = (item, text) =>
  textWidth(String(text ?? ''), item.fontSize ?? FONT_SIZE) * (item.fontWeight === 'bold' ? 1.14 : 1);

function paperLayout(plot: Plot): Layout {
  const panels = combinations(plot.panels, plot.rows, false).list.length;
  if (panels === 1) return { width: 360, height: 240, columns: 1 };
  const last = combinations(plot.panels.slice(-1), plot.rows, false).list.length;
  const columns = last > 1 && last <= 3 ? last : panels === 4 ? 2 : Math.min(3, panels);
  return { width: columns > 2 ? 240 : 300, height: 210, columns };
}

export async function renderSvg(plot: Plot): Promise<string> {
  // Vega would log an error and go on to draw half a chart.
  let failure: unknown;
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [error]) => (failure ??= error));
  const view = new vega.View(vega.parse(chartSpec(plot, paperLayout(plot))), { renderer: 'none', logger });
  const svg = await view.toSVG();
  view.finalize();
  if (failure !== undefined) throw failure;
  // XML allows no control characters, even escaped.
  return `${withOwnIds(svg).replace(/[^\P{Cc}\t\n\r]|[\ufffe\uffff]/gu, ' ')}\n`;
}

/** Vega counts ids across the process, which would make a file depend on what was drawn before it. */
function withOwnIds(svg: string): string {
  const ids = new Map<string, string>();
  return svg.replace(/(?<=id="|="url\(#)(clip|gradient_)\d+/g, (id) =>
    entryOf(ids, id, () => `part${ids.size}`),
  );
}

export async function renderPng(svg: string): Promise<Buffer> {
  const { Resvg } = await import('@resvg/resvg-js');
  const { resolve } = createRequire(import.meta.url);
  const font = {
    fontFiles: FONT_FILES.map((name) => resolve(`dejavu-fonts-ttf/ttf/${name}`)),
    defaultFontFamily: 'DejaVu Sans',
    loadSystemFonts: OTHER_SCRIPTS.test(svg),
  };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: PNG_ZOOM } }).render().asPng();
}
