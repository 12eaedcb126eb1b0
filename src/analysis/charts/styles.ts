/** Okabe and Ito's colour-blind-safe palette without its yellow, which fades on white, and with a grey. */
const PALETTE = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#56b4e9', '#222222', '#999999'];
/** These keep their colour from one study to the next. */
const FIXED_SLOTS = ['stable-matching', 'direct-d2d', 'coordinated', 'convex'];
const DASHES = [[], [7, 3], [2, 2.5], [8, 2.5, 2, 2.5], [12, 4], [4, 4], [8, 2, 2, 2, 2, 2]];
const MAX_SHADES = 4;

/** SVG paths that reach about 1 from the centre. */
const MARKERS = [
  'M-1,0A1,1 0 1 0 1,0A1,1 0 1 0 -1,0Z',
  'M-.9,-.9H.9V.9H-.9Z',
  'M0,-1.2L1.15,.85H-1.15Z',
  'M0,-1.25L1.1,0L0,1.25L-1.1,0Z',
  'M0,1.2L1.15,-.85H-1.15Z',
  'M1.2,0L-.85,1.15V-1.15Z',
  'M-1.2,0L.85,1.15V-1.15Z',
];

export interface Style {
  readonly color: string;
  readonly dash: readonly number[];
  readonly marker: string;
  readonly markerFill: string;
}

const cycle = <Item>(items: readonly Item[], index: number): Item => items[index % items.length];

function slotOf(label: string, schedulers: readonly string[]): number {
  if (FIXED_SLOTS.includes(label)) return FIXED_SLOTS.indexOf(label);
  let ahead = schedulers.filter((other) => !FIXED_SLOTS.includes(other)).indexOf(label);
  for (let slot = 0; ; slot++) if (!schedulers.includes(FIXED_SLOTS[slot]) && ahead-- <= 0) return slot;
}

export function schedulerColor(label: string, schedulers: readonly string[]): string {
  return cycle(PALETTE, slotOf(label, schedulers));
}

/** From −1 (black) through 0 (the colour itself) to 1 (white). */
export function shade(color: string, amount: number): string {
  const channels = [1, 3, 5].map((at) => {
    const level = parseInt(color.slice(at, at + 2), 16);
    return Math.round(level + Math.abs(amount) * ((amount > 0 ? 255 : 0) - level));
  });
  return `#${channels.map((level) => level.toString(16).padStart(2, '0')).join('')}`;
}

interface StyleChoice {
  /** Undefined for a legend entry that stands for several schedulers. */
  readonly scheduler: string | undefined;
  readonly schedulers: readonly string[];
  /** Whether one panel holds series of several schedulers. */
  readonly mixed: boolean;
  /** Which of its scheduler's series this is, and how many there are. */
  readonly variant: number;
  readonly variants: number;
}

/** Colour always follows the scheduler. Dash and marker differ too, so that greyscale loses nothing. */
export function styleOf({ scheduler, schedulers, mixed, variant, variants }: StyleChoice): Style {
  const slot = scheduler === undefined ? 0 : slotOf(scheduler, schedulers);
  const own = scheduler === undefined ? '#666666' : cycle(PALETTE, slot);
  if (mixed || variants === 1) {
    const markerFill = [own, '#ffffff', shade(own, 0.6)][variant % 3];
    const dash = cycle(DASHES, variants > 1 || !mixed ? variant : slot);
    return { color: own, dash, marker: cycle(MARKERS, slot), markerFill };
  }
  const color =
    variants > MAX_SHADES ? cycle(PALETTE, variant) : shade(own, -0.45 + (0.8 * variant) / (variants - 1));
  const marker = cycle(MARKERS, variant + Math.floor(variant / MARKERS.length));
  return { color, dash: cycle(DASHES, variant), marker, markerFill: variant % 2 ? '#ffffff' : color };
}

/** The marker between two pieces of its line, as one path, since a legend entry is a single symbol. */
export function legendSymbol({ dash, marker }: Style, pixelsPerUnit: number): string {
  const [from, to] = [1.5, 6];
  const pieces: string[] = [];
  for (let at = from, i = 0; at < to; i++) {
    const end = Math.min(to, dash.length === 0 ? to : at + cycle(dash, i) / pixelsPerUnit);
    if (i % 2 === 0) pieces.push(`M${at},0H${end}M${-at},0H${-end}`);
    at = end;
  }
  return pieces.join('') + marker;
}
