// BonnMotion's own format: a line per node, of time, x and y over and over.
import { linesOf } from '../../input/text.js';
import { faultAt, requireNumber } from '../../input/values.js';
import { Recording } from './recording.js';

const ADVICE = 'a file with heights needs the first line #3D, and a table needs a header';

export function parseBonnMotion(text: string, file: string): Recording {
  const recording = new Recording();
  let fields = ['time', 'x', 'y'];
  for (const [content, line] of linesOf(text)) {
    if (/^#\s*3D$/i.test(content.trim())) fields = ['time', 'x', 'y', 'z'];
    const numbers = content.split('#', 1)[0];
    if (numbers.trim() === '') continue;
    const at = { file, line };
    const track = recording.track(String(recording.tracks.length), at);
    const waypoint: number[] = [];
    let [count, latest] = [0, -Infinity];
    for (const [word] of numbers.matchAll(/\S+/g)) {
      const field = count++ % fields.length;
      waypoint[field] = requireNumber(word, `a waypoint's ${fields[field]}`, at);
      if (field < fields.length - 1) continue;
      const [time, x, y] = waypoint;
      if (time < latest) throw faultAt(at, `the time goes back from ${latest} s to ${time} s; ${ADVICE}`);
      recording.add(track, (latest = time), x, y, at);
    }
    if (count % fields.length !== 0) {
      throw faultAt(
        at,
        `expected BonnMotion waypoints of ${fields.join(', ')}, got ${count} numbers; ${ADVICE}`,
      );
    }
  }
  return recording;
}
