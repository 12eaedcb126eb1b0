import { entryOf } from '../tables/row.js';
import { chartSpec } from './chart-spec.js';
import { typeset } from './fonts.js';
import { FONT_SIZE, textWidth } from './frame.js';
import { pixelsIn, printLayout, screenLayout } from './layouts.js';
import type { Layout, Plot } from './plot.js';
import { loadVega } from './vega.js';

const vega = loadVega();

/** It gives 324 dpi at the printed width. */
const PNG_ZOOM = 3;
const MAX_FITTINGS = 5;
/** A drawing that leaves no more pixels than these unused fills its width. */
const SLACK = 6;
const LEAST_PANEL_WIDTH = 50;
const SIZE = /width="([\d.]+)" height="([\d.]+)" viewBox="[^"]*"/;

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: unknown): number;
}

// Without a canvas Vega takes every letter as 0.8 em wide, which leaves ragged legends and wide margins.
(vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = (item, text) =>
  textWidth(String(text ?? ''), item.fontSize ?? FONT_SIZE) * (item.fontWeight === 'bold' ? 1.14 : 1);

export async function renderSvg(plot: Plot, layout: Layout = screenLayout(plot)): Promise<string> {
  // Vega would log an error and go on to draw half a chart.
  let failure: unknown;
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [error]) => (failure ??= error));
  const view = new vega.View(vega.parse(chartSpec(plot, layout)), { renderer: 'none', logger });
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

/** In pixels. */
export function sizeOf(svg: string): number[] {
  return (SIZE.exec(svg) as RegExpExecArray).slice(1).map(Number);
}

/** A drawing of exactly this printed width. Its panels give way, so that its text keeps its size. */
export async function renderPrintedSvg(plot: Plot, millimetres: number): Promise<string> {
  const total = pixelsIn(millimetres);
  let layout = printLayout(plot, total);
  const drawings: { svg: string; spare: number }[] = [];
  while (drawings.length < MAX_FITTINGS) {
    const svg = await renderSvg(plot, layout);
    const spare = total - sizeOf(svg)[0];
    drawings.push({ svg, spare });
    const width = Math.max(
      LEAST_PANEL_WIDTH,
      Math.floor(layout.width + (spare - SLACK / 3) / layout.columns),
    );
    if ((spare >= 0 && spare <= SLACK) || width === layout.width) break;
    layout = { ...layout, width };
  }
  // The widest that fits. If none does, the narrowest is scaled down.
  const waste = ({ spare }: { spare: number }): number => (spare >= 0 ? spare : total - spare);
  const [{ svg }] = drawings.sort((a, b) => waste(a) - waste(b));
  const [width, height] = sizeOf(svg);
  const box = Math.max(total, width);
  const [outerWidth, outerHeight, left, boxWidth] = [
    total,
    (height * total) / box,
    (width - box) / 2,
    box,
  ].map((pixels) => Number(pixels.toFixed(3)));
  return svg.replace(
    SIZE,
    `width="${outerWidth}" height="${outerHeight}" viewBox="${left} 0 ${boxWidth} ${height}"`,
  );
}

/** States a printed drawing's size in millimetres, so that a word processor places it at that size. */
export function inMillimetres(svg: string): string {
  const [width, height] = sizeOf(svg).map((pixels) => Number((pixels / pixelsIn(1)).toFixed(2)));
  return svg.replace(/width="[\d.]+" height="[\d.]+"/, `width="${width}mm" height="${height}mm"`);
}

export async function renderPng(svg: string): Promise<Buffer> {
  return (await typeset(svg, PNG_ZOOM)).render().asPng();
}
