// ns-2 movement files: Tcl commands that place nodes and send them towards destinations.
import { linesOf } from '../../input/text.js';
import { checkPosition, faultAt, quoted, requireNumber, type Whereabouts } from '../../input/values.js';
import { Recording, type Track } from './recording.js';

const TIMED = /^\$ns_? at (\S+) ["{] ?([^"{}]*?) ?["}]$/;
const ORDER = /^\$node_\((\d+)\) (?:set ([XYZ])_ (\S+)|setdest (\S+) (\S+) (\S+))$/;
/** The hop counts that ns-2's generator writes for its routing oracle. */
const ORACLE = /^(\$|set )god_ /;

type Order = { readonly time: number; readonly line: number } & (
  | { readonly x: number; readonly y: number; readonly speed: number }
  | { readonly x: number | undefined; readonly y: number | undefined; readonly speed: undefined }
);

interface Script {
  x: number;
  y: number;
  readonly line: number;
  readonly orders: Order[];
}

export function parseNs2(text: string, file: string): Recording {
  const recording = new Recording();
  const scripts = new Map<Track, Script>();
  for (const [content, line] of linesOf(text)) {
    const at = { file, line };
    const command = content
      .split('#', 1)[0]
      .replace(/\s+/g, ' ')
      .replace(/ ?; ?$/, '')
      .trim();
    const [, when, action = command] = TIMED.exec(command) ?? [];
    if (command === '' || ORACLE.test(action)) continue;
    const [, node, axis, value, toX, toY, pace] = ORDER.exec(action) ?? [];
    if (node === undefined) {
      throw faultAt(
        at,
        `expected $node_(n) set X_ x, or $ns_ at time "$node_(n) setdest x y speed", got ${quoted(command)}`,
      );
    }
    const track = recording.track(node.replace(/^0+(?=\d)/, ''), at);
    const script = scripts.get(track) ?? { x: 0, y: 0, line, orders: [] };
    scripts.set(track, script);
    recording.lastLine = line;
    const time = when === undefined ? 0 : atLeastZero(when, 'the time', at);
    if (axis === undefined) {
      const [x, y] = [requireNumber(toX, 'x', at), requireNumber(toY, 'y', at)];
      checkPosition(x, y, at);
      script.orders.push({ time, line, x, y, speed: atLeastZero(pace, 'the speed', at) });
      continue;
    }
    const coordinate = requireNumber(value, `${axis}_`, at);
    const [x, y] = [axis === 'X' ? coordinate : undefined, axis === 'Y' ? coordinate : undefined];
    checkPosition(x ?? 0, y ?? 0, at);
    if (when === undefined) [script.x, script.y] = [x ?? script.x, y ?? script.y];
    else script.orders.push({ time, line, x, y, speed: undefined });
  }
  for (const [track, script] of scripts) {
    perform(script, (time, x, y, line) => recording.add(track, time, x, y, { file, line }));
  }
  recording.sortNumberedTracks();
  return recording;
}

function atLeastZero(text: string, what: string, at: Whereabouts): number {
  const value = requireNumber(text, what, at);
  if (value < 0) throw faultAt(at, `expected at least 0 for ${what}, got ${value}`);
  return value;
}

/** Turns one node's orders into waypoints. Each order ends the leg before it, wherever that has got to. */
function perform(script: Script, reach: (time: number, x: number, y: number, line: number) => void): void {
  const orders = script.orders.sort((a, b) => a.time - b.time);
  let { x, y } = script;
  if (orders.length === 0) reach(0, x, y, script.line);
  orders.forEach((order, index) => {
    const { time, line } = order;
    reach(time, x, y, line);
    if (order.speed === undefined) {
      [x, y] = [order.x ?? x, order.y ?? y];
      return reach(time, x, y, line);
    }
    const needed = Math.hypot(order.x - x, order.y - y) / order.speed;
    if (order.speed === 0 || needed === 0) return;
    const next = orders[index + 1]?.time ?? Infinity;
    const share = Math.min(1, (next - time) / needed);
    [x, y] = [x + share * (order.x - x), y + share * (order.y - y)];
    if (time + needed <= next) reach(time + needed, x, y, line);
  });
}
