// A table with a row per node and time.
import { axesOf, type Coordinates, POSITION_COLUMNS } from '../../input/coordinates.js';
import { DELIMITERS, splitCells } from '../../input/records.js';
import { findHeader, type Header } from '../../input/table-header.js';
import { rowsOf } from '../../input/table.js';
import { faultAt, quoted } from '../../input/values.js';
import { Recording, TimeSteps, type Track } from './recording.js';

const COLUMNS = {
  time: { names: ['time', 't', 'timesteptime', 'timestamp', 'simtime', 'datetime'], dimension: 'time' },
  node: { names: ['node', 'nodeid', 'vehicle', 'vehicleid', 'ue', 'ueid', 'user', 'userid', 'id', 'name'] },
  ...POSITION_COLUMNS,
} as const;
type TraceHeader = Header<keyof typeof COLUMNS>;

export function findTraceHeader(text: string, file: string): TraceHeader | undefined {
  return findHeader(text, file, COLUMNS, (has) => has('time') && has('node') && axesOf(has) !== undefined);
}

/** Stands in for the header of a table that starts at once with time, node, x and y. */
export function impliedHeader(firstRow: string): TraceHeader | undefined {
  const delimiter = DELIMITERS.find((candidate) => {
    const cells = candidate === ' ' ? undefined : splitCells(firstRow, candidate);
    return cells?.length === 4 && [0, 2, 3].every((index) => /^\W?\.?\d/.test(cells[index]));
  });
  const cells = ['time', 'node', 'x', 'y'];
  const columns = Object.fromEntries(cells.map((name, index) => [name, { index, name, scale: 1 }]));
  return delimiter && { line: 0, delimiter, cells, columns };
}

export function parseCsvTrace(
  text: string,
  file: string,
  header: TraceHeader,
  given?: Coordinates,
): Recording {
  const recording = new Recording();
  const [east, north] = axesOf((axis) => axis in header.columns, given) ?? ['x', 'y'];
  if (east === 'longitude') recording.degreeSign = 'columns';
  // SUMO's data stays a list of steps when its xml2csv tool turns it into a table.
  const steps = header.columns.time?.name === 'timesteptime' ? new TimeSteps(recording) : undefined;
  const lines = new Map<Track, number[]>();
  for (const row of rowsOf(text, file, COLUMNS, header)) {
    const [time, id] = [row.number('time'), row.text('node')];
    steps?.begin(time, row);
    if (id === '' && row.text(east) === '' && row.text(north) === '') continue;
    if (id === '') throw faultAt(row, 'the row names no node');
    const track = recording.track(id, row);
    if (steps) {
      steps.add(track, row.number(east), row.number(north), row);
    } else {
      recording.add(track, time, row.number(east), row.number(north), row);
      if (lines.get(track)?.push(row.line) === undefined) lines.set(track, [row.line]);
    }
  }
  for (const [track, rows] of lines) sortByTime(track, rows, file);
  if (steps) steps.end();
  else recording.sortNumberedTracks();
  return recording;
}

/** Rows may come in any order, but a node cannot be in two places at once. */
function sortByTime(track: Track, lines: readonly number[], file: string): void {
  const { waypoints } = track;
  if (lines.every((_, row) => row === 0 || waypoints[3 * row] > waypoints[3 * row - 3])) return;
  const rows = [...lines.keys()].sort((a, b) => waypoints[3 * a] - waypoints[3 * b]);
  track.waypoints = [];
  rows.forEach((row, rank) => {
    const [time, x, y] = waypoints.slice(3 * row, 3 * row + 3);
    const [lastTime, lastX, lastY] = track.waypoints.slice(-3);
    if (time !== lastTime) track.waypoints.push(time, x, y);
    else if (x !== lastX || y !== lastY) {
      throw faultAt(
        { file, line: lines[row] },
        `${quoted(track.id)} has another position at ${time} s on line ${lines[rows[rank - 1]]}`,
      );
    }
  });
}
