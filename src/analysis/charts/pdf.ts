import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { fontFile, OTHER_SCRIPTS, typeset } from './fonts.js';
import { POINTS_PER_PIXEL } from './layouts.js';
import { sizeOf } from './render.js';

// `import` would first search all of this large CommonJS file for its exports.
const addSvg = createRequire(import.meta.url)('svg-to-pdfkit') as typeof import('svg-to-pdfkit');

/** PDFKit names the subsets of all files alike, and a tool that joins a paper's fonts by name would then lose letters. */
function withOwnFontNames(pdf: Buffer, svg: string): Buffer {
  const hash = createHash('sha256').update(svg).digest();
  const tag = String.fromCharCode(...hash.subarray(0, 6).map((byte) => 65 + (byte % 26)));
  return Buffer.from(pdf.toString('latin1').replace(/(?<=\/)[A-Z]{6}(?=\+DejaVuSans)/g, tag), 'latin1');
}

/** A vector PDF of a drawing from `renderPrintedSvg`. Its fonts are embedded TrueType subsets, as publishers ask. */
export async function renderPdf(svg: string): Promise<Buffer> {
  const [width, height] = sizeOf(svg).map((pixels) => pixels * POINTS_PER_PIXEL);
  const document = new PDFDocument({
    size: [width, height],
    margin: 0,
    // The bands are transparent, which takes 1.4.
    pdfVersion: '1.4',
    font: fontFile(false),
    // A fixed date keeps the file the same from one drawing to the next.
    info: { Creator: 'relaysim', CreationDate: new Date(0) },
  });
  // Letters that our font lacks come from the system's fonts, as outlines.
  const drawn = OTHER_SCRIPTS.test(svg) ? (await typeset(svg)).toString() : svg;
  document.scale(POINTS_PER_PIXEL);
  addSvg(document, drawn, 0, 0, {
    ...{ assumePt: true, width: width / POINTS_PER_PIXEL, height: height / POINTS_PER_PIXEL },
    fontCallback: (_family, isBold) => fontFile(isBold),
  });
  document.end();
  return withOwnFontNames(await buffer(document), svg);
}
